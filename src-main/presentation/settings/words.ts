/** Every setting in words, for the report's table and the scenarios' differences. A new field or part of the schema does not compile until it is here. */
import { accountLabel, accountsInUse } from '../../shared/holdings/accounts';
import { totalOf } from '../../shared/holdings/book';
import { groupBy } from '../../shared/lists';
import { shockText } from '../../shared/parse-shock';
import { ruleLabel } from '../../shared/rules/rule-names';
import { describeLimits } from '../../shared/settings/constraints';
import type { Correlations } from '../../shared/settings/risk';
import { resamplesOf, type Settings } from '../../shared/settings/schema';
import { counted, listed, percentText } from '../../shared/wording';
import { describeView } from '../expectations/views';
import { fixed, frequencyName } from '../format';
import { money } from '../trades/money';
import { describeGoal, describeSource } from './mandate';

/** `items` are the values themselves, where the text only sums them up. */
export type Line = [label: string, text: string | string[], items?: string[]];
/** `within` names the field whose line also says this one. A setting that is unset or has no effect is falsy. */
type Words<Part> = Record<keyof Part, Line | { within: keyof Part } | false | undefined>;

const MOST_NAMES = 30;
const MOST_GROUPED = 8;

function linesOf<Part>(words: Words<Part>): Line[] {
  return Object.values<Words<Part>[keyof Part]>(words).filter((entry): entry is Line => Array.isArray(entry));
}

function optional<Value>(
  label: string,
  value: Value | undefined,
  text: (value: Value) => string = String,
): Line | undefined {
  return value === undefined ? undefined : [label, text(value)];
}

function byAsset<Value>(
  label: string,
  values: Record<string, Value>,
  text: (value: Value) => string = String,
): Line | false {
  const items = Object.entries(values).map(([name, value]) => `${name} ${text(value)}`);
  return items.length > 0 && [label, `For ${counted(items.length, 'asset')}, listed in the workbook`, items];
}

const share = (value: number): string => percentText(value, 4);
const spansText = (spans: { from: string; to: string }[]): string =>
  spans.map(({ from, to }) => `${from} to ${to}`).join(', ');
const ruleNames = (rules: string[]): string => rules.map(ruleLabel).join(', ');
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

type Reading = Settings['data']['read'];

function readingWords(read: Reading): Words<Reading> {
  const orders = { dmy: 'Day first', mdy: 'Month first' };
  return {
    kind: optional('The files hold', read.kind, capitalised),
    unit: optional('Unit', read.unit, capitalised),
    periodsPerYear: optional(
      'Periods',
      read.periodsPerYear,
      (count) => `${capitalised(frequencyName(count))}, ${count} a year`,
    ),
    dateOrder: optional('Dates', read.dateOrder, (order) => orders[order]),
    decimalMark: optional('Decimal mark', read.decimalMark, capitalised),
    table: optional('Table', read.table),
    encoding: optional('Encoding', read.encoding),
    field: optional('Field', read.field),
    minPeriods: optional('Least history', read.minPeriods, (count) => counted(count, 'period')),
    headingRows: optional('Heading rows', read.headingRows),
    headingShift: optional('Headings', read.headingShift, (shift) =>
      shift === 'right' ? 'Moved one column right' : 'Not moved',
    ),
    dateColumn: optional('Column of dates', read.dateColumn),
    columnRoles: read.columnRoles && [
      'Roles of columns',
      read.columnRoles.map(({ column, role }) => `${column}: ${role}`),
    ],
    layoutFile: optional('That layout is for', read.layoutFile),
  };
}

function riskFreeWords({
  source,
  annualRate,
  read,
}: Settings['data']['riskFree']): Words<Settings['data']['riskFree']> {
  const sources = {
    none: 'None',
    rate: `${percentText(annualRate, 4)} a year`,
    column: 'A column of the data',
    file: 'From a file',
  };
  const { column, kind, ...parsing } = read;
  const lines = [
    optional('Column', column),
    optional('It holds', kind, capitalised),
    ...linesOf(readingWords(parsing)),
  ];
  return {
    source: ['Risk-free rate', sources[source]],
    annualRate: { within: 'source' },
    read: ['The rate is read with', lines.flatMap((line) => (line ? `${line[0]}: ${line[1]}` : []))],
  };
}

/** A line for each value, with the assets that have it. */
function grouped<Value>(label: string, values: Record<string, Value>, text: (value: Value) => string): Line {
  const pairs = Object.entries(values).map(([asset, value]) => ({ asset, words: text(value) }));
  const groups = [...groupBy(pairs, ({ words }) => words)];
  return [
    label,
    groups.map(
      ([words, own]) =>
        `${listed(
          own.map(({ asset }) => asset),
          MOST_GROUPED,
        )} ${words}`,
    ),
    pairs.map(({ asset, words }) => `${asset} ${words}`),
  ];
}

function currencyWords({
  base,
  assets,
  others,
  hedged,
  quotes,
  read,
}: Settings['data']['currency']): Words<Settings['data']['currency']> {
  const isUsed = base !== undefined;
  return {
    base: optional('Base currency', base),
    assets: isUsed && grouped('Currencies', assets, (code) => `in ${code}`),
    others: isUsed && optional('Other assets are in', others),
    hedged: isUsed && grouped('Hedged', hedged, (cost) => `at ${percentText(cost)} a year`),
    quotes: isUsed && grouped('Rates read', quotes, (pair) => `as ${pair}`),
    read: isUsed && [
      'The rates are read with',
      linesOf(readingWords(read)).map(([label, text]) => `${label}: ${text}`),
    ],
  };
}

function dataLines({ data }: Settings): Line[] {
  const { assets, from, to, frequency, history, proxies, currency, riskFree, read } = data;
  const filledFor = { stress: 'for the stress tests and the projection', longest: 'for every result' };
  const words: Words<Omit<Settings['data'], 'read' | 'riskFree' | 'currency'>> = {
    assets: ['Assets', assets ? listed(assets, MOST_NAMES) : 'All in the files'],
    from: ['Dates used', `From ${from ?? 'the first'} to ${to ?? 'the last'}`],
    to: { within: 'from' },
    frequency: optional('Returns compounded to', frequency, capitalised),
    history: history !== 'common' && ['Past of young assets', `Filled in ${filledFor[history]}`],
    proxies: history !== 'common' && grouped('Proxies', proxies, (old) => `from ${old}`),
  };
  return [
    ...linesOf(words),
    ...linesOf(currencyWords(currency)),
    ...linesOf(riskFreeWords(riskFree)),
    ...linesOf(readingWords(read)),
  ];
}

function portfolioWords(settings: Settings, annualTarget: number | null): Words<Settings['portfolio']> {
  const { portfolio } = settings;
  const { rules, lead, riskFreeAsset, ownBeta, levels, trim, radialPoints, errors, blockLength } = portfolio;
  const resamples =
    counted(resamplesOf(portfolio), 'resample') + (blockLength ? `, in blocks of ${blockLength}` : '');
  const corrected = portfolio.finiteSample ? ', with the finite-sample correction' : '';
  const intervals = {
    auto: `The kind that the diagnostics call for${corrected}; if the bootstrap, ${resamples}`,
    none: 'None',
    elliptical: `Elliptical${corrected}`,
    'model-free': `Model-free${corrected}`,
    bootstrap: `Block bootstrap, ${resamples}`,
  };
  return {
    target: ['Goal', describeGoal(settings, annualTarget)],
    targetRate: { within: 'target' },
    targetVolatility: { within: 'target' },
    atLeast: { within: 'target' },
    relative: { within: 'target' },
    review: { within: 'target' },
    riskFreeAsset: [
      'Budget',
      riskFreeAsset
        ? 'Free borrowing and lending at the risk-free rate'
        : 'Fully invested: the weights total 100%',
    ],
    rules: ['Rules', ruleNames(rules)],
    // A report always has the holdings and the benchmark beside the rules.
    comparisons: false,
    lead: lead !== undefined && rules.includes(lead) && ['Lead rule', ruleLabel(lead)],
    ownBeta: ownBeta && ['Beta', 'Measured by each rule’s own risk'],
    errors: ['Intervals', intervals[errors]],
    finiteSample: { within: 'errors' },
    resamples: { within: 'errors' },
    blockLength: { within: 'errors' },
    levels: [
      'Adaptive grids',
      `${levels} CVaR levels from ${percentText(trim)} to ${percentText(1 - trim)}; ${radialPoints} radial points`,
    ],
    trim: { within: 'levels' },
    radialPoints: { within: 'levels' },
    solver: ['Solver', portfolio.solver === 'glpk' ? 'glpk.js' : 'Built in'],
    timeLimit: optional('Time for the search', portfolio.timeLimit, (seconds) => `At most ${seconds} s`),
    seed: ['Random seed', String(portfolio.seed)],
  };
}

function expectationWords(settings: Settings): Words<Settings['expectations']> {
  const { source, given, cashReturn, views } = settings.expectations;
  return {
    source: ['Expected returns', describeSource(settings)],
    compound: { within: 'source' },
    premium: { within: 'source' },
    given: source === 'given' && byAsset('Given figures', given, share),
    cashReturn: source !== 'given' &&
      cashReturn !== 0 && ['Return of cash', `${percentText(cashReturn)} a year`],
    views: [
      'Views',
      views.map((view) => `${describeView(view)}, with ${percentText(view.confidence)} confidence`),
    ],
  };
}

function riskWords({ risk: { source, volatilities, correlations } }: Settings): Words<Settings['risk']> {
  const isGiven = source === 'given';
  const pairsOf = ({ assets, matrix }: Correlations): string[] =>
    matrix.flatMap((row, i) =>
      row.slice(0, i).map((value, j) => `${[assets[j], assets[i]].sort().join(' with ')} ${value ?? 'none'}`),
    );
  return {
    source: [
      'Risk model',
      { history: 'History as it is', robust: 'Robust', given: 'Your own figures' }[source],
    ],
    volatilities: isGiven && byAsset('Given volatilities', volatilities, share),
    correlations: isGiven &&
      correlations && [
        'Given correlations',
        `For ${counted(correlations.assets.length, 'asset')}, listed in the workbook`,
        pairsOf(correlations),
      ],
  };
}

function benchmarkWords({ benchmark: { weights, series } }: Settings): Words<Settings['benchmark']> {
  return {
    weights: byAsset('Benchmark weights', weights, share),
    series: optional('Benchmark series', series),
  };
}

function holdingWords({ holdings }: Settings): Words<Settings['holdings']> {
  const { weights, shares, values, cash, cashFlow, currency, others, costBps, horizon, riskPrice } = holdings;
  const isHeld = [weights, shares, values].some((amounts) => Object.keys(amounts).length > 0) || cash !== 0;
  return {
    weights: byAsset('Weights held', weights, share),
    shares: byAsset('Shares held', shares),
    values: byAsset('Values held', values),
    prices: byAsset('Prices', holdings.prices),
    cash: cash !== 0 && ['Cash held', money(cash, currency)],
    currency: optional('Currency of the holdings', holdings.currency),
    total: optional('Portfolio value', holdings.total, (total) => money(total, currency)),
    others: isHeld && ['Holdings not in use', others === 'keep' ? 'Kept fixed' : 'Sold'],
    fates: byAsset('Kept or sold by name', holdings.fates),
    reading: undefined,
    quotes: undefined,
    basis: byAsset('Cost basis', holdings.basis, (lots) => fixed(totalOf(lots.map(({ paid }) => paid)))),
    accounts: holdings.accounts.length > 1 && ['Accounts', accountsInUse(holdings).map(accountLabel)],
    account: { within: 'accounts' },
    cashFlow: cashFlow !== 0 && [
      cashFlow > 0 ? 'Deposit' : 'Withdrawal',
      money(Math.abs(cashFlow), currency),
    ],
    buyOnly: holdings.buyOnly && ['Sales', 'None: the orders only buy'],
    lots: byAsset('Lot sizes', holdings.lots),
    fractional: holdings.fractional && ['Fractional shares', 'Allowed'],
    minTrade: optional('Least order', holdings.minTrade, (least) => money(least, currency)),
    costBps: isHeld && ['Trading cost', `${costBps} bp of the value traded`],
    costs: byAsset('Costs by name', holdings.costs),
    buyCosts: byAsset('Costs of buying', holdings.buyCosts),
    sellCosts: byAsset('Costs of selling', holdings.sellCosts),
    gainsTax: holdings.gainsTax > 0 && ['Tax on gains', share(holdings.gainsTax)],
    weighCosts: holdings.weighCosts && ['Costs and tax', 'Weighed in each optimised rule’s objective'],
    rule: optional('Trade to', holdings.rule, ruleLabel),
    withinLimits: holdings.withinLimits && [
      'Trades to a yardstick',
      'Go to the nearest portfolio within the limits',
    ],
    horizon: isHeld && [
      'A move must pay',
      `Within ${horizon === 1 ? 'a year' : `${horizon} years`}, with a point of volatility worth ${riskPrice} points of return`,
    ],
    riskPrice: { within: 'horizon' },
  };
}

function aheadWords({ ahead }: Settings): Words<Settings['ahead']> {
  const { horizons, years, yearlyFlow, inflation, wealthGoal, factorFile, factors, shocks } = ahead;
  return {
    horizons: horizons.length > 0 && ['Horizons', horizons.join(', ')],
    years: optional('Projected for', years, (count) => counted(count, 'year')),
    yearlyFlow: yearlyFlow !== 0 && [
      yearlyFlow > 0 ? 'Yearly deposit' : 'Yearly withdrawal',
      `${share(Math.abs(yearlyFlow))} of the starting value`,
    ],
    inflation: inflation !== 0 && ['Inflation', `${share(inflation)} a year`],
    wealthGoal: optional('Goal for wealth', wealthGoal, (goal) => `${share(goal)} of the starting value`),
    factorFile: optional('Factor file', factorFile, ({ name }) => name),
    factors: factors.length > 0 && ['Factors', listed(factors, MOST_NAMES)],
    shocks: ['Shocks', shocks.map(shockText)],
  };
}

function stressWords({ stress: { periods } }: Settings): Words<Settings['stress']> {
  return { periods: periods.length > 0 && ['Dates replayed', spansText(periods)] };
}

function backtestWords({ backtest }: Settings): Words<Settings['backtest']> {
  const { rules, window, expanding, universe, rebalance, start, costBps, subPeriods, blockMonths } = backtest;
  return {
    rules: ['Backtest rules', ruleNames(rules)],
    window: [
      'Backtest window',
      `${expanding ? 'Expanding from' : 'Rolling,'} ${window ? counted(window, 'period') : 'the default length'}, over ${universe === 'common' ? 'the dates that all assets share' : 'a changing universe'}`,
    ],
    expanding: { within: 'window' },
    universe: { within: 'window' },
    rebalance: [
      'Rebalancing',
      `${capitalised(rebalance)}${start ? ` from ${start}` : ''}, at ${costBps} bp of each trade`,
    ],
    start: { within: 'rebalance' },
    costBps: { within: 'rebalance' },
    driftBand: optional('Drift band', backtest.driftBand, share),
    subPeriods: ['Sub-periods', subPeriods ? spansText(subPeriods) : 'Decades'],
    baseline: optional('Baseline', backtest.baseline, ruleLabel),
    blockMonths: ['Tests of differences', `Resampled in blocks of ${counted(blockMonths, 'month')}`],
  };
}

function labWords({ lab }: Settings): Words<Settings['lab']> {
  return {
    study: ['Study', capitalised(lab.study.replace('-', ' '))],
    laws: optional('Laws simulated', lab.laws, (laws) => laws.join(', ')),
    periods: optional('Periods simulated', lab.periods, (lengths) => lengths.join(', ')),
    assets: optional('Assets simulated', lab.assets),
    replications: optional('Replications', lab.replications),
    rules: optional('Rules studied', lab.rules, ruleNames),
    levels: optional('CVaR levels in the study', lab.levels),
    trim: optional('Trim in the study', lab.trim, percentText),
    radialPoints: optional('Radial points in the study', lab.radialPoints),
    correlation: optional('Correlation simulated', lab.correlation),
    persistence: optional('Persistence simulated', lab.persistence),
  };
}

/** A characteristic's values are in no limit's words. */
function limitLines({ constraints }: Settings): Line[] {
  const limits = describeLimits(constraints);
  const values = constraints.linear.flatMap(({ name, values, others }) =>
    Object.entries({ ...values, 'the others': others }).flatMap(([asset, value]) =>
      value === undefined ? [] : `${name} of ${asset} ${value}`,
    ),
  );
  return [['Limits', limits.length > 0 ? limits : 'None', [...limits, ...values]]];
}

export type DescribedPart = Exclude<keyof Settings, 'report' | 'register' | 'start'>;

/** Where there is no history to describe, these have no effect either. */
const NEED_DATA = { errors: false, levels: false, solver: false, seed: false } as const;

/** `without` names the parts to leave out. */
export function settingLines(
  settings: Settings,
  annualTarget: number | null,
  without: DescribedPart[],
): Line[] {
  const parts: Record<DescribedPart, Line[]> = {
    portfolio: linesOf({
      ...portfolioWords(settings, annualTarget),
      ...(without.includes('data') && NEED_DATA),
    }),
    constraints: limitLines(settings),
    expectations: linesOf(expectationWords(settings)),
    risk: linesOf(riskWords(settings)),
    benchmark: linesOf(benchmarkWords(settings)),
    holdings: linesOf(holdingWords(settings)),
    ahead: linesOf(aheadWords(settings)),
    stress: linesOf(stressWords(settings)),
    data: dataLines(settings),
    backtest: linesOf(backtestWords(settings)),
    lab: linesOf(labWords(settings)),
  };
  return Object.entries(parts).flatMap(([part, lines]) =>
    without.includes(part as DescribedPart) ? [] : lines,
  );
}
