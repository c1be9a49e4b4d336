import type { BacktestResult, Interval, Performance, RuleBacktest } from '../../../analysis/contract';
import { ruleLabel } from '../../rules/rule-names';
import { counted, listed } from '../../wording';
import {
  notesBlock,
  textColumn,
  type Block,
  type Cell,
  type Column,
  type Finding,
  type Table,
} from '../blocks';
import { fixed, percent, periodNoun } from '../format';
import { GLOSSARY } from '../glossary';
import { ruleColor, type Look } from '../look';

const MOST_FAILURES_LISTED = 500;

const isDecisive = ({ lower, upper }: Interval): boolean => lower > 0 || upper < 0;
const ruleCell = (rule: string, look: Look): Cell => ({
  value: ruleLabel(rule),
  color: ruleColor(rule, look),
});

export function backtestFinding(result: BacktestResult): Finding {
  const { rules, baseline, dates, windows, window, periodsPerYear, expanding, rebalance, costBps } = result;
  const lead =
    rules.find(({ rule }) => rule === 'adaptive' && rule !== baseline) ??
    rules.find(({ rule }) => rule !== baseline) ??
    rules[0];
  const base = rules.find(({ rule }) => rule === baseline);
  const label = ruleLabel(lead.rule);
  const sharpe = (backtest?: RuleBacktest): string => fixed(backtest?.performance.sharpe ?? NaN);
  let text = `${label} had a Sharpe ratio of ${sharpe(lead)}${lead === base ? '.' : `, and could not be tested against ${ruleLabel(baseline)}.`}`;
  if (lead.ruinedOn) text = `${label} lost everything in ${lead.ruinedOn}.`;
  else if (lead.performance.sharpe === null)
    text = `${label} never invested: none of its windows could be solved.`;
  else if (lead.versusBaseline) {
    const difference = lead.versusBaseline.sharpe;
    text =
      `${label} had a Sharpe ratio of ${sharpe(lead)} against ${sharpe(base)} for ${ruleLabel(baseline)}, a difference that ` +
      `${isDecisive(difference) ? 'can' : 'cannot'} be told from noise (95% interval ${fixed(difference.lower, 3)} to ${fixed(difference.upper, 3)}).`;
  }
  text = [text, ...othersThatDiffer(result, lead)].join(' ');
  const length = counted(window, periodNoun(periodsPerYear));
  const detail =
    `${dates[0]} to ${dates.at(-1)}, out of sample: ${counted(windows.length, `${rebalance} rebalance`)} on ` +
    `${expanding ? `an expanding window that starts at ${length}` : `a rolling window of ${length}`}, ` +
    `${costBps > 0 ? `after costs of ${costBps} bp of each trade` : 'before costs'}.`;
  return { kind: 'finding', text, detail };
}

/** Whatever else did better than the baseline by more than noise, since the reader should not have to find it. */
function othersThatDiffer({ rules, baseline }: BacktestResult, lead: RuleBacktest): string[] {
  const base = rules.find(({ rule }) => rule === baseline);
  const named = (better: RuleBacktest[], figure: (rule: RuleBacktest) => string): string =>
    listed(
      better.map((rule) => `${ruleLabel(rule.rule)} (${figure(rule)})`),
      8,
    );
  const sharper = rules.filter((rule) => rule !== lead && (rule.versusBaseline?.sharpe.lower ?? 0) > 0);
  const calmer = rules.filter((rule) => (rule.versusBaseline?.volatility.upper ?? 0) < 0);
  const volatility = ({ performance }: RuleBacktest): string => percent(performance.volatility ?? NaN, 1);
  const sharpe = ({ performance }: RuleBacktest): string => fixed(performance.sharpe ?? NaN);
  if (!base) return [];
  return [
    ...(sharper.length > 0
      ? [`${named(sharper, sharpe)} beat ${named([base], sharpe)} on Sharpe ratio by more than noise.`]
      : []),
    ...(calmer.length > 0
      ? [
          `${named(calmer, volatility)} had less volatility than ${named([base], volatility)} by more than noise.`,
        ]
      : []),
  ];
}

function statistics(periodsPerYear: number): (Column & { key: keyof Performance })[] {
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

export function failuresTable({ rules }: BacktestResult, look: Look): Table[] {
  const rows = rules.flatMap(({ rule, failures }) =>
    failures.map(({ date, reason }) => [date, ruleCell(rule, look), reason]),
  );
  if (rows.length === 0) return [];
  const most = look.interactive ? MOST_FAILURES_LISTED : 24;
  return [
    {
      kind: 'table',
      id: 'failures',
      title: `Windows that could not be solved (${rows.length})`,
      caption: `The holdings were kept on these dates.${rows.length > most ? ` The first ${most} are listed.` : ''}`,
      columns: [textColumn('Date'), textColumn('Rule'), textColumn('Reason')],
      rows: rows
        .sort((a, b) => String(a[0]).localeCompare(String(b[0]), 'en', { numeric: true }))
        .slice(0, most),
    },
  ];
}

export function backtestSummary(result: BacktestResult, look: Look): Block[] {
  const costly = result.costBps > 0;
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
    ...differencesTable(result, look),
  ];
}

export function subPeriodTables(result: BacktestResult, look: Look): Table[] {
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
