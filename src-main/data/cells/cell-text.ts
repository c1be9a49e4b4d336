import { CellKind } from './cell-kind';
import { readDate } from './date-spelling';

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

/** The kind of tidy text that is not a number. */
export function kindOfText(text: string): number {
  if (MISSING.test(text)) return CellKind.missing;
  return readDate(text) ? CellKind.date : CellKind.text;
}
