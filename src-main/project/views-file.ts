import * as z from 'zod';
import type { Note, SourceFile } from '../analysis/contract';
import { decodeText } from '../data/decode/text';
import { Findings } from '../data/findings';
import { enforceLimit } from '../data/limits';
import { InputError } from '../engine/input-error';
import { sum } from '../engine/linalg/vector';
import { warning } from '../shared/notes';
import { parseShare } from '../shared/parse-share';
import { parseView } from '../shared/parse-view';
import type { AssetRegister, Match } from '../shared/register/register';
import { describeUnknown, matchNotes } from '../shared/register/words';
import { viewSchema, type ViewSettings } from '../shared/settings/expectations';
import { adviceOf } from '../shared/settings/paths';
import { percentText } from '../shared/wording';

const share = z
  .union([z.number(), z.string()], 'must be a number, such as 0.05 or "5%"')
  .refine((value) => Number.isFinite(parseShare(String(value))), 'must be a number, such as 0.05 or "5%"');
const entrySchema = z.strictObject(
  {
    assets: z.record(z.string(), share, 'must give a weight for each name'),
    return: share,
    confidence: share.optional(),
  },
  'must be a sentence, or have only "assets", "return" and "confidence"',
);

const decimalOf = (value: string | number): number => parseShare(String(value));

/** Reads the file of docs/expected-returns.md: JSON, or a sentence on each line. */
export async function readViews(
  file: SourceFile,
  register: AssetRegister,
): Promise<{ views: ViewSettings[]; notes: Note[] }> {
  const findings = new Findings('assets');
  const matches: Match[] = [];
  enforceLimit('tableBytes', file.bytes.length, file.name);
  const entries = entriesOf(await decodeText(file, undefined, findings), file.name);
  enforceLimit('views', entries.length, file.name);
  if (entries.length === 0) findings.warn('no-views', `${file.name} lists no views, so none is used.`);
  const views = entries.map((entry, index) => {
    const place = `${file.name}, view ${index + 1}`;
    const draft =
      typeof entry === 'string'
        ? parseView(entry, register, matches)
        : draftOf(entry, register, matches, place);
    if ('problem' in draft) throw new InputError(`${place}: ${draft.problem}`);
    const view = checked(viewSchema, draft, place);
    const total = sum(Object.values(view.assets));
    if (Math.min(Math.abs(total), Math.abs(total - 1)) > 1e-3) {
      const text = `${place}: the weights total ${percentText(total)}, and are used as they are. Those of a relative view total 0%, and those of an absolute view 100%.`;
      findings.notes.push(warning('view-unused', text));
    }
    return view;
  });
  return { views, notes: [...findings.notes, ...matchNotes(file.name, matches)] };
}

function entriesOf(text: string, name: string): unknown[] {
  if (!/^\s*[[{]/.test(text)) {
    const sentences = text.split('\n').filter((line) => !/^\s*(?:#|$)/.test(line));
    if (sentences.length > 0) return sentences;
    throw new InputError(`${name} has no views. Write one on each line, such as "A beats B by 2%".`);
  }
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${name} is not valid JSON (${(error as Error).message}). Correct it.`);
  }
  const entries = Array.isArray(parsed) ? parsed : (parsed as { views?: unknown }).views;
  if (Array.isArray(entries)) return entries;
  throw new InputError(`${name} needs a list of views, such as {"views": ["A beats B by 2%"]}.`);
}

function checked<Value>(schema: z.ZodType<Value>, draft: unknown, place: string): Value {
  const result = schema.safeParse(draft);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new InputError(`${place}: ${issue.path.join('.') || 'it'} ${adviceOf(issue)}.`);
}

function draftOf(
  entry: unknown,
  register: AssetRegister,
  matches: Match[],
  place: string,
): object | { problem: string } {
  const { assets, return: value, confidence } = checked(entrySchema, entry, place);
  if (!String(value).includes('%') && Math.abs(decimalOf(value)) >= 1) {
    return {
      problem: `a return of ${value} would be ${percentText(decimalOf(value))} a year. Write "${value}%", or a decimal.`,
    };
  }
  const weights = new Map<string, number>();
  for (const [name, weight] of Object.entries(assets)) {
    const match = register.resolve(name);
    const { asset } = match;
    if (asset === undefined) return { problem: describeUnknown(register, name) };
    if (weights.has(asset)) return { problem: `${asset} is named twice. Name it once.` };
    matches.push(match);
    weights.set(asset, decimalOf(weight));
  }
  return {
    assets: Object.fromEntries(weights),
    return: decimalOf(value),
    confidence: confidence === undefined ? undefined : decimalOf(confidence),
  };
}
