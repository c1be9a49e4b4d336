/** The fields that the settings keep for each asset: how a column of each is known, and read. */
import { type AssetTable, type TableColumn } from '../../data/asset-tables/asset-table';
import { type ColumnRole } from '../../data/asset-tables/choose-column';
import { DETAIL_HEADINGS } from '../../data/asset-tables/details';
import { readReturns, readShares, readWeights } from '../../data/asset-tables/shares';
import { hasPercentVolatilities, readVolatilities, VOLATILITIES } from '../../data/asset-tables/volatilities';
import { InputError } from '../../engine/input-error';
import { currencyCode } from '../../shared/currencies';
import { LARGEST_HEDGE_COST } from '../../shared/settings/data';
import { WEIGHT_TOTAL_SLACK } from '../../shared/thresholds';
import { percentText, quoted } from '../../shared/wording';
import { parseYesOrNo } from '../../shared/yes-or-no';
import { HOLDING_COLUMNS } from './holding-columns';
import type { AssetField, AssetValues, HoldingField, TableOptions } from './result';

type Reader<Value> = (table: AssetTable, column: TableColumn, options: TableOptions) => (Value | null)[];

export const COMPOUND = /compound|geometric|cagr/i;

const numbers =
  (read: (...input: Parameters<Reader<number>>) => number[]): Reader<number> =>
  (...input) =>
    read(...input).map((value) => (Number.isNaN(value) ? null : value));

const readTexts: Reader<string> = ({ grid, rows }, { index }) =>
  rows.map(({ cells }) => grid.text(cells[index] ?? 0) || null);

const readSwitches: Reader<boolean> = (table, column) =>
  readTexts(table, column, {}).map((text, position) => {
    const value = parseYesOrNo(text ?? '');
    if (value !== undefined) return value;
    throw new InputError(
      `${table.grid.name}: under ${quoted(column.name)}, ${table.rows[position].label} has ${quoted(text ?? '')}. Write yes or no.`,
    );
  });

const readCurrencies: Reader<string> = (table, column) =>
  readTexts(table, column, {}).map((text, position) => {
    const code = text && currencyCode(text);
    if (code !== undefined) return code;
    throw new InputError(
      `${table.grid.name}: under ${quoted(column.name)}, ${table.rows[position].label} has ${quoted(text ?? '')}. Write a code such as USD, or GBX for pence.`,
    );
  });

function readHedgeCosts(...input: Parameters<Reader<number>>): number[] {
  const costs = readReturns(...input);
  if (!costs.some((cost) => Math.abs(cost) > LARGEST_HEDGE_COST)) return costs;
  throw new InputError(
    `${input[0].grid.name} has a cost of hedging beyond ${percentText(LARGEST_HEDGE_COST)} a year. Check the column and its unit.`,
  );
}

const holding = (field: HoldingField): ColumnRole & { read: Reader<number> } => ({
  ...HOLDING_COLUMNS[field],
  read: numbers(HOLDING_COLUMNS[field].read),
});

/** A published table gives one forecast both ways, and perhaps last year's too. The arithmetic one needs no conversion. */
function onlyArithmetic(columns: TableColumn[]): TableColumn | undefined {
  const [first, ...more] = columns.filter(({ heading }) => !COMPOUND.test(heading));
  return more.length === 0 && /arithmetic/i.test(first?.heading ?? '') ? first : undefined;
}

export const FIELDS: { [Field in AssetField]: ColumnRole & { read: Reader<AssetValues[Field]> } } = {
  expected: {
    noun: 'expected returns',
    heading: /return|expected|forecast|\bmeans?\b|^mu$|^cma$|e\[r\]|arithmetic|compound|geometric|cagr/i,
    unless:
      /histor|past|trailing|\bused\b|\bvol|\brisk(?![ -]?free| premi)|\b(?:st)?dev\b|deviation|shortfall/i,
    isNumeric: true,
    preferred: onlyArithmetic,
    read: numbers((...input) => readReturns(...input, hasPercentVolatilities(input[0]))),
  },
  volatility: { ...VOLATILITIES, read: numbers(readVolatilities) },
  benchmark: {
    noun: 'benchmark weights',
    heading: /benchmark|weight|allocation|market ?cap/i,
    unless: /\b(?:min|max|least|most|lower|upper|held|current|portfolio|holding)|return/i,
    isNumeric: true,
    read: numbers((...input) => readWeights(...input, WEIGHT_TOTAL_SLACK)),
  },
  min: {
    noun: 'least weights',
    heading: /^(?:min(?:imum)?|least|lower)(?:[ ._]*(?:weight|bound))?[ (%)]*$/i,
    isNumeric: true,
    read: numbers(readShares),
  },
  max: {
    noun: 'greatest weights',
    heading: /^(?:max(?:imum)?|most|upper)(?:[ ._]*(?:weight|bound))?[ (%)]*$/i,
    isNumeric: true,
    read: numbers(readShares),
  },
  group: {
    noun: 'groups',
    heading: /^(?:groups?|sector|region|industry|category|(?:asset )?class)$/i,
    isNumeric: false,
    read: readTexts,
  },
  inUse: {
    noun: 'assets in use',
    heading: /^(?:in use|use|included?)$/i,
    isNumeric: false,
    read: readSwitches,
  },
  currency: {
    noun: 'currencies',
    heading: DETAIL_HEADINGS.currency[0],
    isNumeric: false,
    read: readCurrencies,
  },
  hedged: {
    noun: 'hedged assets',
    heading: /^(?:currency[ -])?hedged\??$/i,
    isNumeric: false,
    read: readSwitches,
  },
  hedgeCost: {
    noun: 'costs of hedging',
    heading: /^hedg(?:e|ing) cost/i,
    isNumeric: true,
    read: numbers(readHedgeCosts),
  },
  proxy: { noun: 'proxies', heading: /^proxy$/i, isNumeric: false, read: readTexts },
  shares: holding('shares'),
  price: holding('price'),
  value: holding('value'),
  held: holding('held'),
  lot: holding('lot'),
  cost: holding('cost'),
};

export const ALL_FIELDS = Object.keys(FIELDS) as AssetField[];
