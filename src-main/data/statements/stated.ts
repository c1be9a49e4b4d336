/** What a statement says outside its tables of positions: the cash, the account's worth, its currency and rates. */
import { totalOf } from '../../shared/holdings/book';
import { groupBy } from '../../shared/lists';
import { warning } from '../../shared/notes';
import { listed } from '../../shared/wording';
import { CellKind, CellMark, isNumber, KIND_MASK } from '../cells/cell-kind';
import { currencyIn, currencyOfLabel } from '../cells/currency';
import type { Cell } from '../cells/grid';
import { readNumber } from '../cells/number-spelling';
import { valueUnder } from '../parse/decimal-mark';
import { isInBase, isTradeHeading, plain, roleOfHeading } from './headings';
import {
  hasTotalWord,
  isAccountValue,
  isCashBalance,
  isCurrencyCode,
  isGrandTotal,
  isPending,
  isSpendableCash,
} from './labels';
import { amountOf, describeLine, isSum, newLine, worthOfAll, type Line } from './line';
import { wordsIn, type Section, type Sheet, type SheetRow } from './sections';

export interface Stated {
  lines: Line[];
  /** The account's currency, and what others are worth in it. */
  base?: string;
  rates: Map<string, number>;
}

const TODAYS_COLUMN = /^(?:current|ending|closing) (?:total|value|balance)|^total$|^this period/;

const isCashLabel = (label: string): boolean =>
  isCashBalance(label) || isSpendableCash(label) || isPending(label);

function figureAt({ grid, decimalMark }: Sheet, cell: Cell = 0): number | undefined {
  const isPercent = grid.marks(cell) & (CellMark.percentSign | CellMark.percentFormat);
  return isNumber(grid.kind(cell)) && !isPercent ? valueUnder(decimalMark, grid, cell) : undefined;
}

function lineOf(sheet: Sheet, { number, cells }: SheetRow, label: string, cell: Cell): Line[] {
  const value = figureAt(sheet, cell);
  if (value === undefined) return [];
  const words = wordsIn(sheet.grid, cells);
  const currency =
    words.find(isCurrencyCode) ?? currencyOfLabel(label.replace(/:$/, '')) ?? sheet.grid.currency(cell);
  return [
    newLine({
      number,
      label,
      words,
      value,
      currency,
      role: isCashLabel(label) || isCurrencyCode(label) ? 'cash' : 'total',
    }),
  ];
}

/** "Cash: $1,200.50" in one cell. */
function inOneCell({ decimalMark }: Sheet, number: number, text: string): Line[] {
  const [, label = '', figure = ''] = /^([^:]+):\s*(.+)$/.exec(text) ?? [];
  const read = (isCashLabel(label) || isAccountValue(label)) && readNumber(figure);
  if (!read || read.code & CellMark.percentSign) return [];
  const groups =
    (read.code & KIND_MASK) ===
    (decimalMark === 'point' ? CellKind.commaOrThousands : CellKind.pointOrThousands);
  const value = groups ? Math.round(1000 * read.value) : read.value;
  return [
    newLine({
      number,
      label,
      value,
      currency: currencyIn(figure),
      role: isCashLabel(label) ? 'cash' : 'total',
    }),
  ];
}

/** A label with its figure to the right. */
function besideLabels(sheet: Sheet, { headings, tag, rows }: Section): Line[] {
  const { grid } = sheet;
  const today = [
    headings.findIndex((heading) => TODAYS_COLUMN.test(plain(heading))),
    headings.findIndex((heading) => roleOfHeading(heading) === 'value'),
  ].find((index) => index >= 0);
  const listsBalances = tag === undefined && headings.some((heading) => /balance|saldo/i.test(heading));
  // Elsewhere a bare "Total" may be of dividends or fees.
  const totalsAccount = tag === undefined ? headings.length === 0 : /net asset value/i.test(tag);
  const isLabel = (text: string): boolean =>
    isCashLabel(text) ||
    isAccountValue(text) ||
    (totalsAccount && isGrandTotal(text)) ||
    (listsBalances && isCurrencyCode(text));
  return rows.flatMap((row) =>
    row.cells.flatMap((cell, index) => {
      if (grid.kind(cell) !== CellKind.text) return [];
      const label = grid.text(cell);
      if (!isLabel(label)) return inOneCell(sheet, row.number, label);
      if (isCurrencyCode(label) && wordsIn(grid, row.cells).some(isCashLabel)) return [];
      if (today !== undefined && today > index) return lineOf(sheet, row, label, row.cells[today]);
      const [next] = row.cells
        .slice(index + 1)
        .filter(
          (own) =>
            grid.kind(own) > CellKind.missing &&
            (isNumber(grid.kind(own)) || !(isCurrencyCode(grid.text(own)) || isInBase(grid.text(own)))),
        );
      return lineOf(sheet, row, label, next);
    }),
  );
}

/** A heading with a figure below it for each account. */
function underHeadings(sheet: Sheet, { headings, rows }: Section): Line[] {
  return headings.flatMap((heading, index) => {
    if (!isCashLabel(heading) && !isAccountValue(heading)) return [];
    const all = rows.flatMap((row) => lineOf(sheet, row, heading, row.cells[index]));
    const summed = all.filter(({ words }) => words.some(hasTotalWord)).slice(-1);
    const own = summed.length > 0 ? summed : all;
    return own[0]?.role === 'total' ? [{ ...own[0], value: totalOf(own.map(amountOf)) }] : own;
  });
}

/** Figures that speak of cash in words that are not known. */
function otherCash(sheet: Sheet, { headings, rows }: Section): Line[] {
  if (headings.some(isTradeHeading)) return [];
  return rows.flatMap((row) => {
    const [label = ''] = wordsIn(sheet.grid, row.cells);
    const figure = row.cells.find((cell) => figureAt(sheet, cell));
    return figure && /\bcash\b/i.test(label)
      ? lineOf(sheet, row, label, figure).map((line) => ({ ...line, role: 'skip' as const }))
      : [];
  });
}

/** One balance is often stated in several ways, of which only one may count. */
function keepOneBalance(sections: Line[][], inTables: Line[]): void {
  const cash = sections.flat().filter(({ role }) => role === 'cash');
  const balances = cash.filter(({ label }) => !isPending(label));
  const preferred = (lines: Line[], test: (line: Line) => boolean): Line[] =>
    lines.some(test) ? lines.filter(test) : lines;
  const actual = preferred(balances, ({ label }) => !isSpendableCash(label));
  const block = sections.find((own) => own.includes(actual[0])) ?? [];
  // Each account may have a block of its own, with the same labels.
  const labels = new Set(block.map(({ label }) => label));
  const stated = preferred(
    preferred(
      actual.filter(({ label }) => labels.has(label)),
      ({ label }) => hasTotalWord(label),
    ),
    ({ words }) => words.some(isInBase),
  );
  const tables = new Set(inTables.map(({ table }) => table)).size;
  const hasAccounts = (same: Line[]): boolean => tables > 1 || same.every((line) => block.includes(line));
  const distinct = [...groupBy(stated, ({ value, currency }) => `${value} ${currency}`).values()].flatMap(
    (same) => same.filter(({ label }) => label === same[0].label).slice(0, hasAccounts(same) ? undefined : 1),
  );
  const inTable = inTables.filter(({ role }) => role === 'cash');
  const isListed = (amount: number): boolean =>
    isSum(amount, worthOfAll(inTable), inTable.length) ||
    inTable.some((line) => isSum(amount, amountOf(line), 1));
  const kept = new Set([...distinct, ...block.filter(({ label }) => isPending(label))]);
  for (const line of cash) {
    const isRepeat = isListed(line.value) || isListed(worthOfAll(distinct));
    if (!kept.has(line) || isRepeat || (inTable.length > 0 && isSpendableCash(line.label)))
      line.role = 'skip';
    else if (inTable.length > 0 && line.value !== 0)
      Object.assign(line, { role: 'skip', doubt: { once: 'skip', add: 'cash' } });
  }
}

export function findStated(sheet: Sheet, sections: Section[], inTables: Line[]): Stated {
  const { grid } = sheet;
  const stated: Stated = { lines: [], rates: new Map() };
  const found = sections.map((section) => {
    const { headings, tag = '' } = section;
    const rateAt = [tag, ...headings].some(isInBase)
      ? headings.findIndex((heading) => /rate/i.test(heading))
      : -1;
    for (const { cells } of section.rows) {
      const words = wordsIn(grid, cells);
      const [code, rate] = [words.find(isCurrencyCode), figureAt(sheet, cells[rateAt])];
      if (code && rate && rate > 0) stated.rates.set(code, rate);
      else if (code && words.some((word) => /^(?:base|account|reporting) currency$/.test(plain(word))))
        stated.base = code;
    }
    if (headings.some(isTradeHeading)) return [];
    const rows = section.rows.filter(
      ({ cells }) =>
        !wordsIn(grid, cells).some((word) => sheet.names.resolve(word).by === 'name' && !isCashLabel(word)),
    );
    const beside = besideLabels(sheet, { ...section, rows });
    return beside.length > 0 ? beside : underHeadings(sheet, { ...section, rows });
  });
  keepOneBalance(found, inTables);
  const unread = sections.flatMap((section) => (section.tag === undefined ? otherCash(sheet, section) : []));
  if (
    unread.length > 0 &&
    ![...inTables, ...found.flat()].some(({ role, doubt }) => role === 'cash' || doubt?.add === 'cash')
  ) {
    found.push(unread.filter(({ number }) => !found.flat().some((line) => line.number === number)));
    sheet.notes.push(
      warning(
        'cash-unread',
        `${grid.name} has ${listed(unread.map(describeLine))}, which is not counted. If it is the cash, make that row cash.`,
      ),
    );
  }
  return { ...stated, lines: found.flat() };
}
