/** The terms in which a part of the settings is put into words. */
import { counted, percentText } from '../../shared/wording';

/** `items` are the values themselves, where the text only sums them up. */
export type Line = [label: string, text: string | string[], items?: string[]];
/** `within` names the field whose line also says this one. A setting that is unset or has no effect is falsy. */
export type Words<Part> = Record<keyof Part, Line | { within: keyof Part } | false | undefined>;

export const MOST_NAMES = 30;

export function linesOf<Part>(words: Words<Part>): Line[] {
  return Object.values<Words<Part>[keyof Part]>(words).filter((entry): entry is Line => Array.isArray(entry));
}

export function optional<Value>(
  label: string,
  value: Value | undefined,
  text: (value: Value) => string = String,
): Line | undefined {
  return value === undefined ? undefined : [label, text(value)];
}

export function byAsset<Value>(
  label: string,
  values: Record<string, Value>,
  text: (value: Value) => string = String,
): Line | false {
  const items = Object.entries(values).map(([name, value]) => `${name} ${text(value)}`);
  return items.length > 0 && [label, `For ${counted(items.length, 'asset')}, listed in the workbook`, items];
}

export const share = (value: number): string => percentText(value, 4);
export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);
