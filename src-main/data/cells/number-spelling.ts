import { CellKind, CellMark } from './cell-kind';
import { CURRENCY } from './currency';

export interface SpelledNumber {
  /** A `CellKind` and any `CellMark`. */
  code: number;
  value: number;
}

const PERCENT = '%';
const FULL_WIDTH = /[！-～]/g;
const BEGINS_LIKE_DATE = /^\d+[-/]\w/;
const SIGNED = /^([-+]?)\s*([\d.,](?:[\d.,'’\s]*[\d.])?)(e[-+]?\d+)?\s*(-?)$/i;
const SPACED_GROUPS = /^\d{1,3}(?:['’\s]\d{3})+(?:[.,]\d+)?$/;
const ONE_MARK = /^(\d*)([.,])(\d*)$/;
// Groups of two are the Indian style: 12,34,567.
const COMMA_GROUPS = /^[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d*)?$/;
const POINT_GROUPS = /^[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/;

const [ZERO, NINE, MINUS, POINT, COMMA] = [...'09-.,'].map((character) => character.charCodeAt(0));
const LONGEST_NUMBER = 48;
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

function kindOfOneMark(isPoint: boolean, couldGroupThousands: boolean): number {
  if (couldGroupThousands) return isPoint ? CellKind.pointOrThousands : CellKind.commaOrThousands;
  return isPoint ? CellKind.point : CellKind.comma;
}

/** Digits with at most one mark. Nearly every cell is of this form, so it is read without patterns. */
export function readPlain(text: string, from = 0, end = text.length): SpelledNumber | undefined {
  if (end - from > LONGEST_NUMBER || end === from) return undefined;
  const isNegative = text.charCodeAt(from) === MINUS;
  const start = isNegative ? from + 1 : from;
  let mark = -1;
  let digits = 0;
  for (let index = start; index < end; index++) {
    const character = text.charCodeAt(index);
    if (character >= ZERO && character <= NINE) digits = digits * 10 + (character - ZERO);
    else if (mark < 0 && (character === POINT || character === COMMA)) mark = index;
    else return undefined;
  }
  const length = end - start - (mark < 0 ? 0 : 1);
  if (length === 0 || mark === end - 1) return undefined;
  const decimals = mark < 0 ? 0 : end - mark - 1;
  // Both operands are exact, so the quotient is rounded correctly.
  const value =
    length <= EXACT_DIGITS
      ? (isNegative ? -digits : digits) / POWERS_OF_TEN[decimals]
      : Number(text.slice(from, end).replace(',', '.'));
  const leadingZero = text.charCodeAt(start) === ZERO;
  if (mark < 0) {
    const isCanonical = length <= EXACT_DIGITS && (!leadingZero || end - from === 1);
    return { code: isCanonical ? CellKind.integer : CellKind.exact, value };
  }
  const couldGroup = decimals === 3 && mark > start && mark - start <= 3 && !leadingZero;
  return { code: kindOfOneMark(text.charCodeAt(mark) === POINT, couldGroup), value };
}

function readDigits(digits: string, exponent: string): SpelledNumber | undefined {
  const plain = exponent ? undefined : readPlain(digits);
  if (plain && plain.code !== CellKind.integer) return plain;
  const isSpaced = SPACED_GROUPS.test(digits);
  const bare = isSpaced ? digits.replace(/['’\s]/g, '') : digits;
  if (/^\d+\.?$/.test(bare)) return { code: CellKind.exact, value: Number(bare + exponent) };
  const parts = ONE_MARK.exec(bare);
  if (parts) {
    const couldGroup = !exponent && /^[1-9]\d{0,2}$/.test(parts[1]) && parts[3].length === 3;
    return {
      code: kindOfOneMark(parts[2] === '.', couldGroup),
      value: Number(bare.replace(',', '.') + exponent),
    };
  }
  if (COMMA_GROUPS.test(bare))
    return { code: CellKind.point, value: Number(bare.replaceAll(',', '') + exponent) };
  if (!POINT_GROUPS.test(bare)) return undefined;
  return { code: CellKind.comma, value: Number(bare.replaceAll('.', '').replace(',', '.') + exponent) };
}

function readDecorated(text: string): SpelledNumber | undefined {
  const hasPercent = text.includes(PERCENT);
  const hasCurrency = !hasPercent && CURRENCY.test(text);
  const undecorated = text
    .replace(hasPercent ? PERCENT : CURRENCY, '')
    .replace(/[−‒–—]/g, '-')
    .trim();
  const inBrackets = undecorated.startsWith('(') && undecorated.endsWith(')');
  const parts = SIGNED.exec(inBrackets ? undecorated.slice(1, -1).trim() : undecorated);
  if (!parts) return undefined;
  const [, sign, digits, exponent = '', trailingMinus] = parts;
  const number = readDigits(digits, exponent);
  if (!number || (sign && trailingMinus)) return undefined;
  const size = hasPercent ? number.value / 100 : number.value;
  return {
    code: number.code + (hasPercent ? CellMark.percentSign : 0) + (hasCurrency ? CellMark.currency : 0),
    value: inBrackets || sign === '-' || trailingMinus ? -size : size,
  };
}

/** East Asian keyboards type digits and signs at full width. */
export const narrowed = (text: string): string => text.replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'));

/** Reads trimmed text as a number, in any of the usual spellings. */
export function readNumber(text: string): SpelledNumber | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const number =
    readPlain(text) ??
    (/[\d０-９]/.test(text) && !BEGINS_LIKE_DATE.test(text) ? readDecorated(narrowed(text)) : undefined);
  return number && Number.isFinite(number.value) ? number : undefined;
}
