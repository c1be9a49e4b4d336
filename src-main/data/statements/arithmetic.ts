/** Shares times price is the value, whatever the columns are called. */
import { groupBy } from '../../shared/lists';
import type { AssetRow, TableColumn } from '../asset-tables/asset-table';
import { isNumber } from '../cells/cell-kind';
import { valueUnder } from '../parse/decimal-mark';
import type { Sheet } from './sections';

export type Product = Record<'shares' | 'price' | 'value', TableColumn>;
type Candidates = Record<keyof Product, TableColumn[]>;

/** Prices in pence, or in percent of a bond's face value; options on a hundred shares. */
const PRICE_UNITS = [1, 0.01, 100];
const SLACK = 0.005;
const EXACT = 1e-4;
const ROWS_TRIED = 40;
const MOST_CANDIDATES = 25;

export const isProduct = (shares: number, price: number, value: number, slack = SLACK): boolean =>
  PRICE_UNITS.some((unit) => Math.abs((shares * price * unit) / value - 1) <= slack);

function sampleOf({ rows }: Sheet): AssetRow[] {
  return rows.filter((_, at) => at % Math.ceil(rows.length / ROWS_TRIED) === 0);
}

/** With 0 where there is no number. */
function figuresOf(sheet: Sheet, columns: TableColumn[]): { column: TableColumn; figures: number[] }[] {
  const { grid, decimalMark } = sheet;
  const sample = sampleOf(sheet);
  return columns.slice(0, MOST_CANDIDATES).map((column) => {
    const cells = sample.map((row) => row.cells[column.index] ?? 0);
    return {
      column,
      figures: cells.map((cell) => (isNumber(grid.kind(cell)) ? valueUnder(decimalMark, grid, cell) : 0)),
    };
  });
}

/**
 * The columns that multiply out in at least half the rows or, where the others are converted, exactly in all those of
 * one currency. Of two factors, whole numbers are the shares.
 */
export function findProducts(sheet: Sheet, candidates: Candidates, currency?: TableColumn): Product[] {
  const [shares, prices, values] = [candidates.shares, candidates.price, candidates.value].map((own) =>
    figuresOf(sheet, own),
  );
  const currencies = sampleOf(sheet).map(({ cells }) => sheet.grid.text(cells[currency?.index ?? -1] ?? 0));
  const found = shares.flatMap((a) =>
    prices.flatMap((b) =>
      values.flatMap((c) => {
        if (new Set([a.column, b.column, c.column]).size < 3) return [];
        // A factor of 1 proves nothing.
        const tried = [...currencies.keys()].filter(
          (at) => c.figures[at] && [a, b].every(({ figures }) => figures[at] && figures[at] !== 1),
        );
        const within = (slack: number) => (at: number) =>
          b.figures[at] > 0 && isProduct(a.figures[at], b.figures[at], c.figures[at], slack);
        const holds =
          (tried.length > 0 && 2 * tried.filter(within(SLACK)).length >= tried.length) ||
          [...groupBy(tried, (at) => currencies[at]).values()].some((own) => own.every(within(EXACT)));
        const wholes = a.figures.filter(Number.isInteger).length - b.figures.filter(Number.isInteger).length;
        return holds ? { shares: a.column, price: b.column, value: c.column, wholes } : [];
      }),
    ),
  );
  return found.filter(
    (own) =>
      !found.some(
        (other) => other.shares === own.price && other.price === own.shares && other.wholes > own.wholes,
      ),
  );
}

/** The columns of money that the percentages of the account are shares of. */
export function findProportional(
  sheet: Sheet,
  percentages: TableColumn,
  candidates: TableColumn[],
): TableColumn[] {
  const [{ figures: shares }] = figuresOf(sheet, [percentages]);
  const largest = shares.indexOf(Math.max(...shares));
  if (new Set(shares.filter(Boolean)).size < 3) return [];
  return figuresOf(sheet, candidates)
    .filter(
      ({ figures }) =>
        figures[largest] > 100 &&
        shares.every(
          (share, at) =>
            !share || Math.abs(figures[at] / figures[largest] - share / shares[largest]) <= SLACK,
        ),
    )
    .map(({ column }) => column);
}
