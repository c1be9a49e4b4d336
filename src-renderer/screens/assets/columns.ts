import type { AssetField } from '@main/analysis/contract';
import { parseShare } from '@main/shared/parse-share';
import { percent } from '@main/shared/presentation/format';
import type { Settings } from '@main/shared/settings/schema';
import { formatCount, percentText } from '@main/shared/wording';
import { parseYesOrNo } from '@main/shared/yes-or-no';
import type { AssetRow } from './rows';

export type CellValue = AssetRow[keyof AssetRow];

/** How the cells of a column are shown, copied and typed. */
export interface CellType {
  name: 'text' | 'switch' | 'percent';
  show(value: CellValue): string;
  /** In full, as it is edited and copied. */
  spell(value: CellValue): string;
  read(text: string): { value: CellValue } | { problem: string };
}

export type GridColumn = {
  /** A pasted column is headed with this, so it has to be a heading that a table may have. */
  label: string;
  hint: string;
  type: CellType;
  /** A track of a CSS grid. */
  width: string;
  total?(rows: AssetRow[]): string;
  /** Whether its values are kept, but have no effect under these settings. */
  isIdle?(settings: Settings): boolean;
  problem?(row: AssetRow, settings: Settings): string | undefined;
} & ({ key: AssetField; editable: true } | { key: Exclude<keyof AssetRow, AssetField>; editable?: false });

const LARGEST_SHARE = 10;

const asText = (value: CellValue): string => String(value ?? '');

const TEXT: CellType = {
  name: 'text',
  show: asText,
  spell: asText,
  read: (text) => ({ value: text.trim() || null }),
};

const SWITCH: CellType = {
  name: 'switch',
  show: (value) => (value ? 'Yes' : 'No'),
  spell: (value) => SWITCH.show(value),
  read(text) {
    const value = parseYesOrNo(text);
    return value === undefined ? { problem: 'Enter yes or no.' } : { value };
  },
};

const PERCENT: CellType = {
  name: 'percent',
  show: (value) => (value === null ? '' : percent(Number(value))),
  spell: (value) => (value === null ? '' : percentText(Number(value), 10)),
  read(text) {
    if (text.trim() === '') return { value: null };
    const value = parseShare(`${text.replace('−', '-').replace(',', '.').replace(/%\s*$/, '')}%`);
    if (Number.isNaN(value)) return { problem: 'Enter a percentage, such as 6.5.' };
    return Math.abs(value) > LARGEST_SHARE ? { problem: 'Enter from −1000 to 1000.' } : { value };
  },
};

const FIGURE = { type: PERCENT, width: '76px' };

const crossedBounds = ({ min, max }: AssetRow): string | undefined =>
  min !== null && max !== null && min > max ? 'The least weight is above the most.' : undefined;

export const COLUMNS: GridColumn[] = [
  {
    key: 'asset',
    label: 'Asset',
    hint: 'As named in the data.',
    type: TEXT,
    width: 'minmax(96px, 2fr)',
    total: () => 'Total',
  },
  {
    key: 'inUse',
    editable: true,
    label: 'In use',
    hint: 'Whether the portfolio may hold it. Space switches the selected rows.',
    type: SWITCH,
    width: '48px',
    total: (rows) => formatCount(rows.filter(({ inUse }) => inUse).length),
  },
  {
    key: 'group',
    editable: true,
    label: 'Group',
    hint: 'A sector or region whose total weight you can limit. Part several with semicolons.',
    type: TEXT,
    width: 'minmax(72px, 1fr)',
  },
  {
    key: 'history',
    label: 'History’s return',
    hint: 'The average return a year, above the data’s risk-free rate.',
    ...FIGURE,
  },
  {
    key: 'volatility',
    label: 'History’s volatility',
    hint: 'The standard deviation of returns, a year.',
    ...FIGURE,
  },
  {
    key: 'expected',
    editable: true,
    label: 'Expected return',
    hint: 'Your own figure, in percent a year, before the cash return is taken off.',
    ...FIGURE,
    isIdle: ({ expectations }) => expectations.source !== 'given',
    problem: ({ inUse, expected }, { expectations }) =>
      inUse && expected === null && expectations.source === 'given'
        ? 'It needs an expected return.'
        : undefined,
  },
  {
    key: 'benchmark',
    editable: true,
    label: 'Benchmark weight',
    hint: 'In percent. The weights must total 100%, and an empty cell is 0%.',
    ...FIGURE,
    width: '88px',
    total: (rows) =>
      rows.some(({ benchmark }) => benchmark !== null)
        ? percent(rows.reduce((total, { benchmark }) => total + (benchmark ?? 0), 0))
        : '',
  },
  {
    key: 'min',
    editable: true,
    label: 'Least weight',
    hint: 'In percent. It replaces the min weight of all assets.',
    ...FIGURE,
    problem: crossedBounds,
  },
  {
    key: 'max',
    editable: true,
    label: 'Most weight',
    hint: 'In percent. It replaces the max weight of all assets.',
    ...FIGURE,
    problem: crossedBounds,
  },
  {
    key: 'used',
    label: 'Used, less cash',
    hint: 'The expected return a year above cash that MVO uses, after any views.',
    ...FIGURE,
  },
];
