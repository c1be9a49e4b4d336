/** Which of a statement's tables list what is held, and not trades, gains or the same holdings again. */
import { InputError } from '../../engine/input-error';
import { groupBy } from '../../shared/lists';
import { listed, simplified } from '../../shared/wording';
import { TableQuestionError } from '../asset-tables/asset-table';
import type { TableOptions } from '../asset-tables/contract';
import { CellKind } from '../cells/cell-kind';
import { isMarketValue, isTradeHeading } from './headings';
import type { PositionTable } from './position-table';
import { wordsIn } from './sections';

const TRADE = /^(?:buy|sell|bought|sold|kauf|verkauf|achat|vente|koop|verkoop|köp|sälj)\b/i;

/** The same from month to month, though headings may hold dates. */
export const layoutOf = ({ section }: PositionTable): string =>
  section.headings
    .map((heading) => simplified(heading).replace(/\d/g, ''))
    .filter(Boolean)
    .join(' ');

function listsTrades({ grid, section: { headings }, rows }: PositionTable): boolean {
  const dated = rows.filter(({ cells }) => cells.some((cell) => grid.kind(cell) === CellKind.date));
  if (2 * dated.length < rows.length) return false;
  const saysTrade = dated.filter(({ cells }) => wordsIn(grid, cells).some((word) => TRADE.test(word)));
  const isHeadedSo = headings.some(isTradeHeading);
  const isMostlyTrades = 2 * saysTrade.length >= dated.length;
  return headings.some(isMarketValue) ? isHeadedSo && isMostlyTrades : isHeadedSo || isMostlyTrades;
}

/** Shares with their worth say most. A guess from the only column of numbers says least. */
function fullness({ roles: { shares, price, value, weight }, isUnheaded }: PositionTable): number {
  if (isUnheaded) return 0;
  return (
    (value ? 3 : shares && price ? 2 : 0) +
    Number(Boolean(shares && value)) +
    Number(Boolean(shares ?? value ?? weight))
  );
}

const assetsIn = (tables: PositionTable[]): Set<string> =>
  new Set(tables.flatMap(({ rows }) => rows.flatMap(({ asset }) => asset ?? [])));

/** In the order of the file. Tables with the same headings are accounts or pages, and go together. */
export function chooseTables(all: PositionTable[], { section }: TableOptions, file: string): PositionTable[] {
  const kindsOf = (tables: PositionTable[]): PositionTable[][] => [
    ...groupBy(tables, (table) => table.section.tag ?? layoutOf(table)).values(),
  ];
  const ask = (problem: string): InputError =>
    new TableQuestionError(
      `${file} ${problem}`,
      'section',
      kindsOf(all).map(([{ rows, section: own }], at) => ({
        value: String(at + 1),
        label: `From row ${rows[0].number}: ${own.tag ?? listed(own.headings.filter(Boolean), 6)}`,
      })),
    );
  if (section !== undefined) {
    const wanted = section.split(',').map((number) => kindsOf(all)[Number(number) - 1]);
    if (!wanted.every(Boolean)) throw ask(`has no table ${section}. Choose the table of holdings.`);
    return all.filter((table) => wanted.some((kind) => kind.includes(table)));
  }
  const kinds = kindsOf(all.filter((table) => !listsTrades(table))).map((tables) => ({
    tables,
    assets: assetsIn(tables),
    fullness: Math.max(...tables.map(fullness)),
  }));
  const [main] = kinds
    .filter(({ assets }) => assets.size > 0)
    .sort((a, b) => b.fullness - a.fullness || b.assets.size - a.assets.size);
  if (!main && all.length === 0)
    throw new InputError(
      `${file} has no amounts beside the assets. Add weights, values, or shares with prices.`,
    );
  if (!main)
    throw ask(
      'seems to list trades, and not what is held. Export the positions, or choose the table to read.',
    );

  const others = kinds.filter((kind) => kind !== main && kind.tables[0].section.tag === undefined);
  const overlaps = ({ assets }: typeof main): boolean => [...assets].some((asset) => main.assets.has(asset));
  if (others.some((kind) => overlaps(kind) && kind.fullness === main.fullness))
    throw ask('lists the same assets in several tables. Choose the table of holdings.');
  const isMore = (kind: typeof main): boolean =>
    !overlaps(kind) &&
    !kind.tables.some(
      ({ section: own }) => own.headings.some(isTradeHeading) && !own.headings.some(isMarketValue),
    ) &&
    kind.tables.every(({ roles }) =>
      roles.shares ? (roles.value ?? roles.price) : roles.value && kind.assets.size > 0,
    );
  const chosen = new Set(
    [main, ...(main.tables[0].isInWeights ? [] : others.filter(isMore))].flatMap(({ tables }) => tables),
  );
  return all.filter((table) => chosen.has(table));
}
