import type {
  BacktestResult,
  DataSummary,
  EstimateResult,
  FrontierResult,
  Scenario,
  StressResult,
  StudyRun,
} from '../analysis/contract';
import type { Basis } from '../shared/basis';
import { tradesTo } from '../shared/holdings/trade-list';
import { notesBlock, textColumn, type Block, type Table } from '../shared/presentation/blocks';
import { fixed } from '../shared/presentation/format';
import { PRINT } from '../shared/presentation/look';
import { backtestDetails, backtestSummary } from '../shared/presentation/sections/backtest';
import { backtestCharts } from '../shared/presentation/sections/backtest-charts';
import { bindingTable } from '../shared/presentation/sections/binding';
import { covarianceBlocks } from '../shared/presentation/sections/covariance';
import { dataBlocks } from '../shared/presentation/sections/data';
import { expectedReturnBlocks } from '../shared/presentation/sections/expected-returns';
import { frontierBlocks } from '../shared/presentation/sections/frontier';
import { METHOD_NOTE } from '../shared/presentation/sections/method';
import { modelBlocks } from '../shared/presentation/sections/model';
import {
  comparisonTable,
  portfolioFinding,
  riskSharesChart,
  solverTable,
  weightsChart,
  weightsTable,
} from '../shared/presentation/sections/portfolio';
import { sensitivityTable } from '../shared/presentation/sections/sensitivity';
import { settingsTable } from '../shared/presentation/sections/settings';
import { studyBlocks } from '../shared/presentation/sections/study';
import { tradeFinding } from '../shared/presentation/sections/trade-finding';
import { mainTradesTable, tradeFigures, tradeListTable } from '../shared/presentation/sections/trades';
import type { ReportSection } from '../shared/settings/schema';

/** Results that all follow from `basis`. */
export interface ReportContent {
  basis: Basis;
  version: string;
  /** `YYYY-MM-DD`. */
  date: string;
  data: DataSummary;
  estimate: EstimateResult;
  frontier?: FrontierResult;
  backtest?: BacktestResult;
  study?: StudyRun;
  stress: StressResult;
  /** Those kept in the project, each to be set beside `present`. */
  scenarios: Scenario[];
  present: Scenario;
}

export interface Section {
  title: string;
  blocks: Block[];
}

const paragraphs = (texts: string[]): Block[] => texts.map((text) => ({ kind: 'paragraph', text }));

function reproduction({ basis: { sources, settings }, version }: ReportContent): Table[] {
  const files = [
    ...sources.files,
    ...(sources.riskFree && settings.data.riskFree.source === 'file' ? [sources.riskFree] : []),
  ];
  const spaced = (value: unknown): string => JSON.stringify(value, null, 1).replace(/\n\s*/g, ' ');
  return [
    {
      kind: 'table',
      id: 'inputs',
      title: 'Input files',
      columns: [textColumn('File'), textColumn('Bytes'), textColumn('SHA-256')],
      rows: files.map(({ name, size, checksum }) => [name, fixed(size, 0), checksum]),
    },
    {
      kind: 'table',
      id: 'reproduction',
      title: 'Version and settings',
      columns: [textColumn('Item'), textColumn('Value')],
      rows: [
        ['Version', `Spectrafolio ${version}`],
        ['Seed', String(settings.portfolio.seed)],
        ...(['data', 'portfolio', 'constraints', 'holdings', 'backtest', 'lab'] as const).map((part) => [
          part[0].toUpperCase() + part.slice(1),
          spaced(settings[part]),
        ]),
      ],
    },
  ];
}

/** The report's sections in order. The first is its front page. */
export function outlineOf(content: ReportContent): Section[] {
  const { basis, data, estimate, frontier, backtest, study } = content;
  const { settings } = basis;
  const { notes, sections } = settings.report;
  const { assets, periodsPerYear, expectations } = estimate;
  const isHistory = expectations.source === 'history' && expectations.views === 0;
  const trades = tradesTo(estimate, settings.holdings);
  const optional: [ReportSection, string, () => Block[] | undefined][] = [
    ['data', 'The data', () => dataBlocks(data)],
    [
      'settings',
      'Settings and limits',
      () => [
        settingsTable(settings, estimate.target === null ? null : estimate.target * estimate.periodsPerYear),
        ...bindingTable(estimate, PRINT),
        ...solverTable(estimate),
      ],
    ],
    ['model', 'The fitted model', () => modelBlocks(estimate, PRINT)],
    [
      'covariance',
      'Covariances',
      () => covarianceBlocks(estimate, PRINT, { measure: 'correlation', clustered: true }),
    ],
    ['frontier', 'The frontier', () => frontier && frontierBlocks(frontier, estimate, PRINT)],
    [
      'backtest',
      'Backtest',
      () =>
        backtest && [
          ...backtestSummary(backtest, PRINT),
          ...backtestCharts(backtest, PRINT),
          ...backtestDetails(backtest, PRINT),
        ],
    ],
    ['lab', 'Simulation', () => study && studyBlocks(study, PRINT)],
    ['method', 'Method and its limits', () => paragraphs(METHOD_NOTE)],
  ];
  return [
    {
      title: 'Findings',
      blocks: [
        portfolioFinding(estimate),
        weightsChart(estimate, PRINT),
        comparisonTable(estimate, PRINT),
        ...notesBlock(estimate.notes),
      ],
    },
    ...(notes.trim() ? [{ title: 'Author’s notes', blocks: paragraphs(notes.trim().split(/\n\s*\n/)) }] : []),
    {
      title: 'The portfolios',
      blocks: [
        weightsTable(estimate, PRINT),
        ...sensitivityTable(estimate),
        riskSharesChart(estimate, PRINT, 'variance'),
      ],
    },
    ...(trades
      ? [
          {
            title: 'Trades',
            blocks: [
              tradeFinding(trades, estimate, settings.holdings),
              tradeFigures(trades),
              ...mainTradesTable(trades, { unlessShort: true }),
              tradeListTable(trades),
            ],
          },
        ]
      : []),
    ...(isHistory
      ? []
      : [
          {
            title: 'Expected returns',
            blocks: expectedReturnBlocks({ assets, periodsPerYear, ...expectations }, PRINT),
          },
        ]),
    ...optional.flatMap(([key, title, build]) => {
      const blocks = sections.includes(key) ? build() : undefined;
      return blocks ? [{ title, blocks }] : [];
    }),
    { title: 'To reproduce this report', blocks: reproduction(content) },
  ];
}
