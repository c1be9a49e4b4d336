import { isRealDate } from '../calendar';
import { CellKind } from './cell-kind';
import { type SpelledDate, readDate } from './date-spelling';

const MISSING =
  /^(?:[-–—−.?*_]+|#.*[!?]|#n\/a.*|#(?:na|nv|n\/b|n\/d)|n\.?\/?[acdmv]\.?|<na>|-?nan%?|nat|null|none|nil|missing|no data|not available|k\.a\.|\\n|\p{Sc}\s*-|\$\$er:.*)$/iu;

const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\ufeff]/g;
const WRAPPED = new RegExp(`^[="']|${INVISIBLE.source}`);

/** Strips padding, invisible marks, and the wrappers with which people keep a spreadsheet from converting text. */
export function tidy(raw: string): string {
  const trimmed = raw.trim();
  if (!WRAPPED.test(trimmed)) return trimmed;
  return trimmed
    .replace(INVISIBLE, '')
    .trim()
    .replace(/^=?"([^"]*)"$|^'([^']*)'$|^'(?=[-\d])/, '$1$2')
    .trim();
}

/** The year 2000 stands in for any other, so that 29 February is left to be judged with its century. */
function isPossible(date: SpelledDate): boolean {
  if (date.form !== 'unordered') return isRealDate(2000, date.month, date.form === 'day' ? date.day : 1);
  const [first, second, third] = date.parts;
  return (
    isRealDate(2000, first, second) || isRealDate(2000, second, first) || isRealDate(2000, second, third)
  );
}

/** The kind of tidy text that is not a number. */
export function kindOfText(text: string): number {
  if (MISSING.test(text)) return CellKind.missing;
  const date = readDate(text);
  return date && isPossible(date) ? CellKind.date : CellKind.text;
}
