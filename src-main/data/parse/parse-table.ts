import { InputError } from '../../engine/input-error';
import { range } from '../../shared/lists';
import { RANK } from '../../shared/notes';
import { quoted } from '../../shared/wording';
import { isoDate, type Day } from '../calendar';
import { isNumber } from '../cells/cell-kind';
import type { Grid } from '../cells/grid';
import type { ReadOptions } from '../contract';
import type { Findings } from '../findings';
import { enforceLimit } from '../limits';
import type { Fault, Oddity, RawSeries } from '../series';
import type { Column } from '../shapes/column';
import { chooseField } from '../tables/choose-field';
import type { ChosenTable } from '../tables/choose-tables';
import { samplerOf } from '../tables/measures';
import { parseDates } from './dates';
import { decideDecimalMarks } from './decimal-mark';
import {
  haveSameDates,
  onOwnDates,
  sortAxis,
  sortByDate,
  undatedFaults,
  type SortedAxis,
} from './sorted-axis';
import { parseValues, UNCALCULATED, type ParsedValues } from './values';

type DatedValues = Pick<RawSeries, 'days' | 'values' | 'spacing' | 'faults' | 'oddities' | 'fault'>;

function repeatedDate(
  grid: Grid,
  column: Column,
  name: string,
  { days, slots }: SortedAxis,
  index: number,
): string {
  const [first, second] = [slots.indexOf(slots[index]), index].map((at) => column.cellAt(at));
  return (
    `${isoDate(days[slots[index]])} appears twice with different values for ${name}: ${grid.text(first)} (${grid.place(first)}) and ` +
    `${grid.text(second)} (${grid.place(second)}). Keep one row for each date.`
  );
}

function currencyOfCells(grid: Grid, { length, cellAt }: Column, hasSign: boolean): string | undefined {
  if (!hasSign && !grid.source.isSheet) return undefined;
  let index = 0;
  while (index < length && !isNumber(grid.kind(cellAt(index)))) index++;
  return index < length ? grid.currency(cellAt(index)) : undefined;
}

function dateValues(
  grid: Grid,
  column: Column,
  name: string,
  parsed: ParsedValues,
  axis: SortedAxis,
): DatedValues {
  const dayAt = (index: number): Day => axis.days[axis.slots[index]];
  const oddities = [...parsed.codes].map(([code, at]): Oddity => ({
    sort: 'code',
    code,
    days: at.map(dayAt),
  }));
  let inFile = parsed.values;
  // CRSP marks a midpoint of bid and ask with a minus sign.
  if (/^prc$/i.test(column.field ?? '') && inFile.some((value) => value < 0)) {
    oddities.push({
      sort: 'midpoint',
      days: range(0, inFile.length)
        .filter((at) => inFile[at] < 0)
        .map(dayAt),
    });
    inFile = inFile.map(Math.abs);
  }
  const { values, clashes, repeats } = sortByDate(inFile, axis);
  if (repeats.length > 0) oddities.push({ sort: 'repeat', days: repeats });
  const faults = [
    ...parsed.unreadable,
    ...clashes.map((index) => ({ index, explain: () => repeatedDate(grid, column, name, axis, index) })),
  ].map(({ index, explain }): Fault => ({ from: dayAt(index), to: dayAt(index), explain }));

  // Left as missing, an unreadable value at an end would shorten the window, and so escape being refused.
  let standIn = values.find((value) => !Number.isNaN(value));
  if (standIn !== undefined && parsed.unreadable.length > 0) {
    const unreadable = new Set(parsed.unreadable.map(({ index }) => axis.slots[index]));
    for (let slot = 0; slot < values.length; slot++) {
      if (!Number.isNaN(values[slot])) standIn = values[slot];
      else if (unreadable.has(slot)) values[slot] = standIn;
    }
  }
  const isSpoilt = faults.length > 0 && standIn === undefined;
  return {
    ...onOwnDates(axis.days, values, axis.spacing),
    faults: [...faults, ...(column.axis ? undatedFaults(column.axis, axis) : [])],
    oddities,
    fault: isSpoilt ? new InputError(faults[0].explain()) : undefined,
  };
}

/** Turns a table's cells into one series for each asset, sorted by date. `columns` are those that were read. */
export function parseTable(
  table: ChosenTable,
  source: string,
  options: ReadOptions,
  findings: Findings,
): { series: RawSeries[]; columns: Column[] } {
  const { grid } = table;
  const axes = [...new Set(table.columns.flatMap(({ axis }) => axis ?? []))];
  const dates = axes.length > 0 ? parseDates(grid, axes, options.dateOrder, findings) : undefined;
  const columns = chooseField(table, options.field, samplerOf(grid, dates, options), findings);
  enforceLimit('assets', columns.length, grid.name);
  if (columns.some(({ isNumbered, field }) => isNumbered && field === undefined))
    findings.warn('no-header', `${grid.name} has no header, so its assets are numbered from left to right.`, {
      rank: RANK.minor,
    });
  const marks = decideDecimalMarks(grid, columns, options.decimalMark, findings);
  let sorted: SortedAxis | undefined;
  let uncalculated = 0;

  const series = columns.map((column, position): RawSeries => {
    const { axis, field } = column;
    const name = column.asset ?? table.defaultAsset;
    if (!sorted || !haveSameDates(axis, columns[position - 1].axis)) {
      const daysInFile =
        axis?.texts.map((text) => dates?.dayOfText.get(text) ?? 0) ?? range(1, column.length + 1);
      sorted = sortAxis(daysInFile, Boolean(axis));
    }
    enforceLimit('periods', sorted.days.length - 1, grid.name);
    const parsed = parseValues(grid, column, name, marks[position]);
    const { hasPercent, hasCurrency } = parsed;
    uncalculated += parsed.uncalculated;
    const lacking = `${name} in ${grid.name} has no measure named ${quoted(field ?? '')}. Choose another, or leave it out.`;
    return {
      name,
      file: grid.name,
      source,
      field,
      namesMonths: dates?.namesMonths ?? false,
      hasPercent,
      hasCurrency,
      currency: currencyOfCells(grid, column, hasCurrency) ?? column.currency,
      ...dateValues(grid, column, name, parsed, sorted),
      ...(column.lacksField && { fault: new InputError(lacking) }),
    };
  });

  // A row whose date is such a formula is not among the rows at all.
  const dateColumns = table.placement?.dateColumns ?? [];
  const lost = range(0, grid.uncalculated.size > uncalculated ? grid.rowCount : 0)
    .flatMap((row) => dateColumns.map((column) => grid.at(row, column)))
    .find((cell) => grid.uncalculated.has(cell));
  if (lost) throw new InputError(`${grid.place(lost)}: the date ${UNCALCULATED}.`, 'bad-value');
  return { series, columns };
}
