import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../setup/shell';

const ENTRY = join(ROOT, 'src-main/library/index.ts');
const BUILT_IN = new Set(['AbortSignal', 'Uint8Array', 'ArrayLike', 'Promise']);

/**
 * Writes the library's declarations with every type spelt out. The settings' type is inferred from a zod schema,
 * and the compiler's own output would make users install zod and ECharts only to read it.
 */
export function writeLibraryTypes(folder: string): void {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram([ENTRY], ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options);
  const checker = program.getTypeChecker();
  const entry = checker.getSymbolAtLocation(program.getSourceFile(ENTRY) as ts.SourceFile) as ts.Symbol;
  const exported = checker.getExportsOfModule(entry).map((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const isValue = Boolean(target.flags & ts.SymbolFlags.Value);
    const type = isValue ? checker.getTypeOfSymbol(target) : checker.getDeclaredTypeOfSymbol(target);
    return { name: symbol.name, isValue, type };
  });
  const names = new Map(exported.filter(({ isValue }) => !isValue).map(({ type, name }) => [type, name]));

  const commentOf = (symbol?: ts.Symbol): string => {
    const text = ts.displayPartsToString(symbol?.getDocumentationComment(checker));
    return text && `/** ${text} */\n`;
  };
  const member = (symbol: ts.Symbol, isOptional = Boolean(symbol.flags & ts.SymbolFlags.Optional)): string =>
    `${commentOf(symbol)}${symbol.name}${isOptional ? '?' : ''}: ${refer(checker.getTypeOfSymbol(symbol))}`;
  const refer = (type: ts.Type): string => names.get(type) ?? spell(type);

  function spell(type: ts.Type): string {
    if (type.flags & ts.TypeFlags.Boolean) return 'boolean';
    if (type.isUnion())
      return `(${[...new Set(type.types.map(refer))].join(' | ').replace('false | true', 'boolean')})`;
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return checker.typeToString(type);
    const parameters = (): string =>
      checker
        .getTypeArguments(type as ts.TypeReference)
        .map(refer)
        .join(', ');
    if (checker.isTupleType(type)) return `[${parameters()}]`;
    if (checker.isArrayType(type)) return `${parameters()}[]`;
    const name = type.symbol?.name;
    if (BUILT_IN.has(name))
      return name === 'ArrayLike' || name === 'Promise' ? `${name}<${parameters()}>` : name;
    const [call] = type.getCallSignatures();
    if (call) {
      const inputs = call.parameters.map((input) =>
        member(input, checker.isOptionalParameter(input.valueDeclaration as ts.ParameterDeclaration)),
      );
      return `((${inputs.join(', ')}) => ${refer(call.getReturnType())})`;
    }
    const index = type.getStringIndexType();
    const members = checker.getPropertiesOfType(type).map((property) => member(property));
    return `{\n${[...members, ...(index ? [`[key: string]: ${refer(index)}`] : [])].join(';\n')}\n}`;
  }

  const declarations = exported.map(({ name, isValue, type }) =>
    isValue
      ? `${commentOf(type.symbol)}export declare const ${name}: ${spell(type)};`
      : `export type ${name} = ${spell(type)};`,
  );
  for (const name of ['library.d.cts', 'library.d.mts'])
    writeFileSync(join(folder, name), `${declarations.join('\n\n')}\n`);
}
