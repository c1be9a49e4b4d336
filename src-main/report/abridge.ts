/** Cuts blocks down to what a page has room for. Whatever is cut says so. */
import type { EstimateResult } from '../analysis/contract';
import type { Block, Cell, Table } from '../presentation/blocks';
import { cellValue } from '../presentation/format';
import { PRINT } from '../presentation/look';
import { leadPortfolio, LEAST_HOLDING } from '../presentation/portfolio/arithmetic';
import { holdingsTable } from '../presentation/portfolio/weights-table';
import { tradeListTable } from '../presentation/trades/tables';
import { sizeOf, type TradeList } from '../presentation/trades/trade-list';
import { ruleLabel } from '../shared/rules/rule-names';
import { counted, formatCount } from '../shared/wording';

/** Above this many assets, the pages list only those that the lead portfolio holds. */
export const WIDE_UNIVERSE = 40;

export function clipped(text: string, most: number): string {
  return text.length > most
    ? `${[...text]
        .slice(0, most - 1)
        .join('')
        .trimEnd()}…`
    : text;
}

/** The end is kept too: it has a limit's bound, and tells one share class from another. */
function elided(text: string, most: number): string {
  const characters = [...text];
  const tail = Math.floor(most / 3);
  return characters.length > most ? `${clipped(text, most - tail)}${characters.slice(-tail).join('')}` : text;
}

function withRemark(table: Table, remark: string): Table {
  return { ...table, caption: [table.caption, remark].filter(Boolean).join(' ') };
}

export function firstRows(table: Table, most: number): Table {
  if (table.rows.length <= most) return table;
  const remark = `The first ${most} of ${formatCount(table.rows.length)} lines; the workbook has them all.`;
  return withRemark({ ...table, rows: table.rows.slice(0, most) }, remark);
}

export function clippedCells(table: Table, most: number): Table {
  const clip = (cell: Cell): Cell => {
    const value = cellValue(cell);
    if (typeof value !== 'string') return cell;
    return typeof cell === 'object' ? { ...cell, value: elided(value, most) } : elided(value, most);
  };
  return { ...table, rows: table.rows.map((row) => row.map(clip)) };
}

/** Drops the lines of assets that the lead does not hold, from any table with a column of assets. */
export function heldOnly(block: Block, estimate: EstimateResult): Block {
  // What a scenario held matters most where it is held no longer.
  if (block.kind !== 'table' || block.footer || block.id === 'scenario-weights') return block;
  const column = block.columns.findIndex(({ id }) => id === 'asset');
  if (column < 0) return block;
  const { weights } = leadPortfolio(estimate);
  const unheld = new Set<Cell>(estimate.assets.filter((_, i) => Math.abs(weights[i]) < LEAST_HOLDING));
  const rows = block.rows.filter((row) => !unheld.has(cellValue(row[column])));
  const cut = block.rows.length - rows.length;
  if (cut === 0) return block;
  const remark = `${counted(cut, 'line')} on assets that ${ruleLabel(estimate.lead)} does not hold: see the workbook.`;
  return rows.length > 0
    ? withRemark({ ...block, rows }, remark)
    : { kind: 'paragraph', text: `${block.title}. ${remark}` };
}

/** With many portfolios only the lead keeps its errors, so that the table fits across one page. */
function narrowHoldingsTable(estimate: EstimateResult): Table {
  const table = holdingsTable(estimate, PRINT);
  if (estimate.portfolios.length <= 3) return table;
  const isKept = table.columns.map(
    ({ group, id }) => !group || group === ruleLabel(estimate.lead) || id === 'weight',
  );
  const narrowed = <Item>(row: Item[]): Item[] => row.filter((_, c) => isKept[c]);
  return {
    ...table,
    columns: narrowed(table.columns),
    rows: table.rows.map(narrowed),
    footer: table.footer?.map(narrowed),
  };
}

/** The `most` largest of the lead's holdings, and one line for all other assets, so that each column keeps its total. */
export function largestWeightsTable(estimate: EstimateResult, most: number): Table {
  const table = narrowHoldingsTable(estimate);
  const held = leadPortfolio(estimate).weights.filter((weight) => Math.abs(weight) >= LEAST_HOLDING).length;
  const count = Math.min(held, most);
  const rest = table.rows.slice(count);
  if (rest.length < 2 || table.rows.length <= Math.min(most, WIDE_UNIVERSE)) return table;
  const totals = table.columns
    .slice(1)
    .map(({ id }, c) =>
      id === 'weight' ? rest.reduce((total, row) => total + Number(cellValue(row[c + 1])), 0) : '',
    );
  const rows = [
    ...table.rows.slice(0, count),
    [{ value: counted(rest.length, 'other'), muted: true }, ...totals],
  ];
  return withRemark({ ...table, rows }, 'The workbook lists every asset.');
}

export function largestTradesTable(list: TradeList, most: number): Table {
  const whole = tradeListTable(list);
  if (whole.rows.length <= most) return whole;
  const placed = list.trades.filter((trade) => sizeOf(trade) !== 0);
  const trades = placed.sort((a, b) => Math.abs(sizeOf(b)) - Math.abs(sizeOf(a))).slice(0, most);
  const remark = `${trades.length < placed.length ? `The ${most} largest of ${counted(placed.length, 'trade')}` : 'Only what is traded'}; the workbook has the whole list.`;
  return withRemark(tradeListTable({ ...list, trades }), remark);
}
