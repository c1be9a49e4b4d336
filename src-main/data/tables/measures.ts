/** Finds the measures of an asset under headings that the vocabulary does not know. */
import { ifPossible } from '../../engine/input-error';
import { groupBy, range } from '../../shared/lists';
import { isNumber } from '../cells/cell-kind';
import type { Grid } from '../cells/grid';
import type { ReadOptions } from '../contract';
import { Findings } from '../findings';
import { decideDecimalMarks, valueUnder } from '../parse/decimal-mark';
import type { ParsedDates } from '../parse/dates';
import type { Column } from '../shapes/column';
import { findBars, priceBesideVolume } from './bars';
import { matchName } from './match-name';

const MOST_MEASURES = 25;
const SAMPLE_ROWS = 300;
const ASSETS_TRIED = 3;

/** The latest values of one asset's columns, oldest first. Nothing unless they share their rows. */
export type Sampler = (columns: readonly Column[]) => Float64Array[];

export function samplerOf(grid: Grid, dates: ParsedDates | undefined, { decimalMark }: ReadOptions): Sampler {
  return (columns) => {
    const [{ axis, length }] = columns;
    if (
      columns.length < 2 ||
      columns.length > MOST_MEASURES ||
      columns.some((column) => column.axis !== axis)
    )
      return [];
    const dayAt = (index: number): number => (axis && dates?.dayOfText.get(axis.texts[index])) ?? index;
    const rows = range(0, length)
      .filter((index) => columns.filter(({ cellAt }) => isNumber(grid.kind(cellAt(index)))).length > 1)
      .sort((a, b) => dayAt(a) - dayAt(b))
      .slice(-SAMPLE_ROWS);
    const sampled = columns.map(({ cellAt }) => ({
      length: rows.length,
      cellAt: (index: number) => cellAt(rows[index]),
    }));
    const marks = ifPossible(() => decideDecimalMarks(grid, sampled, decimalMark, new Findings('assets')));
    return sampled.map(({ cellAt }, column) =>
      Float64Array.from(rows, (_, index) =>
        isNumber(grid.kind(cellAt(index)))
          ? valueUnder(marks?.[column] ?? 'point', grid, cellAt(index))
          : NaN,
      ),
    );
  };
}

const headingOf = ({ asset, position = 0 }: Column): string => asset ?? `Column ${position + 1}`;

/** Ways of parting a heading such as "ALFA.ouv" or "ouv_ALFA" into an asset and a measure. */
const PARTINGS = [
  /^(?<asset>.+)[\s_.:|/-](?<field>[^\s_.:|/-]+)$/,
  /^(?<asset>[^\s_.:|/-]+)[\s_.:|/-]+(?<field>.+)$/,
  /^(?<field>[^\s_.:|/-]+)[\s_.:|/-]+(?<asset>.+)$/,
  /^(?<field>.+)[\s_.:|/-](?<asset>[^\s_.:|/-]+)$/,
];

/** The columns as several assets that all have the same measures, in each way that their headings allow. */
function partings(columns: readonly Column[]): Column[][] {
  const candidates = [
    ...[0, 1].map((level) =>
      columns.map(({ levels }) => ({ asset: levels?.[level], field: levels?.[1 - level] })),
    ),
    ...PARTINGS.map((pattern) =>
      columns.map((column) => {
        const parts = pattern.exec(headingOf(column))?.groups;
        return { asset: parts?.asset, field: parts?.field };
      }),
    ),
  ];
  return candidates.flatMap((names) => {
    if (!names.every(({ asset, field }) => asset && field)) return [];
    const [assets, fields] = [
      new Set(names.map(({ asset }) => asset)),
      new Set(names.map(({ field }) => field)),
    ];
    const isGrid = fields.size > 1 && assets.size * fields.size === columns.length;
    return isGrid ? [columns.map((column, index) => ({ ...column, ...names[index] }))] : [];
  });
}

/**
 * Columns that were taken for assets, as measures of one asset or of a few, if they form bars or if `wanted` names
 * one of them. Otherwise they come back as they are.
 */
export function asMeasures(columns: Column[], wanted: string | undefined, sample: Sampler): Column[] {
  if (columns.length === 0 || columns.some(({ field, isAsset }) => field !== undefined || isAsset))
    return columns;
  const ofOneAsset = columns.map((column) => ({
    ...column,
    asset: undefined,
    field: column.isNumbered ? `Column ${(column.position ?? 0) + 1}` : headingOf(column),
  }));
  const readings = [...(columns[0].isNumbered ? [] : partings(columns)), ofOneAsset];
  const namesWanted = (reading: Column[]): boolean =>
    wanted !== undefined &&
    matchName(
      reading.flatMap(({ field }) => field ?? []),
      wanted,
      false,
    ).length > 0;
  const formsBars = (reading: Column[]): boolean =>
    [...groupBy(reading, ({ asset }) => asset).values()]
      .slice(0, ASSETS_TRIED)
      .map(sample)
      .some((values) => findBars(values) ?? priceBesideVolume(values) !== undefined);
  return readings.find(formsBars) ?? readings.find(namesWanted) ?? columns;
}
