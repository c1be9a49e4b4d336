/** The sections of the full report, and of the workbook. */
import { stressBlocks } from '../presentation/ahead/stress';
import { backtestCharts } from '../presentation/backtest/charts';
import { backtestDetails, backtestSummary } from '../presentation/backtest/summary';
import { notesBlock, textColumn, type Block, type Table } from '../presentation/blocks';
import { dataBlocks } from '../presentation/data/reading';
import { expectedReturnBlocks } from '../presentation/expectations/expected-returns';
import { sensitivityTable } from '../presentation/expectations/sensitivity';
import { fixed } from '../presentation/format';
import { isWithoutHistory, NO_HISTORY_METHOD } from '../presentation/given/words';
import { studyBlocks } from '../presentation/lab/study';
import { PRINT } from '../presentation/look';
import { covarianceBlocks } from '../presentation/model/covariance';
import { METHOD_NOTE } from '../presentation/model/method';
import { modelBlocks } from '../presentation/model/model';
import { bindingTable } from '../presentation/portfolio/binding';
import { comparisonTable } from '../presentation/portfolio/comparison';
import { sharesTable } from '../presentation/portfolio/fact-sheet';
import { leadFinding } from '../presentation/portfolio/findings';
import { frontierBlocks } from '../presentation/portfolio/frontier';
import { comparisonFinding } from '../presentation/portfolio/lead';
import {
  portfolioFinding,
  riskSharesChart,
  solverTable,
  weightsChart,
  weightsTable,
} from '../presentation/portfolio/portfolio';
import { groupShares } from '../presentation/portfolio/shares';
import { reviewBlocks } from '../presentation/review/review';
import { scenarioBlocks } from '../presentation/scenarios/comparison';
import { describeMandate } from '../presentation/settings/mandate';
import { assetSettingsTable, givenCorrelationsTable, settingsTable } from '../presentation/settings/tables';
import { fullMoveTable } from '../presentation/trades/full-move';
import { tradeListTable, tradeSummary } from '../presentation/trades/tables';
import { tradesTo, type TradeList } from '../presentation/trades/trade-list';
import { SECTION_TITLES, type ReportSection } from '../shared/settings/report';
import { firstRows, heldOnly, largestTradesTable, largestWeightsTable, WIDE_UNIVERSE } from './abridge';
import { aheadSections } from './ahead';
import { annualTargetOf, authorsNotes, paragraphs, type ReportContent, type Section } from './content';
import { originSections } from './origins';

/** In a wide universe, of the trades and of any other list but the holdings. */
const MOST_ROWS = { trades: 40, other: 15 };

export function groupsTable({ inputs, estimate }: ReportContent): Table[] {
  const shares = groupShares(estimate, inputs.settings.constraints.groups);
  return shares.length > 0 ? [sharesTable('groups', 'Groups', textColumn('Group'), shares)] : [];
}

export function reviewSection({ inputs, estimate }: ReportContent): Section[] {
  const blocks = reviewBlocks(estimate, inputs.settings);
  return blocks.length > 0 ? [{ title: 'Review of the holdings', blocks }] : [];
}

export function tradesSection(
  { inputs: { settings }, estimate }: ReportContent,
  tableOf: (list: TradeList) => Table,
): Section[] {
  const list = tradesTo(estimate, settings.holdings);
  if (!list) return [];
  return [
    {
      title: 'Trades',
      blocks: [
        ...tradeSummary(list, estimate, settings.holdings),
        tableOf(list),
        ...fullMoveTable(list, estimate, settings.holdings),
      ],
    },
  ];
}

function settingsInWords({ inputs: { settings }, estimate, backtest, study }: ReportContent): Table {
  const hasStudy = study && settings.report.sections.includes('lab');
  return settingsTable(settings, annualTargetOf(estimate), [
    ...(backtest ? [] : ['backtest' as const]),
    ...(hasStudy ? [] : ['lab' as const]),
    ...(isWithoutHistory(estimate) ? ['data' as const] : []),
  ]);
}

/** The settings are here unless they have a section of their own. */
function reproduction(content: ReportContent, more: Block[]): Section {
  const { sources, settings } = content.inputs;
  const files = [
    ...sources.files,
    ...(sources.riskFree && settings.data.riskFree.source === 'file' ? [sources.riskFree] : []),
    ...(sources.rates ?? []),
    ...(settings.ahead.factorFile ? [settings.ahead.factorFile] : []),
  ];
  const inputs: Table = {
    kind: 'table',
    id: 'inputs',
    title: `Made with Spectrafolio ${content.version} and the random seed ${settings.portfolio.seed}, from these files`,
    columns: [textColumn('File'), textColumn('Bytes'), textColumn('SHA-256')],
    rows: files.map(({ name, size, checksum }) => [name, fixed(size, 0), checksum]),
  };
  return {
    title: 'To reproduce this report',
    blocks: [
      ...(files.length > 0
        ? [inputs]
        : paragraphs([
            `Made with Spectrafolio ${content.version} from given figures alone, which the project and the workbook hold.`,
          ])),
      ...(settings.report.sections.includes('settings') ? [] : [settingsInWords(content)]),
      ...more,
    ],
  };
}

/** The expected returns, where they are not history's, and the sections that the user has chosen. */
function evidence(content: ReportContent): Section[] {
  const { inputs, data, estimate, frontier, backtest, study, stress, scenarios, present } = content;
  const { assets, periodsPerYear, expectations } = estimate;
  const builders: Record<ReportSection, () => Block[] | undefined> = {
    stress: () => stress && stressBlocks(stress, estimate, PRINT),
    scenarios: () =>
      scenarios.length > 0 ? scenarios.flatMap((kept) => scenarioBlocks(kept, present)) : undefined,
    data: () => dataBlocks(data),
    settings: () => [settingsInWords(content), ...bindingTable(estimate, PRINT), ...solverTable(estimate)],
    model: () => (isWithoutHistory(data) ? undefined : modelBlocks(estimate, PRINT)),
    covariance: () => covarianceBlocks(estimate, PRINT, { measure: 'correlation', clustered: true }),
    frontier: () => frontier && frontierBlocks(frontier, estimate, PRINT, estimate.lead),
    backtest: () =>
      backtest && [
        ...backtestSummary(backtest, PRINT),
        ...backtestCharts(backtest, PRINT, estimate.lead),
        ...backtestDetails(backtest, PRINT),
      ],
    lab: () => study && studyBlocks(study, PRINT),
    method: () => paragraphs(isWithoutHistory(data) ? [NO_HISTORY_METHOD] : METHOD_NOTE),
  };
  const isHistory = expectations.source === 'history' && expectations.views === 0;
  return [
    ...(isHistory
      ? []
      : [
          {
            title: 'Expected returns',
            blocks: expectedReturnBlocks({ assets, periodsPerYear, ...expectations }, PRINT),
          },
        ]),
    ...(Object.keys(builders) as ReportSection[]).flatMap((key) => {
      const blocks = inputs.settings.report.sections.includes(key) ? builders[key]() : undefined;
      return blocks ? [{ title: SECTION_TITLES[key], blocks }] : [];
    }),
  ];
}

/** What follows the first page in the full report. */
export function fullOutline(content: ReportContent): Section[] {
  const { inputs, estimate } = content;
  const isWide = estimate.assets.length > WIDE_UNIVERSE;
  const shortened = (block: Block): Block =>
    isWide && block.kind === 'table' && block.sortable ? firstRows(block, MOST_ROWS.other) : block;
  const abridged = (block: Block): Block => shortened(isWide ? heldOnly(block, estimate) : block);
  const comparison = comparisonFinding(estimate);
  // More bars for each of many assets would be too thin to print.
  const charted = isWide
    ? {
        ...estimate,
        portfolios: estimate.portfolios.filter(({ rule }) => rule === estimate.lead || rule === 'mvo'),
      }
    : estimate;
  const portfolios: Section = {
    title: 'The portfolios',
    blocks: [
      { ...comparison, detail: [comparison.detail, leadFinding(estimate)].join(' ').trim() },
      comparisonTable(estimate, PRINT),
      ...notesBlock(estimate.notes.filter(({ severity }) => severity !== 'warning')),
      weightsChart(charted, PRINT),
      isWide || estimate.portfolios.length > 2
        ? largestWeightsTable(estimate, Infinity)
        : weightsTable(estimate, PRINT),
      ...groupsTable(content),
      ...sensitivityTable(estimate).map(abridged),
      riskSharesChart(charted, PRINT, 'variance'),
    ],
  };
  return [
    ...authorsNotes(inputs.settings.report.notes),
    ...(estimate.isReview ? [] : [portfolios]),
    ...reviewSection(content).map(({ title, blocks }) => ({ title, blocks: blocks.map(shortened) })),
    ...aheadSections(content).map(({ title, blocks }) => ({ title, blocks: blocks.map(shortened) })),
    ...originSections(content).map(({ title, blocks }) => ({ title, blocks: blocks.map(shortened) })),
    ...tradesSection(content, (list) => largestTradesTable(list, isWide ? MOST_ROWS.trades : Infinity)),
    ...evidence(content).map(({ title, blocks }) => ({ title, blocks: blocks.map(abridged) })),
    reproduction(content, []),
  ];
}

/** Nothing is cut, whatever the report's length. */
export function workbookOutline(content: ReportContent): Section[] {
  const {
    inputs: { settings },
    estimate,
  } = content;
  return [
    {
      title: 'Findings',
      blocks: [
        ...paragraphs([describeMandate(settings, estimate.assets.length, annualTargetOf(estimate))]),
        portfolioFinding(estimate),
        comparisonTable(estimate, PRINT),
        ...notesBlock(estimate.notes),
      ],
    },
    ...authorsNotes(settings.report.notes),
    {
      title: 'The portfolios',
      blocks: [
        weightsTable(estimate, PRINT),
        ...groupsTable(content),
        ...sensitivityTable(estimate, Infinity),
      ],
    },
    ...reviewSection(content),
    ...aheadSections(content),
    ...originSections(content),
    ...tradesSection(content, tradeListTable),
    ...evidence(content),
    reproduction(content, [...assetSettingsTable(settings), ...givenCorrelationsTable(settings)]),
  ];
}
