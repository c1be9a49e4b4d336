/** The first page of both reports, which a committee may read alone. Every part is bounded, so that it fits. */
import type { Note } from '../analysis/contract';
import type { ColumnId, Figure, Format, Table } from '../presentation/blocks';
import { besideTable, cautionsOf, largestHoldingsTable } from '../presentation/portfolio/fact-sheet';
import { precisionFinding } from '../presentation/portfolio/findings';
import { leadFigures } from '../presentation/portfolio/lead';
import { describeMandate } from '../presentation/settings/mandate';
import { tradeFinding } from '../presentation/trades/finding';
import { mainTradesTable } from '../presentation/trades/tables';
import { tradesTo, type TradeList } from '../presentation/trades/trade-list';
import { ruleLabel } from '../shared/rules/rule-names';
import { counted } from '../shared/wording';
import { clippedCells } from './abridge';
import { annualTargetOf, type ReportContent } from './content';

const HOLDINGS = 10;
/** What the heading, the mandate and the cautions may take between them. Letter is the shorter paper. */
const CHARACTERS = { A4: 1200, Letter: 950 };
const TRADE_VERDICT_CHARACTERS = 250;
const LONGEST_NAME = { half: 25, whole: 34 };
const MOST_CAUTIONS = 4;

export interface FrontPage {
  title: string;
  mandate: string;
  figures: Figure[];
  beside: Table;
  holdings: Table;
  trades?: Table;
  /** How sure the weights are, and whether to trade. */
  verdicts: string[];
  cautions: string[];
  /** Those that there was no room for. */
  laterCautions: Note[];
}

/** Narrow enough for half a page. */
function narrowTrades(list: TradeList): Table | undefined {
  const [table] = mainTradesTable(list);
  if (!table) return undefined;
  const ids: ColumnId[] = ['asset', 'action', 'change', list.book.value ? 'value' : 'to'];
  const kept = ids.map((id) => table.columns.findIndex((column) => column.id === id));
  const coarser: Partial<Record<Format, Format>> = { number: 'integer', percent: 'percent1' };
  return {
    ...table,
    caption: undefined,
    columns: kept
      .map((c) => table.columns[c])
      .map((column) => ({ ...column, format: coarser[column.format] ?? column.format })),
    rows: table.rows.map((row) => kept.map((c) => row[c])),
  };
}

export function frontPageOf({ inputs: { settings }, estimate, data }: ReportContent): FrontPage {
  const list = tradesTo(estimate, settings.holdings);
  const trades = list && narrowTrades(list);
  const { source, cashReturn } = settings.expectations;
  const isAboveCash = {
    history: data.riskFreeRate !== 0,
    given: cashReturn !== 0,
    equilibrium: true,
    risk: true,
  }[source];
  const all = cautionsOf(estimate, data.reading.notes);
  const { title, firm, author, paper } = settings.report;
  const mandate = describeMandate(settings, estimate.assets.length, annualTargetOf(estimate));
  let room =
    CHARACTERS[paper] -
    (list ? TRADE_VERDICT_CHARACTERS : 0) -
    [title, firm, author, mandate].join('').length;
  const shown = all.filter(({ text }, k) => (room -= text.length) >= 0 || k === 0).slice(0, MOST_CAUTIONS);
  const later = all.slice(shown.length);
  return {
    title: `The ${ruleLabel(estimate.lead)} portfolio`,
    mandate,
    // The table under them has the other portfolios' figures.
    figures: leadFigures(estimate).map((figure) => ({ ...figure, details: figure.details?.slice(0, 1) })),
    beside: besideTable(estimate, isAboveCash),
    holdings: clippedCells(
      largestHoldingsTable(estimate, HOLDINGS, !trades),
      LONGEST_NAME[trades ? 'half' : 'whole'],
    ),
    trades: trades && clippedCells(trades, LONGEST_NAME.half),
    verdicts: [
      precisionFinding(estimate),
      ...(list ? [tradeFinding(list, estimate, settings.holdings).text] : []),
    ],
    cautions: [
      ...shown.map(({ text }) => text),
      ...(later.length > 0 ? [`See “More cautions” for ${counted(later.length, 'other')}.`] : []),
    ],
    laterCautions: later,
  };
}
