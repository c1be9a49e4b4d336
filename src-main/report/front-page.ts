/** The first page of both reports, which a committee may read alone. Every part is bounded, so that it fits. */
import type { EstimateResult, Note } from '../analysis/contract';
import { forecastCautions } from '../presentation/ahead/forecast';
import type { ColumnId, Figure, Format, Table } from '../presentation/blocks';
import { answerNotes } from '../presentation/cautions/answer-notes';
import { foldNotes } from '../presentation/cautions/rank';
import { described } from '../presentation/descriptions';
import { besideTable, largestHoldingsTable } from '../presentation/portfolio/fact-sheet';
import { precisionFinding } from '../presentation/portfolio/findings';
import { leadFigures } from '../presentation/portfolio/lead';
import { reviewFinding } from '../presentation/review/review';
import { describeMandate, startingPoint } from '../presentation/settings/mandate';
import { tradeFinding } from '../presentation/trades/finding';
import { mainTradesTable } from '../presentation/trades/tables';
import { tradesTo, type TradeList } from '../presentation/trades/trade-list';
import { RANK } from '../shared/notes';
import { ruleLabel } from '../shared/rules/rule-names';
import type { Settings } from '../shared/settings/schema';
import { counted } from '../shared/wording';
import { clippedCells } from './abridge';
import { annualTargetOf, type ReportContent } from './content';

const HOLDINGS = 10;
/** What the heading, the mandate, the verdicts and the cautions may take between them. Letter is the shorter paper. */
const CHARACTERS = { A4: 1400, Letter: 1150 };
const LONGEST_NAME = { half: 25, whole: 34 };

export interface FrontPage {
  title: string;
  mandate: string;
  figures: Figure[];
  beside: Table;
  holdings: Table;
  trades?: Table;
  /** Whether to trade, and how sure the weights are. */
  verdicts: string[];
  cautions: string[];
  /** Those that there was no room for. */
  laterCautions: Note[];
}

/** Narrow enough for half a page. */
function narrowTrades(list: TradeList): Table | undefined {
  const [table] = mainTradesTable(list);
  if (!table) return undefined;
  const sizes: ColumnId[] = list.book.value ? ['change', 'value'] : ['change', 'to'];
  const hasShares = list.trades.some(({ shares }) => shares);
  const ids: ColumnId[] = [
    'asset',
    'action',
    ...(hasShares ? (['shares', 'price', 'value'] as const) : sizes),
  ];
  const kept = ids.map((id) => table.columns.findIndex((column) => column.id === id));
  const coarser: Partial<Record<Format, Format>> = { number: 'integer', percent: 'percent1' };
  return {
    ...table,
    caption: undefined,
    columns: kept
      .map((c) => table.columns[c])
      .map((column) => ({
        ...column,
        format: (column.id !== 'price' && coarser[column.format]) || column.format,
      })),
    rows: table.rows.map((row) => kept.map((c) => row[c])),
  };
}

function verdictsOf(estimate: EstimateResult, { holdings }: Settings, list?: TradeList): string[] {
  if (estimate.isReview && estimate.review) {
    const { text, detail = '' } = reviewFinding(estimate, estimate.review);
    return [text, detail];
  }
  return [...(list ? [tradeFinding(list, estimate, holdings).text] : []), precisionFinding(estimate)];
}

export function frontPageOf({ inputs: { settings }, estimate, data, forecast }: ReportContent): FrontPage {
  const list = tradesTo(estimate, settings.holdings);
  const trades = list && narrowTrades(list);
  const all = [...answerNotes(estimate, data.reading.notes, settings), ...forecastCautions(forecast)];
  const { title, firm, author, paper } = settings.report;
  const mandate =
    `${describeMandate(settings, estimate.assets.length, annualTargetOf(estimate))} ${startingPoint(settings)}`.trim();
  const verdicts = verdictsOf(estimate, settings, list);
  let room = CHARACTERS[paper] - [title, firm, author, mandate, ...verdicts].join('').length;
  const { shown: chief, folded } = foldNotes(all);
  const shown = chief.filter(
    ({ text, rank }, k) => (room -= text.length) >= 0 || k === 0 || rank === RANK.decision,
  );
  const later = [...chief, ...folded].filter((note) => note.severity === 'warning' && !shown.includes(note));
  return {
    title: estimate.isReview ? 'The holdings' : `The ${ruleLabel(estimate.lead)} portfolio`,
    mandate,
    // The table under them has the other portfolios' figures.
    figures: leadFigures(estimate, forecast).map((figure) => ({
      ...figure,
      details: figure.details?.slice(0, 1),
    })),
    beside: besideTable(estimate, forecast),
    holdings: described(
      clippedCells(
        largestHoldingsTable(estimate, HOLDINGS, !trades),
        LONGEST_NAME[trades ? 'half' : 'whole'],
      ),
      settings,
    ),
    trades: trades && described(clippedCells(trades, LONGEST_NAME.half), settings),
    verdicts,
    cautions: [
      ...shown.map(({ text }) => text),
      ...(later.length > 0 ? [`See “More cautions” for ${counted(later.length, 'other')}.`] : []),
    ],
    laterCautions: later,
  };
}
