import { InputError } from '../../engine/input-error';
import { range } from '../../shared/lists';
import { listed } from '../../shared/wording';
import { type Day, type Spacing, isoDate, lastUpTo, spacingOf } from '../calendar';
import type { Grid } from '../cells/grid';
import type { ReadOptions } from '../contract';
import type { Findings } from '../findings';
import { enforceLimit } from '../limits';
import type { RawSeries } from '../series';
import type { Column, DateAxis } from '../shapes/column';
import { chooseField } from '../tables/choose-field';
import type { ChosenTable } from '../tables/choose-tables';
import { parseDates } from './dates';
import { decideDecimalMarks } from './decimal-mark';
import { parseValues } from './values';

/** An axis sorted, with each date once. */
interface Timeline extends Pick<RawSeries, 'days' | 'spacing'> {
  /** For each row of the file, its place in `days`. */
  slots: Int32Array;
  isInOrder: boolean;
}

const FEWEST_FOR_SPACING = 4;

function timelineOf(daysInFile: Day[], dated: boolean): Timeline {
  const inFile = new Int32Array(daysInFile);
  const days = inFile
    .slice()
    .sort()
    .filter((day, index, sorted) => index === 0 || day !== sorted[index - 1]);
  const slots = inFile.map((day) => lastUpTo(days, day));
  const isInOrder = slots.every((slot, index) => slot === index);
  return { days, slots, isInOrder, spacing: dated ? spacingOf(days) : 'rows' };
}

function haveSameDates(first: DateAxis | undefined, second: DateAxis | undefined): boolean {
  if (!first || !second || first === second) return first === second;
  return (
    first.texts.length === second.texts.length &&
    first.texts.every((text, index) => text === second.texts[index])
  );
}

/** `clash` is the first row that gives a date a second, different value. Exact repeats are added to `repeats`. */
function sortByDate(
  inFile: Float64Array,
  { days, slots, isInOrder }: Timeline,
  repeats: Set<Day>,
): { values: Float64Array; clash?: number } {
  if (isInOrder) return { values: inFile };
  const values = new Float64Array(days.length).fill(NaN);
  let clash: number | undefined;
  for (let index = 0; index < inFile.length; index++) {
    const [value, earlier] = [inFile[index], values[slots[index]]];
    if (Number.isNaN(value)) continue;
    if (Number.isNaN(earlier)) values[slots[index]] = value;
    else if (earlier === value) repeats.add(days[slots[index]]);
    else clash ??= index;
  }
  return { values, clash };
}

function repeatedDate(
  grid: Grid,
  column: Column,
  name: string,
  { days, slots }: Timeline,
  index: number,
): InputError {
  const [first, second] = [slots.indexOf(slots[index]), index].map((at) => column.cellAt(at));
  return new InputError(
    `${isoDate(days[slots[index]])} appears twice with different values for ${name}: ${grid.text(first)} (${grid.place(first)}) and ` +
      `${grid.text(second)} (${grid.place(second)}). Keep one row for each date.`,
  );
}

/** A monthly series in a table of daily dates is monthly. */
function onOwnDates(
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

/** Turns a table's cells into one series for each asset, sorted by date. */
export function parseTable(table: ChosenTable, options: ReadOptions, findings: Findings): RawSeries[] {
  const { grid } = table;
  const columns = chooseField(table, options.field, findings);
  enforceLimit('assets', columns.length, grid.name);
  const axes = [...new Set(columns.flatMap(({ axis }) => axis ?? []))];
  const dates = axes.length > 0 ? parseDates(grid, axes, options.dateOrder, findings) : undefined;
  const marks = decideDecimalMarks(grid, columns, options.decimalMark, findings);
  let timeline: Timeline | undefined;
  const codes = new Set<string>();
  const repeats = new Set<Day>();
  const midpoints: string[] = [];

  const series = columns.map((column, position): RawSeries => {
    const { axis, field } = column;
    const name = column.asset ?? table.defaultAsset;
    if (!timeline || !haveSameDates(axis, columns[position - 1].axis)) {
      const daysInFile =
        axis?.texts.map((text) => dates?.dayOfText.get(text) ?? 0) ?? range(1, column.length + 1);
      timeline = timelineOf(daysInFile, Boolean(axis));
    }
    const { days, spacing } = timeline;
    enforceLimit('periods', days.length - 1, grid.name);

    const parsed = parseValues(grid, column, name, marks[position]);
    parsed.codes.forEach((code) => codes.add(code));
    // CRSP marks a midpoint of bid and ask with a minus sign.
    if (/^prc$/i.test(field ?? '') && parsed.values.some((value) => value < 0)) {
      parsed.values = parsed.values.map(Math.abs);
      midpoints.push(name);
    }
    const { values, clash } = sortByDate(parsed.values, timeline, repeats);
    if (clash !== undefined) parsed.fault ??= repeatedDate(grid, column, name, timeline, clash);
    const { hasPercent, hasCurrency, fault } = parsed;
    return {
      name,
      file: grid.name,
      field,
      ...onOwnDates(days, values, spacing),
      namesMonths: dates?.namesMonths ?? false,
      hasPercent,
      hasCurrency,
      fault,
    };
  });

  if (codes.size > 0) findings.inform(`These codes were read as missing values: ${listed([...codes])}.`);
  if (repeats.size > 0)
    findings.inform(
      `Rows repeated with the same values were read once: ${listed([...repeats].map(isoDate))}.`,
    );
  if (midpoints.length > 0)
    findings.inform(
      `Negative values of PRC, which mark a quote's midpoint, were read as positive: ${listed(midpoints)}.`,
    );
  return series;
}
