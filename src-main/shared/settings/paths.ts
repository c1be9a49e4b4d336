/** Settings by their dotted names, such as `portfolio.trim`, for flags and fields. */
import type * as z from 'zod';
import { bare } from './declare';
import { settingsSchema, type Settings } from './schema';

type Leaves<Part, Prefix extends string = ''> = {
  [Key in keyof Part & string]-?: NonNullable<Part[Key]> extends string | number | boolean | unknown[]
    ? { path: `${Prefix}${Key}`; value: NonNullable<Part[Key]> }
    : Leaves<NonNullable<Part[Key]>, `${Prefix}${Key}.`>;
}[keyof Part & string];

export type SettingPath = Leaves<Settings>['path'];
export type ValueAt<Path extends SettingPath> = Extract<Leaves<Settings>, { path: Path }>['value'];
/** The settings whose values are of one type. */
export type PathOf<Value> = Extract<Leaves<Settings>, { value: Value }>['path'];

export interface Bounds {
  min: number;
  max: number;
  whole: boolean;
}

export function boundsOf(path: PathOf<number>): Bounds {
  const fieldOf = (part: z.ZodType, key: string): z.ZodType => bare((part as z.ZodObject).shape[key]);
  const field = path.split('.').reduce(fieldOf, settingsSchema) as z.ZodNumber;
  return { min: field.minValue ?? -Infinity, max: field.maxValue ?? Infinity, whole: field.isInt };
}

/** The value is checked when the draft is next parsed. */
export function setAt(draft: object, path: SettingPath, value: unknown): void {
  const keys = path.split('.');
  const last = keys.pop() as string;
  const parent = keys.reduce<object>((part, key) => ((part as Record<string, object>)[key] ??= {}), draft);
  Object.assign(parent, { [last]: value });
}

/** What is wrong with a value, to follow "it". */
export function adviceOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_value') return `must be one of ${issue.values.join(', ')}`;
  return /^[A-Z]/.test(issue.message) && issue.code === 'invalid_type'
    ? `must be of type ${issue.expected}`
    : issue.message;
}

/** In the settings, or in those that a script gives, which may lack any part. */
export function valueAt(settings: object, path: SettingPath): unknown {
  return path
    .split('.')
    .reduce<unknown>((part, key) => (part as Record<string, unknown> | undefined)?.[key], settings);
}
