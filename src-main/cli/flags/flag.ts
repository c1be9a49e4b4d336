import Papa from 'papaparse';
import { InputError } from '../../engine/input-error';
import { parseShare } from '../../shared/parse-share';
import type { SettingPath, ValueAt } from '../../shared/settings/paths';

type Reader<Value> = (text: string, flag: string) => Value;

/** Switches and text are stored as given, and the schema checks them. Any other type needs a reader that gives it. */
type Reading<Value> = [Value] extends [string | boolean]
  ? { read?: undefined }
  : { read: Reader<[Value] extends [number] ? number : [Value] extends [string[]] ? string[] : Value> };

type Target = { [Path in SettingPath]: { setting: Path } & Reading<ValueAt<Path>> }[SettingPath];

/** A flag and the setting that it sets. Those without one are handled in `load/project.ts` or `program.ts`. */
export type Flag = {
  /** As commander takes it, such as `--trim <share>`. */
  syntax: string;
  help: string;
} & (Target | { setting?: undefined; read?: undefined });

/** The flags that were given, by name. */
export type Given = Map<string, string | string[] | true>;

export function textOf(given: Given, flag: string): string | undefined {
  const value = given.get(flag);
  return typeof value === 'string' ? value : undefined;
}

export function nameOf({ syntax }: Flag): string {
  return syntax.split(' ')[0];
}

/** Its placeholder says so: `<list>`, `<names>`, `<spans>`, or a sample with a comma. */
export function takesList({ syntax }: Flag): boolean {
  return /<(list|names|spans|.*,.*)>/.test(syntax);
}

export function share(text: string, flag: string): number {
  const value = parseShare(text);
  if (!Number.isFinite(value))
    throw new InputError(`${flag} cannot be "${text}". Write a number, such as 0.08 or 8%.`);
  return value;
}

export function count(text: string, flag: string): number {
  if (!/^\d+(\.\d+)?$/.test(text.trim()))
    throw new InputError(`${flag} cannot be "${text}". Write a plain number, such as 12.`);
  return Number(text);
}

/** One line of CSV, so that a name with a comma can be quoted. */
export function list(text: string): string[] {
  return (Papa.parse<string[]>(text, { delimiter: ',' }).data[0] ?? [])
    .map((item) => item.trim())
    .filter(Boolean);
}

/** A list whose items are single words, so that a space may stand where PowerShell has taken a comma away. */
export function words(text: string): string[] {
  return list(text.replace(/(?<=[\w%])\s+(?=\w)/g, ','));
}

export function spans(text: string, flag: string): { from: string; to: string }[] {
  return words(text).map((span) => {
    const [from, to, extra] = span.split(':');
    if (!to || extra)
      throw new InputError(`${flag} cannot be "${span}". Write FROM:TO, such as 2000-01:2009-12.`);
    return { from, to };
  });
}

/** A bare 3 is far likelier to be a slip for 3% than to mean 300%. */
export function annualRate(text: string, flag: string): number {
  const value = share(text, flag);
  if (Math.abs(value) < 1 || text.includes('%')) return value;
  throw new InputError(
    `${flag} ${text} would be ${100 * value}% a year. Write a percentage with its sign, such as 3%, or a decimal, such as 0.03.`,
  );
}
