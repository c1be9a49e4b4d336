import Papa from 'papaparse';
import { parseShare } from '../analysis/settings/rule-names';
import { InputError } from '../engine/input-error';

/** A flag and the setting that it sets. */
export interface Flag {
  /** As commander takes it, such as `--trim <share>`. */
  syntax: string;
  help: string;
  /** A dotted path in the settings. Flags without one are handled in `load-project.ts`. */
  setting?: string;
  read?: (text: string, flag: string) => unknown;
}

export function share(text: string, flag: string): number {
  const value = parseShare(text);
  if (!Number.isFinite(value))
    throw new InputError(`${flag} cannot be "${text}". Write a number, such as 0.08 or 8%.`);
  return value;
}

function count(text: string, flag: string): number {
  if (!/^\d+(\.\d+)?$/.test(text.trim()))
    throw new InputError(`${flag} cannot be "${text}". Write a plain number, such as 12.`);
  return Number(text);
}

/** One line of CSV, so that a name with a comma can be quoted. */
function list(text: string): string[] {
  return (Papa.parse<string[]>(text, { delimiter: ',' }).data[0] ?? [])
    .map((item) => item.trim())
    .filter(Boolean);
}

function spans(text: string, flag: string): { from: string; to: string }[] {
  return list(text).map((span) => {
    const [from, to, extra] = span.split(':');
    if (!to || extra)
      throw new InputError(`${flag} cannot be "${span}". Write FROM:TO, such as 2000-01:2009-12.`);
    return { from, to };
  });
}

const PARSING = [
  ['unit <percent|decimal>', 'unit', 'the unit of returns'],
  ['date-order <dmy|mdy>', 'dateOrder', 'day or month first'],
  ['decimal-mark <point|comma>', 'decimalMark', 'the decimal mark'],
  ['table <name>', 'table', 'the table or sheet, by name or number'],
  ['encoding <name>', 'encoding', 'the text encoding, such as windows-1252'],
];

export const DATA_FLAGS: Flag[] = [
  { syntax: '--kind <prices|returns|log-returns>', setting: 'data.read.kind', help: 'what the numbers are' },
  ...PARSING.map(([syntax, key, help]) => ({ syntax: `--${syntax}`, setting: `data.read.${key}`, help })),
  { syntax: '--field <name>', setting: 'data.read.field', help: 'the measure to take, such as Close' },
  {
    syntax: '--periods-per-year <n>',
    setting: 'data.read.periodsPerYear',
    read: count,
    help: '252, 52, 12, 4 or 1',
  },
  { syntax: '--assets <A,B>', setting: 'data.assets', read: list, help: 'the assets to use' },
  { syntax: '--from <date>', setting: 'data.from', help: 'the first return, YYYY-MM or YYYY-MM-DD' },
  { syntax: '--to <date>', setting: 'data.to', help: 'the last return' },
  {
    syntax: '--frequency <weekly|monthly>',
    setting: 'data.frequency',
    help: 'compound to a lower frequency',
  },
  { syntax: '--risk-free <file|rate>', help: 'subtract a series, or an annual rate such as 3%' },
  {
    syntax: '--risk-free-column <name>',
    setting: 'data.riskFree.read.column',
    help: "its column; alone, a column of the assets' file",
  },
  {
    syntax: '--risk-free-kind <returns|yield>',
    setting: 'data.riskFree.read.kind',
    help: 'returns per period, or annual yields',
  },
  ...PARSING.map(([syntax, key]) => ({
    syntax: `--risk-free-${syntax}`,
    setting: `data.riskFree.read.${key}`,
    help: 'the same, for the risk-free file',
  })),
];

export const MANDATE_FLAGS: Flag[] = [
  { syntax: '--target <average|none|rate>', help: 'annual excess return, such as 8% (default: average)' },
  { syntax: '--at-least', setting: 'portfolio.atLeast', help: 'treat the target as a floor' },
  {
    syntax: '--risk-free-asset',
    setting: 'portfolio.riskFreeAsset',
    help: 'free borrowing and lending: no budget constraint',
  },
  { syntax: '--long-only', setting: 'constraints.longOnly', help: 'no short positions' },
  {
    syntax: '--min-weight <x>',
    setting: 'constraints.minWeight',
    read: share,
    help: 'the least weight of each asset',
  },
  {
    syntax: '--max-weight <x>',
    setting: 'constraints.maxWeight',
    read: share,
    help: 'the greatest weight of each asset',
  },
  {
    syntax: '--gross <x>',
    setting: 'constraints.gross',
    read: share,
    help: 'the greatest sum of absolute weights',
  },
  { syntax: '--constraints <file>', help: 'a JSON file of limits' },
  { syntax: '--solver <fast|glpk>', setting: 'portfolio.solver', help: 'glpk is a slow, independent check' },
];

/** These go to the parts of the settings that the command uses. */
export function ruleFlags(rulesIn: string[], gridsIn: string): Flag[] {
  const help =
    'of adaptive, mvo, shrinkage, student, equal, cvar:LEVEL, exponential:K, power:G, spectrum:LEVEL=MASS+...';
  return [
    ...rulesIn.map((part) => ({ syntax: '--rules <list>', setting: `${part}.rules`, read: list, help })),
    {
      syntax: '--levels <n>',
      setting: `${gridsIn}.levels`,
      read: count,
      help: "the adaptive rule's number of CVaR levels",
    },
    { syntax: '--trim <share>', setting: `${gridsIn}.trim`, read: share, help: 'its lowest level' },
    {
      syntax: '--radial-points <n>',
      setting: `${gridsIn}.radialPoints`,
      read: count,
      help: 'its grid for the radial law',
    },
  ];
}

export const ERROR_FLAGS: Flag[] = [
  {
    syntax: '--errors <elliptical|model-free|bootstrap>',
    setting: 'portfolio.errors',
    help: 'how uncertainty is found',
  },
  {
    syntax: '--finite-sample',
    setting: 'portfolio.finiteSample',
    help: 'widen the intervals for a short sample',
  },
  {
    syntax: '--resamples <n>',
    setting: 'portfolio.resamples',
    read: count,
    help: 'bootstrap resamples (default: 500)',
  },
  {
    syntax: '--block-length <n>',
    setting: 'portfolio.blockLength',
    read: count,
    help: 'periods in a bootstrap block',
  },
];

export const BACKTEST_FLAGS: Flag[] = [
  {
    syntax: '--window <n>',
    setting: 'backtest.window',
    read: count,
    help: 'periods in each estimation window',
  },
  { syntax: '--expanding', setting: 'backtest.expanding', help: 'let the window grow from the first period' },
  {
    syntax: '--rebalance <monthly|quarterly|yearly>',
    setting: 'backtest.rebalance',
    help: 'default: quarterly',
  },
  { syntax: '--start <date>', setting: 'backtest.start', help: 'the first out-of-sample period' },
  {
    syntax: '--cost-bps <x>',
    setting: 'backtest.costBps',
    read: count,
    help: 'cost of each trade, in basis points',
  },
  {
    syntax: '--sub-periods <FROM:TO,...>',
    setting: 'backtest.subPeriods',
    read: spans,
    help: 'default: decades',
  },
  {
    syntax: '--baseline <rule>',
    setting: 'backtest.baseline',
    help: 'the rule to compare with (default: mvo)',
  },
  {
    syntax: '--block-months <n>',
    setting: 'backtest.blockMonths',
    read: count,
    help: "the comparison's block length (default: 12)",
  },
];

export const STUDY_FLAGS: Flag[] = [
  {
    syntax: '--study <name>',
    setting: 'lab.study',
    help: 'covariance, efficiency, sensitivity, dependence, custom or my-data',
  },
  {
    syntax: '--law <list>',
    setting: 'lab.laws',
    read: list,
    help: 'of gaussian, laplace, t6 or t with any degrees above 2',
  },
  {
    syntax: '--periods <list>',
    setting: 'lab.periods',
    read: (text, flag) => list(text).map((item) => count(item, flag)),
    help: 'sample lengths',
  },
  {
    syntax: '--replications <n>',
    setting: 'lab.replications',
    read: count,
    help: 'samples for each law and length',
  },
  { syntax: '--asset-count <n>', setting: 'lab.assets', read: count, help: 'simulated assets (default: 5)' },
  {
    syntax: '--correlation <x>',
    setting: 'lab.correlation',
    read: share,
    help: 'between neighbouring assets (default: 0.5)',
  },
  {
    syntax: '--persistence <x>',
    setting: 'lab.persistence',
    read: share,
    help: 'autocorrelation of the returns',
  },
];

export const REPORT_FLAGS: Flag[] = [
  { syntax: '--title <text>', setting: 'report.title', help: "the report's title" },
  { syntax: '--author <text>', setting: 'report.author', help: 'its author' },
  { syntax: '--notes <text>', setting: 'report.notes', help: 'notes of your own' },
  {
    syntax: '--sections <list>',
    setting: 'report.sections',
    read: list,
    help: 'of data, settings, model, covariance, frontier, backtest, lab, method',
  },
];

export const RUN_FLAGS: Flag[] = [
  { syntax: '--seed <n>', setting: 'portfolio.seed', read: count, help: 'for all random draws (default: 1)' },
  { syntax: '--workers <n>', read: count, help: 'threads; results never depend on it' },
  {
    syntax: '--out <path>',
    help: 'also write the result: .json, .csv, .spectrafolio or text; for report, .html or .xlsx',
  },
  { syntax: '--json', help: 'print one JSON object' },
];

export function nameOf({ syntax }: Flag): string {
  return syntax.split(' ')[0];
}
