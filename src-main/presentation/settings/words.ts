/** Every setting in words, for the report's table and the scenarios' differences. A new field or part of the schema does not compile until it is here. */
import { shockText } from '../../shared/parse-shock';
import { ruleLabel } from '../../shared/rules/rule-names';
import { describeLimits } from '../../shared/settings/constraints';
import type { Correlations } from '../../shared/settings/risk';
import { resamplesOf, type Settings } from '../../shared/settings/schema';
import { counted, listed, percentText } from '../../shared/wording';
import { describeView } from '../expectations/views';
import { dataLines } from './data-words';
import { holdingWords } from './holding-words';
import { byAsset, capitalised, linesOf, MOST_NAMES, optional, share, type Line, type Words } from './lines';
import { describeGoal, describeSource } from './mandate';

const spansText = (spans: { from: string; to: string }[]): string =>
  spans.map(({ from, to }) => `${from} to ${to}`).join(', ');
const ruleNames = (rules: string[]): string => rules.map(ruleLabel).join(', ');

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
