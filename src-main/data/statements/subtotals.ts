/** Rows that do not call themselves totals, and yet are the sum of their neighbours. */
import { isCounted } from '../../shared/holdings/roles';
import { groupBy } from '../../shared/lists';
import { hasTotalWord, isClassOfAssets, soundsLikeFund } from './labels';
import { amountOf, has, isSum, worthOfAll, type Line } from './line';

/** Keeps the search linear in a long table of names that the data lack. */
const MOST_CANDIDATES = 300;
/** So many digits do not agree by chance. */
const TELLING_DIGITS = 5;

const digitsOf = (amount: number): number =>
  Math.abs(amount)
    .toFixed(2)
    .replace('.', '')
    .replace(/^0+|0+$/g, '').length;

/** A name that the data lack, with an amount and no price. */
const isBare = (line: Line): boolean =>
  isCounted(line) && line.asset === undefined && !has(line.price) && has(amountOf(line));

const isLabelledSo = ({ label }: Line): boolean => isClassOfAssets(label) || hasTotalWord(label);

const standsOut = (line: Line): boolean => Boolean(line.table?.roles.shares) && !has(line.shares);

/** How many of the rows next to it, one way, it is the sum of; 0 if none. */
function rowsSummed(lines: Line[], at: number, step: 1 | -1): number {
  const own = lines[at];
  const isLoose = isLabelledSo(own);
  let [sum, invested, count] = [0, 0, 0];
  for (let next = at + step; lines[next]?.table === own.table; next += step) {
    const line = lines[next];
    if (own.role === 'cash' && line.role !== 'cash') break;
    if (!isCounted(line)) continue;
    sum += amountOf(line) || 0;
    if (line.role === 'holding') invested += amountOf(line) || 0;
    count++;
    const beyond = lines[next + step];
    const endsHere = isLoose || beyond?.table !== own.table || beyond.role !== 'holding' || isBare(beyond);
    if (endsHere && [sum, invested].some((part) => isSum(amountOf(own), part, count))) return count;
  }
  return 0;
}

export function findSubtotals(lines: Line[]): void {
  const candidates = [...lines.keys()].filter(
    (at) =>
      isBare(lines[at]) &&
      (lines[at].role === 'holding' || isLabelledSo(lines[at]) || /^cash (?:&|and)/i.test(lines[at].label)),
  );
  const likeliest = [...candidates.filter((at) => isLabelledSo(lines[at])), ...candidates];
  const found = new Map<Line, number>();
  // Twice, since a sum of sums shows only once those are out of the way.
  for (const at of [0, 1].flatMap(() => [...new Set(likeliest)].slice(0, MOST_CANDIDATES))) {
    const line = lines[at];
    if (found.has(line)) continue;
    const count = Math.max(rowsSummed(lines, at, 1), rowsSummed(lines, at, -1));
    if (count < (isLabelledSo(line) || standsOut(line) || line.role === 'cash' ? 1 : 2)) continue;
    found.set(line, count);
    line.doubt = { once: 'total', add: line.role };
    line.role = 'total';
  }
  // A class among shares may miss its rows' sum because one is lost, or in another currency. The checks show which.
  const classes = candidates.filter(
    (at) => !found.has(lines[at]) && standsOut(lines[at]) && isClassOfAssets(lines[at].label),
  );
  const headsRows = (at: number): boolean => lines[at + 1]?.role === 'holding' && has(lines[at + 1].shares);
  const doubt = found.size > 0 || classes.some(headsRows) ? undefined : { once: 'total', add: 'holding' };
  for (const at of classes) Object.assign(lines[at], { role: 'total', doubt });
  for (const [line, count] of found) {
    const isSure =
      (hasTotalWord(line.label) && !soundsLikeFund(line.label)) ||
      (standsOut(line) && isLabelledSo(line)) ||
      ((count > 1 || standsOut(line)) && digitsOf(amountOf(line)) >= TELLING_DIGITS);
    // Among a few round figures, one is often equal to the next.
    if (!isSure && count === 1 && found.size === 1 && line.doubt?.add === 'holding') line.role = 'holding';
    if (isSure || line.role === 'holding') line.doubt = undefined;
  }
}

/** A table that is worth what all the others are may be their summary. */
export function findRepeatedTable(lines: Line[]): void {
  const counted = lines.filter((line) => isCounted(line) && line.table);
  const tables = [...groupBy(counted, ({ table }) => table).values()];
  const whole = worthOfAll(counted);
  const summary =
    tables.length > 1 &&
    tables.find((own) => isSum(worthOfAll(own), whole - worthOfAll(own), counted.length));
  if (!summary) return;
  const names = new Set(counted.filter(({ table }) => table !== summary[0].table).map(({ name }) => name));
  if (!summary.every(({ name }) => names.has(name))) return;
  for (const line of lines.filter(({ table }) => table === summary[0].table))
    Object.assign(line, { doubt: { once: 'skip', add: line.role }, role: 'skip' });
}
