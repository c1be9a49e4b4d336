import type { BacktestResult, Performance, RuleBacktest, TrackSummary } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { counted } from '../../shared/wording';
import { notesBlock, textColumn, type Block, type Cell, type Column, type Table } from '../blocks';
import { periodNoun } from '../format';
import { GLOSSARY } from '../glossary';
import { paletteOf, ruleColor, type Look } from '../look';
import { eventTables, ruleCell } from './events';
import { backtestFinding, isDecisive } from './finding';

const isCostly = ({ costBps, hasOwnCosts }: BacktestResult): boolean => costBps > 0 || hasOwnCosts;

/** The rules, and then the benchmark. */
export function contenders(
  { rules, benchmark }: BacktestResult,
  look: Look,
): (TrackSummary & { label: string; color: string; rule?: string })[] {
  const label =
    benchmark?.series ??
    (rules.some(({ rule }) => rule === 'benchmark') ? 'Benchmark, no costs' : 'Benchmark');
  return [
    ...rules.map((rule) => ({ ...rule, label: ruleLabel(rule.rule), color: ruleColor(rule.rule, look) })),
    ...(benchmark
      ? [
          {
            ...benchmark,
            label,
            color: rules.some(({ rule }) => rule === 'benchmark')
              ? paletteOf(look).text
              : ruleColor('benchmark', look),
          },
        ]
      : []),
  ];
}

type Statistic = Column & { key: keyof Performance };

function statistics(periodsPerYear: number): Statistic[] {
  return [
    { key: 'mean', label: 'Return a year', format: 'percent', hint: GLOSSARY.expectedReturn },
    { key: 'volatility', label: 'Volatility a year', format: 'percent', hint: GLOSSARY.volatility },
    { key: 'sharpe', label: 'Sharpe ratio', format: 'number', hint: GLOSSARY.sharpe },
    {
      key: 'expectedShortfall',
      label: `Shortfall a ${periodNoun(periodsPerYear)}`,
      format: 'percent',
      hint: GLOSSARY.expectedShortfall,
    },
    { key: 'maxDrawdown', label: 'Worst drawdown', format: 'percent', hint: GLOSSARY.maxDrawdown },
    { key: 'turnover', label: 'Turnover a year', format: 'percent1', hint: GLOSSARY.turnover },
    { key: 'gross', label: 'Gross exposure', format: 'percent1', hint: GLOSSARY.gross },
    { key: 'maxWeight', label: 'Largest weight', format: 'percent1', hint: GLOSSARY.maxWeight },
  ];
}

function performanceTable(
  result: BacktestResult,
  look: Look,
  id: string,
  title: string,
  pick: (rule: RuleBacktest) => Performance,
): Table {
  const columns = statistics(result.periodsPerYear);
  return {
    kind: 'table',
    id,
    title,
    columns: [textColumn('Rule'), ...columns],
    rows: result.rules.map((rule) => [
      ruleCell(rule.rule, look),
      ...columns.map(({ key }) => pick(rule)[key]),
    ]),
    sortable: true,
  };
}

function growthTable(result: BacktestResult, look: Look): Table {
  const { benchmark } = result;
  const relative: Statistic[] = [
    {
      key: 'trackingError',
      label: 'Tracking error a year',
      format: 'percent',
      hint: GLOSSARY.realisedTrackingError,
    },
    {
      key: 'informationRatio',
      label: 'Information ratio',
      format: 'number',
      hint: GLOSSARY.informationRatio,
    },
  ];
  const columns: Statistic[] = [
    {
      key: 'compoundGrowth',
      label: 'Compound growth a year',
      format: 'percent',
      hint: GLOSSARY.compoundGrowth,
    },
    { key: 'sortino', label: 'Sortino ratio', format: 'number', hint: GLOSSARY.sortino },
    ...(benchmark ? relative : []),
  ];
  const captions = [
    isCostly(result) && 'After costs.',
    benchmark?.series === null && 'The benchmark is rebalanced with the rules, free of costs.',
  ];
  return {
    kind: 'table',
    id: 'growth-and-tracking',
    title: benchmark ? 'Growth, downside and tracking' : 'Growth and downside',
    caption: captions.filter(Boolean).join(' ') || undefined,
    columns: [textColumn('Rule'), ...columns],
    rows: contenders(result, look).map(({ label, color, performance }) => [
      { value: label, color },
      ...columns.map(({ key }) => performance[key]),
    ]),
    sortable: true,
  };
}

function calendarYearsTable(result: BacktestResult, look: Look): Table[] {
  if (result.years.length === 0) return [];
  const all = contenders(result, look);
  return [
    {
      kind: 'table',
      id: 'calendar-years',
      title: 'Calendar years',
      caption: `Total returns${isCostly(result) ? ', after costs' : ''}.`,
      columns: [textColumn('Year'), ...all.map(({ label }): Column => ({ label, format: 'percent1' }))],
      rows: result.years.map(({ year, partial }, k) => [
        `${year}${partial ? ' (part)' : ''}`,
        ...all.map(({ yearReturns }) => yearReturns[k]),
      ]),
    },
  ];
}

function differencesTable(
  { rules, baseline, blockLength, periodsPerYear }: BacktestResult,
  look: Look,
): Table[] {
  const measures = [
    ['sharpe', 'Sharpe ratio', 'number3'],
    ['volatility', 'Volatility a year', 'percent'],
    ['expectedShortfall', `Shortfall a ${periodNoun(periodsPerYear)}`, 'percent'],
  ] as const;
  const rows = rules.flatMap(({ rule, versusBaseline }) => {
    if (!versusBaseline) return [];
    const cells = measures.flatMap(([key]): Cell[] => {
      const interval = versusBaseline[key];
      return [{ value: interval.estimate, muted: !isDecisive(interval) }, interval.lower, interval.upper];
    });
    return [[ruleCell(rule, look), ...cells]];
  });
  if (rows.length === 0) return [];
  const columns = measures.flatMap(([, group, format]) =>
    ['Difference', 'Low', 'High'].map((label) => ({ group, label, format, hint: GLOSSARY.interval })),
  );
  return [
    {
      kind: 'table',
      id: 'differences',
      title: `Differences from ${ruleLabel(baseline)}, with 95% intervals`,
      caption: `A paired bootstrap of circular blocks of ${counted(blockLength, periodNoun(periodsPerYear))}. Differences in grey italics cannot be told from noise.`,
      columns: [textColumn('Rule'), ...columns],
      rows,
    },
  ];
}

export function backtestSummary(result: BacktestResult, look: Look): Block[] {
  const costly = isCostly(result);
  return [
    backtestFinding(result),
    ...notesBlock(result.notes),
    performanceTable(
      result,
      look,
      'performance',
      costly ? 'Performance after costs' : 'Performance',
      ({ performance }) => performance,
    ),
    ...(costly
      ? [
          performanceTable(
            result,
            look,
            'before-costs',
            'Performance before costs',
            ({ beforeCosts }) => beforeCosts,
          ),
        ]
      : []),
    growthTable(result, look),
    ...differencesTable(result, look),
  ];
}

function subPeriodTables(result: BacktestResult, look: Look): Table[] {
  return result.subPeriods.map(({ from, to }, k) =>
    performanceTable(
      result,
      look,
      `sub-period-${k + 1}`,
      `${from} to ${to}`,
      ({ subPeriods }) => subPeriods[k],
    ),
  );
}

/** What follows the charts. */
export function backtestDetails(result: BacktestResult, look: Look): Table[] {
  return [
    ...calendarYearsTable(result, look),
    ...subPeriodTables(result, look),
    ...eventTables(result, look),
  ];
}
