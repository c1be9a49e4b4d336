/** Reads a table into the fields that the settings keep for each asset. */
import {
  TableNamesError,
  TableQuestionError,
  type AssetTable,
  type TableColumn,
} from '../../data/asset-tables/asset-table';
import { chooseColumn, columnsHeaded, type ColumnRole } from '../../data/asset-tables/choose-column';
import { describeDetails, DETAIL_HEADINGS, readDetails } from '../../data/asset-tables/details';
import { CASH_LINE } from '../../data/asset-tables/find-table';
import { describeStrays, straysOf, withoutStrays } from '../../data/asset-tables/match-report';
import { hasColumnFor, openTables, tableAmong } from '../../data/asset-tables/read-table';
import { withoutRepeats } from '../../data/asset-tables/repeats';
import { readReturns, readShares, readWeights } from '../../data/asset-tables/shares';
import { hasPercentVolatilities, readVolatilities, VOLATILITIES } from '../../data/asset-tables/volatilities';
import { roleOfHeading } from '../../data/statements/headings';
import { openStatement, type Statement } from '../../data/statements/read-statement';
import { InputError } from '../../engine/input-error';
import { currencyCode } from '../../shared/currencies';
import { information, warning } from '../../shared/notes';
import { mergedDetails, type RegisterEntries } from '../../shared/register/entries';
import { AssetRegister, type Match } from '../../shared/register/register';
import { LARGEST_HEDGE_COST } from '../../shared/settings/data';
import { WEIGHT_TOTAL_SLACK } from '../../shared/thresholds';
import { listed, percentText, quoted, simplified } from '../../shared/wording';
import { parseYesOrNo } from '../../shared/yes-or-no';
import { HOLDING_COLUMNS } from './holding-columns';
import { listsHoldings, readHoldings, refuseIdleCorrections } from './holdings';
import type {
  AssetColumns,
  AssetColumnsReply,
  AssetColumnsRequest,
  AssetField,
  AssetValues,
  HoldingField,
  QuestionScope,
  TableOptions,
} from './result';

type Reader<Value> = (table: AssetTable, column: TableColumn, options: TableOptions) => (Value | null)[];

const COMPOUND = /compound|geometric|cagr/i;
const LARGEST_RETURN = 10;

const numbers =
  (read: (...input: Parameters<Reader<number>>) => number[]): Reader<number> =>
  (...input) =>
    read(...input).map((value) => (Number.isNaN(value) ? null : value));

const readTexts: Reader<string> = ({ grid, rows }, { index }) =>
  rows.map(({ cells }) => grid.text(cells[index] ?? 0) || null);

const readSwitches: Reader<boolean> = (table, column) =>
  readTexts(table, column, {}).map((text, position) => {
    const value = parseYesOrNo(text ?? '');
    if (value !== undefined) return value;
    throw new InputError(
      `${table.grid.name}: under ${quoted(column.name)}, ${table.rows[position].label} has ${quoted(text ?? '')}. Write yes or no.`,
    );
  });

const readCurrencies: Reader<string> = (table, column) =>
  readTexts(table, column, {}).map((text, position) => {
    const code = text && currencyCode(text);
    if (code !== undefined) return code;
    throw new InputError(
      `${table.grid.name}: under ${quoted(column.name)}, ${table.rows[position].label} has ${quoted(text ?? '')}. Write a code such as USD, or GBX for pence.`,
    );
  });

function readHedgeCosts(...input: Parameters<Reader<number>>): number[] {
  const costs = readReturns(...input);
  if (!costs.some((cost) => Math.abs(cost) > LARGEST_HEDGE_COST)) return costs;
  throw new InputError(
    `${input[0].grid.name} has a cost of hedging beyond ${percentText(LARGEST_HEDGE_COST)} a year. Check the column and its unit.`,
  );
}

const holding = (field: HoldingField): ColumnRole & { read: Reader<number> } => ({
  ...HOLDING_COLUMNS[field],
  read: numbers(HOLDING_COLUMNS[field].read),
});

/** A published table gives one forecast both ways, and perhaps last year's too. The arithmetic one needs no conversion. */
function onlyArithmetic(columns: TableColumn[]): TableColumn | undefined {
  const [first, ...more] = columns.filter(({ heading }) => !COMPOUND.test(heading));
  return more.length === 0 && /arithmetic/i.test(first?.heading ?? '') ? first : undefined;
}

export const FIELDS: { [Field in AssetField]: ColumnRole & { read: Reader<AssetValues[Field]> } } = {
  expected: {
    noun: 'expected returns',
    heading: /return|expected|forecast|\bmeans?\b|^mu$|^cma$|e\[r\]|arithmetic|compound|geometric|cagr/i,
    unless:
      /histor|past|trailing|\bused\b|\bvol|\brisk(?![ -]?free| premi)|\b(?:st)?dev\b|deviation|shortfall/i,
    isNumeric: true,
    preferred: onlyArithmetic,
    read: numbers((...input) => readReturns(...input, hasPercentVolatilities(input[0]))),
  },
  volatility: { ...VOLATILITIES, read: numbers(readVolatilities) },
  benchmark: {
    noun: 'benchmark weights',
    heading: /benchmark|weight|allocation|market ?cap/i,
    unless: /\b(?:min|max|least|most|lower|upper|held|current|portfolio|holding)|return/i,
    isNumeric: true,
    read: numbers((...input) => readWeights(...input, WEIGHT_TOTAL_SLACK)),
  },
  min: {
    noun: 'least weights',
    heading: /^(?:min(?:imum)?|least|lower)(?:[ ._]*(?:weight|bound))?[ (%)]*$/i,
    isNumeric: true,
    read: numbers(readShares),
  },
  max: {
    noun: 'greatest weights',
    heading: /^(?:max(?:imum)?|most|upper)(?:[ ._]*(?:weight|bound))?[ (%)]*$/i,
    isNumeric: true,
    read: numbers(readShares),
  },
  group: {
    noun: 'groups',
    heading: /^(?:groups?|sector|region|industry|category|(?:asset )?class)$/i,
    isNumeric: false,
    read: readTexts,
  },
  inUse: {
    noun: 'assets in use',
    heading: /^(?:in use|use|included?)$/i,
    isNumeric: false,
    read: readSwitches,
  },
  currency: {
    noun: 'currencies',
    heading: DETAIL_HEADINGS.currency[0],
    isNumeric: false,
    read: readCurrencies,
  },
  hedged: {
    noun: 'hedged assets',
    heading: /^(?:currency[ -])?hedged\??$/i,
    isNumeric: false,
    read: readSwitches,
  },
  hedgeCost: {
    noun: 'costs of hedging',
    heading: /^hedg(?:e|ing) cost/i,
    isNumeric: true,
    read: numbers(readHedgeCosts),
  },
  proxy: { noun: 'proxies', heading: /^proxy$/i, isNumeric: false, read: readTexts },
  shares: holding('shares'),
  price: holding('price'),
  value: holding('value'),
  held: holding('held'),
  lot: holding('lot'),
  cost: holding('cost'),
};

const ALL_FIELDS = Object.keys(FIELDS) as AssetField[];

/** A broker's table has returns and weights of its own, so beside holdings only the plainest headings count. */
const OWN_HEADINGS: Partial<Record<AssetField, Pick<ColumnRole, 'heading'>>> = {
  expected: { heading: /expected|forecast/i },
  benchmark: { heading: /benchmark/i },
  // "Vol" may be a volume, and "Risk" a rating.
  volatility: { heading: /volatil|dev/i },
};
const ORIGIN_FIELDS: AssetField[] = ['currency', 'hedged', 'hedgeCost', 'proxy'];
const BESIDE_HOLDINGS: AssetField[] = ['expected', 'benchmark', 'min', 'max', 'group', 'inUse'];

/** A request whose matrix, if it has one, has been read. `without` is a field that the matrix gave. */
export type TableRequest = AssetColumnsRequest & { isBesideMatrix?: boolean; without?: AssetField };

/** The question that an error stands for. Any other error is thrown again. */
export function questionOf(error: unknown, scope: QuestionScope, matches: Match[]): AssetColumnsReply {
  if (error instanceof TableQuestionError) return { question: { ...error.question, scope }, matches };
  if (error instanceof TableNamesError && error.matches.length > 0)
    return { question: { message: error.message, option: 'names', choices: [] }, matches: error.matches };
  throw error;
}

/** `given` are the answers of this occasion, without those that the project remembers. */
export async function readTable(request: TableRequest, given?: TableOptions): Promise<AssetColumnsReply> {
  const { file, knownAssets, answers, register = { aliases: {}, details: {} } } = request;
  let scope: QuestionScope = 'table';
  let matches: Match[] = [];
  try {
    const names = new AssetRegister(knownAssets, register);
    const sought = request.field ?? (request.isBesideMatrix && 'expected');
    const role = sought === 'expected' || sought === 'volatility' ? FIELDS[sought] : undefined;
    let table = tableAmong(
      await openTables(file, names, answers.table?.encoding),
      names,
      answers.table,
      role,
    );
    matches = matchesIn(table);
    const described = readDetails(withoutStrays(table));
    const result = {
      values: {},
      register: { ...register, details: mergedDetails(register.details, described.details) },
      notes: table.notes,
      matches,
    };
    const isDescribed = Object.keys(described.details).length > 0;
    const hasFigures = table.columns.some(({ isNumeric }) => isNumeric);
    const isNameList = request.field ? request.field === 'details' : isDescribed && !hasFigures;
    const options = answers.holdings ?? {};
    const mayBeHoldings = request.field
      ? request.field === 'holdings'
      : !isNameList && request.missing !== 'allow' && !request.isBesideMatrix;
    const statement = mayBeHoldings && openStatement(table, options, request.money);
    if (statement && isHoldings(statement, request)) {
      const outcome = readHoldings(statement, options, request.missing === 'refuse');
      const { review } = outcome;
      if (request.missing === 'refuse') refuseIdleCorrections(statement, given);
      if ('question' in outcome)
        return { question: { ...outcome.question, scope: 'holdings' }, matches: [], review };
      const { holdings, held, used } = outcome;
      const rest = {
        ...withoutStrays(held[0]),
        columns: held[0].columns.filter((own) => !used.includes(own)),
      };
      const beside = (request.field || held.length > 1 ? [] : BESIDE_HOLDINGS)
        .filter((field) => isPlainlyHeaded(rest, field))
        .map((field) => {
          scope = field;
          return readField(rest, field, answers[field] ?? {}, result);
        });
      const unread = rest.columns.filter((column) => column.isNumeric && !beside.includes(column));
      if (unread.length > 0)
        result.notes.push(
          information(
            'columns-read',
            `${table.grid.name}: read the holdings from ${namesOf(used)}. Not read: ${namesOf(unread)}.`,
          ),
        );
      return {
        ...result,
        register: held.reduce(withHoldingsOf, register),
        matches: held.flatMap(matchesIn),
        holdings,
        review,
      };
    }
    const fields = fieldsOf(table, isNameList ? { field: request.field } : request).filter(
      (own) => own !== request.without,
    );
    if (fields.length > 0 || !isNameList) table = withoutRepeats(table, answers.table ?? {});
    if (fields.length === 0 && !isNameList) {
      const choices = [
        { value: 'holdings', label: 'The holdings' },
        ...ALL_FIELDS.filter((own) => !(own in HOLDING_COLUMNS) && !ORIGIN_FIELDS.includes(own)).map(
          (value) => ({
            value,
            label: `The ${FIELDS[value].noun}`,
          }),
        ),
        ...(isDescribed ? [{ value: 'details', label: 'Only the descriptions' }] : []),
      ];
      const message = `No heading in ${table.grid.name} says what it holds. What should be read from it?`;
      return { question: { message, option: 'field', choices }, matches };
    }
    const used = fields.map((field) => {
      scope = field;
      // Rows that name no asset matter only where they hold part of a total.
      return readField(
        field === 'benchmark' ? table : withoutStrays(table),
        field,
        answers[field] ?? {},
        result,
      );
    });
    const unused = table.columns
      .filter((column) => ![...used, ...described.used].includes(column))
      .map(({ name }) => quoted(name));
    if (unused.length > 0) {
      const read = used.map(({ name }, k) => `the ${FIELDS[fields[k]].noun} from ${quoted(name)}`);
      if (isDescribed) read.push(describeDetails(described.details));
      result.notes.push(
        information('columns-read', `${table.grid.name}: read ${listed(read)}. Not read: ${listed(unused)}.`),
      );
    }
    reportNames(table, result, request);
    return result;
  } catch (error) {
    return questionOf(error, scope, matches);
  }
}

/**
 * A broker abbreviates, so its descriptions only fill gaps. Holdings with no history keep their names in the settings,
 * where one that the table shows to be another listing must not later pass for the asset.
 */
function withHoldingsOf({ aliases, details }: RegisterEntries, table: AssetTable): RegisterEntries {
  const apart = table.rows.filter(({ match }) => match.isApart).map(({ match }) => [match.name, '']);
  return {
    aliases: { ...aliases, ...Object.fromEntries(apart) },
    details: mergedDetails(readDetails(table).details, details),
  };
}

const matchesIn = ({ rows }: AssetTable): Match[] =>
  rows
    .map(({ match }) => match)
    .filter(({ name, asset }) => asset ?? (simplified(name) && !CASH_LINE.test(name)));

const namesOf = (columns: TableColumn[]): string =>
  listed([...new Set(columns.map(({ name }) => quoted(name)))], 8);

function isPlainlyHeaded(table: AssetTable, field: AssetField): boolean {
  return columnsHeaded(table, { ...FIELDS[field], ...OWN_HEADINGS[field] }).length > 0;
}

function isHoldings(statement: Statement, { field, usualField }: AssetColumnsRequest): boolean {
  const table = statement.sheet;
  if (field) return true;
  // A lone column of market values, pasted onto the benchmark, is the benchmark's.
  if (usualField === 'benchmark' && table.columns.length === 1) return false;
  if (listsHoldings(statement)) return true;
  // Where holdings are expected, a bare "Weight" is theirs, and so is a column with no known heading.
  return (
    usualField === 'holdings' &&
    (table.columns.some(({ heading }) => roleOfHeading(heading) === 'weight') ||
      !ALL_FIELDS.some((own) => isPlainlyHeaded(table, own)))
  );
}

function fieldsOf(
  table: AssetTable,
  { field, usualField, isBesideMatrix }: Pick<TableRequest, 'field' | 'usualField' | 'isBesideMatrix'>,
): AssetField[] {
  if (field === 'details') return [];
  if (field && field !== 'holdings' && field !== 'risk') return [field];
  const hasVolatilities =
    hasColumnFor(FIELDS.volatility)(table) && (isBesideMatrix || isPlainlyHeaded(table, 'volatility'));
  const headed = ALL_FIELDS.filter((own) =>
    own === 'volatility' ? hasVolatilities : columnsHeaded(table, FIELDS[own]).length > 0,
  );
  // Beside descriptions or figures, a currency may be that of a fund's accounts or of a forecast.
  const isOfPrices =
    headed.every((own) => ORIGIN_FIELDS.includes(own)) && headed.length === table.columns.length;
  if (!isOfPrices && headed.includes('currency')) headed.splice(headed.indexOf('currency'), 1);
  return headed.length === 0 && usualField && usualField !== 'holdings' ? [usualField] : headed;
}

function readField(
  table: AssetTable,
  field: AssetField,
  options: TableOptions,
  result: AssetColumns,
): TableColumn {
  const { grid, rows } = table;
  const role = FIELDS[field];
  const headed = columnsHeaded(table, role);
  // A heading outranks the contents: groups may be numbered.
  const column =
    headed.length === 1 && !role.isNumeric ? headed[0] : chooseColumn(table, role, options.column);
  const namesAnother = ALL_FIELDS.some(
    (other) => other !== 'value' && columnsHeaded(table, FIELDS[other]).includes(column),
  );
  const isDoubtful = !headed.includes(column) && (namesAnother || role.unless?.test(column.heading));
  if (options.column === undefined && isDoubtful) {
    throw new TableQuestionError(
      `${grid.name} has ${quoted(column.name)}, which does not sound like ${role.noun}. Check the file, or confirm the column.`,
      'column',
      [{ value: column.name, label: column.name }],
    );
  }
  const values = role.read(table, column, options);
  const entries = rows.flatMap(({ asset }, position) =>
    asset === undefined ? [] : [[asset, values[position]]],
  );
  result.values[field] = Object.fromEntries(entries);
  if (field === 'expected') checkReturns(table, column, result);
  return column;
}

function checkReturns({ grid }: AssetTable, { heading }: TableColumn, result: AssetColumns): void {
  for (const [asset, value] of Object.entries(result.values.expected ?? {})) {
    if (Math.abs(value ?? 0) <= LARGEST_RETURN) continue;
    throw new InputError(
      `${grid.name} expects ${asset} to return ${percentText(value ?? 0)} a year. Check the column and its unit.`,
      'bad-value',
    );
  }
  if (/daily|weekly|monthly|quarterly/i.test(heading))
    result.notes.push(
      warning(
        'taken-as-annual',
        `The figures under ${quoted(heading)} are taken as annual. Annualise them if they are not.`,
      ),
    );
  if (/excess|premi/i.test(heading))
    result.notes.push(
      information(
        'cash-return',
        `Any cash return is taken off ${quoted(heading)}. Leave it at 0% if they are net of cash.`,
      ),
    );
  if (/arithmetic/i.test(heading)) result.compound = false;
  else if (COMPOUND.test(heading)) {
    result.compound = true;
    result.notes.push(
      information('taken-as-compound', `The figures under ${quoted(heading)} are taken as compound returns.`),
    );
  }
}

function reportNames(table: AssetTable, { values, notes }: AssetColumns, request: AssetColumnsRequest): void {
  const strays = straysOf(table);
  const unknown = strays.length > 0 ? describeStrays(table, strays) : '';
  const lacking = (field: 'expected' | 'benchmark'): string[] => {
    const own = new Map(Object.entries(values[field] ?? {}));
    const isChecked = values[field] && request.missing !== 'allow';
    return isChecked ? request.assets.filter((asset) => (own.get(asset) ?? null) === null) : [];
  };
  const [missing, unweighted] = [lacking('expected'), lacking('benchmark')];
  const gap = `${table.grid.name} has no expected return for ${listed(missing)}.`;
  if (missing.length > 0 && request.missing === 'refuse') {
    throw new InputError(
      `${gap} ${unknown && `${unknown} `}Give one for each asset in use, or leave out those that have none.`,
      'missing-means',
      missing,
    );
  }
  if (missing.length > 0) notes.push(warning('means-missing', gap));
  if (unknown) notes.push(warning('unmatched-names', `${unknown} Such rows are not used.`));
  const cash = values.expected && strays.find(({ label }) => /^cash\b/i.test(label));
  if (cash)
    notes.push(
      information(
        'cash-return',
        `To take the figure of ${quoted(cash.label)} off the others, give it as the cash return.`,
      ),
    );
  if (unweighted.length > 0 && request.answers.benchmark?.total !== 'keep')
    notes.push(
      information(
        'weights-missing',
        `${table.grid.name} has no weight for ${listed(unweighted)}, which counts as 0%.`,
      ),
    );
}
