import type { AssetField } from '@main/analysis/contract';
import { parseShare } from '@main/shared/parse-share';
import { fixed, percent } from '@main/presentation/format';
import { currencyCode } from '@main/shared/currencies';
import { LARGEST_HEDGE_COST } from '@main/shared/settings/data';
import { LARGEST_AMOUNT, LARGEST_COST_BPS, LEAST_UNIT } from '@main/shared/settings/holdings';
import type { Settings } from '@main/shared/settings/schema';
import { formatCount, percentText } from '@main/shared/wording';
import { parseYesOrNo } from '@main/shared/yes-or-no';
import type { AssetRow } from './rows';

export type CellValue = AssetRow[keyof AssetRow];

/** How the cells of a column are shown, copied and typed. */
export interface CellType {
  name: 'text' | 'switch' | 'percent' | 'number';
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

const VOLATILITY: CellType = {
  ...PERCENT,
  read(text) {
    const read = PERCENT.read(text);
    return 'value' in read && Number(read.value) < 0 ? { problem: 'A volatility cannot be negative.' } : read;
  },
};

/** Whole numbers are shown without decimals, unless `decimals` is given. */
function numberType(least: number, most: number, advice: string, decimals?: number): CellType {
  return {
    name: 'number',
    show: (value) =>
      value === null ? '' : fixed(Number(value), decimals ?? (Number.isInteger(value) ? 0 : 2)),
    spell: (value) => (value === null ? '' : String(Number(Number(value).toPrecision(12)))),
    read(text) {
      if (text.trim() === '') return { value: null };
      if (text.includes(',')) return { problem: 'Use a decimal point and no commas.' };
      const value = Number(text.replace('−', '-'));
      return value >= least && value <= most ? { value } : { problem: advice };
    },
  };
}

const amountType = (decimals?: number): CellType =>
  numberType(-LARGEST_AMOUNT, LARGEST_AMOUNT, 'Enter a number.', decimals);
const positiveType = (decimals?: number): CellType =>
  numberType(LEAST_UNIT, LARGEST_AMOUNT, 'Enter a number above zero.', decimals);

const totalIn =
  (key: 'benchmark' | 'value' | 'held', format: (total: number) => string) =>
  (rows: AssetRow[]): string =>
    rows.some((row) => row[key] !== null)
      ? format(rows.reduce((total, row) => total + (row[key] ?? 0), 0))
      : '';

const FIGURE = { type: PERCENT, width: '70px' };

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
    key: 'pastVolatility',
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
    key: 'volatility',
    editable: true,
    label: 'Expected volatility',
    hint: 'Your own figure, in percent a year. An empty cell keeps history’s.',
    ...FIGURE,
    type: VOLATILITY,
    isIdle: ({ risk }) => risk.source !== 'given',
  },
  {
    key: 'benchmark',
    editable: true,
    label: 'Benchmark weight',
    hint: 'In percent. The weights must total 100%, and an empty cell is 0%.',
    ...FIGURE,
    width: '88px',
    total: totalIn('benchmark', percent),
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

export const COLUMNS_WITHOUT_HISTORY = COLUMNS.filter(
  ({ key }) => key !== 'history' && key !== 'pastVolatility',
).map((column): GridColumn =>
  column.key === 'volatility'
    ? {
        ...column,
        hint: 'Your own figure, in percent a year.',
        problem: ({ inUse, volatility }) =>
          inUse && volatility === null ? 'It needs a volatility.' : undefined,
      }
    : column,
);

/** The grid's other set of columns. */
export const HOLDING_COLUMNS: GridColumn[] = [
  { ...COLUMNS[0], total: () => 'These assets' },
  COLUMNS[1],
  {
    key: 'shares',
    editable: true,
    label: 'Shares',
    hint: 'The number held. A short position is negative.',
    type: amountType(),
    width: '104px',
  },
  {
    key: 'price',
    editable: true,
    label: 'Price',
    hint: 'Of one share today. Give one for any asset that may be bought, to get its trade in shares.',
    type: positiveType(2),
    width: '96px',
    problem: ({ shares, price }) => (shares && price === null ? 'These shares need a price.' : undefined),
  },
  {
    key: 'value',
    editable: true,
    label: 'Value',
    hint: 'Shares times price. Type it for a holding that has neither.',
    type: amountType(2),
    width: '128px',
    total: totalIn('value', fixed),
  },
  {
    key: 'held',
    editable: true,
    label: 'Held weight',
    hint: 'In percent of the whole portfolio. The rest is cash, and holdings with no history.',
    ...FIGURE,
    width: '88px',
    total: totalIn('held', percent),
  },
  {
    key: 'lot',
    editable: true,
    label: 'Lot size',
    hint: 'Shares are traded in multiples of this. An empty cell is 1.',
    type: positiveType(),
    width: '76px',
  },
  {
    key: 'cost',
    editable: true,
    label: 'Cost (bp)',
    hint: 'Basis points of the value traded. An empty cell takes the cost for all assets.',
    type: numberType(0, LARGEST_COST_BPS, `Enter from 0 to ${LARGEST_COST_BPS} basis points.`),
    width: '76px',
  },
];

const CURRENCY: CellType = {
  ...TEXT,
  read(text) {
    const value = text.trim() === '' ? null : currencyCode(text);
    return value === undefined ? { problem: 'Enter a code such as USD, or GBX for pence.' } : { value };
  },
};

const HEDGE_COST: CellType = {
  ...PERCENT,
  read(text) {
    const read = PERCENT.read(text);
    const most = 100 * LARGEST_HEDGE_COST;
    return 'value' in read && Math.abs(Number(read.value)) > LARGEST_HEDGE_COST
      ? { problem: `Enter from −${most} to ${most}.` }
      : read;
  },
};

const lacksBase = ({ data }: Settings): boolean => data.currency.base === undefined;

export const ORIGIN_COLUMNS: GridColumn[] = [
  { ...COLUMNS[0], total: () => 'All' },
  COLUMNS[1],
  {
    key: 'currency',
    editable: true,
    label: 'Currency',
    hint: 'That of its prices in the data, such as USD, or GBX for pence. It has no effect without a base currency.',
    type: CURRENCY,
    width: '80px',
    isIdle: lacksBase,
  },
  {
    key: 'currencySource',
    label: 'Said by',
    hint: 'A suggestion comes from its name, and counts only once you enter it.',
    type: TEXT,
    width: '124px',
  },
  {
    key: 'hedged',
    editable: true,
    label: 'Hedged',
    hint: 'A hedged asset keeps its local return, less the cost.',
    type: SWITCH,
    width: '68px',
    isIdle: lacksBase,
  },
  {
    key: 'hedgeCost',
    editable: true,
    label: 'Hedge cost',
    hint: 'In percent a year: about the foreign interest rate less your own, and negative if that is lower.',
    ...FIGURE,
    type: HEDGE_COST,
    isIdle: lacksBase,
  },
  { key: 'firstReturn', label: 'First return', hint: 'In its file.', type: TEXT, width: '96px' },
  {
    key: 'proxy',
    editable: true,
    label: 'Proxy',
    hint: 'An older series of the data, in use or not, to fill in its past from. An empty cell takes all the older assets.',
    type: TEXT,
    width: 'minmax(72px, 1fr)',
    isIdle: ({ data }) => data.history === 'common',
  },
  {
    key: 'explained',
    label: 'Explained',
    hint: 'The share of its variance that the series it is filled from explain.',
    ...FIGURE,
    width: '84px',
  },
];
