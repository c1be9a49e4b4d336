import { type Day, type Spacing, lastUpTo, spacingOf } from '../calendar';
import type { Fault, RawSeries } from '../series';
import type { DateAxis } from '../shapes/column';

/** An axis sorted, with each date once. */
export interface SortedAxis extends Pick<RawSeries, 'days' | 'spacing'> {
  /** For each row of the file, its place in `days`. */
  slots: Int32Array;
  isInOrder: boolean;
}

const FEWEST_FOR_SPACING = 4;

export function sortAxis(daysInFile: Day[], dated: boolean): SortedAxis {
  const inFile = new Int32Array(daysInFile);
  const days = inFile
    .slice()
    .sort()
    .filter((day, index, sorted) => index === 0 || day !== sorted[index - 1]);
  const slots = inFile.map((day) => lastUpTo(days, day));
  const isInOrder = slots.every((slot, index) => slot === index);
  return { days, slots, isInOrder, spacing: dated ? spacingOf(days) : 'rows' };
}

export function haveSameDates(first: DateAxis | undefined, second: DateAxis | undefined): boolean {
  if (!first || !second || first === second) return first === second;
  return (
    first.texts.length === second.texts.length &&
    first.texts.every((text, index) => text === second.texts[index])
  );
}

/** `clashes` are the rows that give a date a second, different value, and `repeats` the days given twice alike. */
export function sortByDate(
  inFile: Float64Array,
  { days, slots, isInOrder }: SortedAxis,
): { values: Float64Array; clashes: number[]; repeats: Day[] } {
  const [clashes, repeats]: number[][] = [[], []];
  if (isInOrder) return { values: inFile, clashes, repeats };
  const values = new Float64Array(days.length).fill(NaN);
  for (let index = 0; index < inFile.length; index++) {
    const [value, earlier] = [inFile[index], values[slots[index]]];
    if (Number.isNaN(value)) continue;
    if (Number.isNaN(earlier)) values[slots[index]] = value;
    else if (earlier === value) repeats.push(days[slots[index]]);
    else clashes.push(index);
  }
  return { values, clashes, repeats };
}

/** A row without a date lies between its neighbours' dates if the rows are in order, and otherwise anywhere. */
export function undatedFaults({ undated = [] }: DateAxis, { days, slots }: SortedAxis): Fault[] {
  if (undated.length === 0) return [];
  const direction = Math.sign(slots[slots.length - 1] - slots[0]);
  const isOrdered = slots.every((slot, index) => index === 0 || direction * (slot - slots[index - 1]) >= 0);
  return undated.map(({ rowsAbove, explain }) => {
    if (!isOrdered || direction === 0) return { from: -Infinity, to: Infinity, explain };
    const above = days[slots[rowsAbove - 1]] ?? -direction * Infinity;
    const below = days[slots[rowsAbove]] ?? direction * Infinity;
    return { from: Math.min(above, below), to: Math.max(above, below), explain };
  });
}

/** A monthly series in a table of daily dates is monthly. */
export function onOwnDates(
  days: Int32Array,
  values: Float64Array,
  spacing: Spacing,
): Pick<RawSeries, 'days' | 'values' | 'spacing'> {
  if (spacing === 'rows' || !values.includes(NaN)) return { days, values, spacing };
  const ownDays = days.filter((_, slot) => !Number.isNaN(values[slot]));
  const own = ownDays.length < FEWEST_FOR_SPACING ? spacing : spacingOf(ownDays);
  if (own === spacing || own === 'irregular') return { days, values, spacing };
  return { days: ownDays, values: values.filter((value) => !Number.isNaN(value)), spacing: own };
}
