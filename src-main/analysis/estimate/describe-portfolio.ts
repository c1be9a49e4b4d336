import { fittedDimensions, type AsymptoticOptions } from '../../engine/inference/intervals';
import { exactly, outlookOf, type Outlook } from '../../engine/inference/outlook';
import { weightedGram } from '../../engine/linalg/dense';
import { combineRows, selectColumns, timesVector } from '../../engine/linalg/matrix';
import { addScaled, dot, sum, sumAbs } from '../../engine/linalg/vector';
import { benchmarkReturns } from '../../engine/portfolio/benchmark';
import { brokenLimits } from '../../engine/portfolio/breaches';
import { efficiencyAt, type Fit, type Problem } from '../../engine/rules/rule';
import { rowValue } from '../../engine/solvers/constraints';
import { normBinds, rowBinds, trackingBinds } from '../../engine/solvers/free-directions';
import {
  expectedShortfall,
  rankWeights,
  SHORTFALL_LEVEL,
  singleLevel,
} from '../../engine/spectral/spectral-measure';
import { ascendingOrder } from '../../engine/statistics/order';
import { mean, standardDeviation } from '../../engine/statistics/summary';
import { DUST } from '../../shared/holdings/book';
import { withGivenFigures } from '../given/figures';
import type { NamedFit } from './fitted';
import type { BindingLimit, PortfolioResult } from './result';
import { withoutUnchosen } from './searches';
import type { Uncertainty } from './uncertainty';

type Options = Pick<AsymptoticOptions, 'allowForBias' | 'blockLength'>;

/** What takes the sample's means to those that the rule believes in. */
export function shiftOf({ sample }: Problem, { forecast }: Fit): Float64Array {
  return forecast.means.map((expected, i) => (forecast.isCentre ? 0 : expected - sample.moments.mean[i]));
}

export function describePortfolio(
  problem: Problem,
  fit: NamedFit,
  mapped: number[],
  options?: Options,
  uncertainty?: Uncertainty,
): PortfolioResult {
  const { sample } = problem;
  const { weights, optimum } = fit;
  const shifts = shiftOf(problem, fit);
  const shift = dot(shifts, weights);
  const returns = timesVector(sample.observations.returns, weights).map((value) => value + shift);
  const tailWeights = new Float64Array(sample.periods);
  const byRank = rankWeights(singleLevel(SHORTFALL_LEVEL), sample.periods).reverse();
  ascendingOrder(returns).forEach((period, rank) => (tailWeights[period] = byRank[rank]));
  const inTail = combineRows(sample.observations.returns, tailWeights);
  addScaled(inTail, 1, shifts);
  const theory = optimum?.elliptical();
  const sharesOf = (marginals: Float64Array): number[] => {
    const total = dot(weights, marginals);
    return Array.from(weights, (weight, i) => (total === 0 ? 0 : (weight * marginals[i]) / total));
  };
  const errors =
    uncertainty ??
    (fit.intervals.length === 0 && sample.past
      ? { standardErrors: weights.map(() => 0), lower: weights, upper: weights }
      : undefined);
  const heldOut = fit.heldOutReturns();
  const expectedReturn = dot(sample.moments.mean, weights) + shift;
  const result: PortfolioResult = {
    rule: fit.name,
    weights: Array.from(weights),
    means: Array.from(fit.forecast.means),
    cash: (optimum ? problem.mandate.riskFreeAsset : Math.abs(1 - sum(weights)) > DUST)
      ? 1 - sum(weights)
      : 0,
    risk: optimum?.spectral?.risk ?? null,
    gap: optimum?.spectral?.gap ?? null,
    mixture: optimum?.spectral?.measure,
    solver: optimum ? (optimum.spectral?.solver ?? 'quadratic') : 'none',
    errorMethod: uncertainty?.method ?? 'none',
    standardErrors: errors ? Array.from(errors.standardErrors) : null,
    lower: errors ? Array.from(errors.lower) : null,
    upper: errors ? Array.from(errors.upper) : null,
    errorCovariance: uncertainty && weightedGram(selectColumns(uncertainty.deviations, mapped)),
    efficiency: theory ? efficiencyAt(theory, theory.targetIndex) : null,
    expectedReturn,
    volatility: standardDeviation(returns),
    expectedShortfall: expectedShortfall(returns),
    gross: sumAbs(weights),
    ...trackingErrors(problem, returns, heldOut),
    outlook: outlookFor(fit, heldOut, shift, expectedReturn, options, sample.evidence?.widening(weights)),
    heldOut,
    varianceShares: sharesOf(sample.scatter.times(weights)),
    shortfallShares: sharesOf(inTail),
    binding: withoutUnchosen(sample.assets, fit, bindingLimits(problem, fit, uncertainty?.firm)),
    breaches: optimum ? [] : brokenLimits(problem, weights),
    search: fit.search && { proved: fit.search.proved, gap: fit.search.gap },
  };
  return withGivenFigures(result, sample, fit, { blockLength: options?.blockLength });
}

function trackingErrors(
  { mandate, sample }: Problem,
  returns: Float64Array,
  heldOut: Float64Array,
): Pick<PortfolioResult, 'trackingError' | 'trackingErrorToExpect'> {
  if (!mandate.benchmark) return {};
  const benchmark = benchmarkReturns(mandate.benchmark, sample);
  const [trackingError, trackingErrorToExpect] = [returns, heldOut].map((series) =>
    standardDeviation(series.map((value, t) => value - benchmark[t])),
  );
  return { trackingError, trackingErrorToExpect };
}

/** An expected return that does not come from the sample's means is taken as true. */
function outlookFor(
  fit: Fit,
  heldOut: Float64Array,
  shift: number,
  expected: number,
  { allowForBias, blockLength }: Options = {},
  widening?: number,
): Outlook {
  const { estimated } = fit.forecast;
  const offset = estimated ? shift : expected - mean(heldOut);
  const fitted = allowForBias ? fittedDimensions(fit) : undefined;
  const outlook = outlookOf(
    heldOut.map((value) => value + offset),
    { blockLength, fitted, widening },
  );
  return estimated ? outlook : { ...outlook, expectedReturn: exactly(expected) };
}

function bindingLimits(
  { sample: { assets }, mandate }: Problem,
  { weights, optimum }: Fit,
  firm?: boolean[],
): BindingLimit[] {
  if (!optimum) return [];
  const { constraints, multipliers, spectral, meanReward } = optimum;
  const limits = constraints.rows.flatMap((row, j): BindingLimit[] => {
    if (row.role === 'budget' || !rowBinds(row, weights)) return [];
    const value = rowValue(row, weights);
    const atUpper = row.lower === row.upper ? multipliers.rows[j] > 0 : row.upper - value < value - row.lower;
    const isShare =
      row.role === 'weight' ||
      (row.role !== 'beta' &&
        row.coefficients.every((coefficient) => coefficient === 0 || coefficient === 1));
    // The raw risk of a demeaned rule also falls one for one with the return that it is held to.
    const shift = row.role === 'mean' && spectral ? 1 - meanReward : 0;
    return [
      {
        label: atUpper ? row.upperLabel : row.lowerLabel,
        asset: row.asset === undefined ? undefined : assets[row.asset],
        unit: row.role === 'mean' ? 'return' : isShare ? 'weight' : 'number',
        shadowPrice: -multipliers.rows[j] - shift,
        firm: firm?.[j] ?? null,
      },
    ];
  });
  // Turnover is half a distance, and with cash it is two limits under one label.
  const labels = new Set(
    constraints.norms.filter((norm) => normBinds(norm, weights)).map(({ label }) => label),
  );
  for (const label of labels) {
    const prices = multipliers.norms
      .filter((_, k) => constraints.norms[k].label === label)
      .map(({ price }) => price);
    const isOneWay = mandate.limits.some(
      ({ label: own, on }) => own === label && on.kind === 'distance' && on.centre,
    );
    limits.push({ label, unit: 'weight', shadowPrice: -(isOneWay ? 2 : 1) * sum(prices), firm: null });
  }
  const { tracking } = constraints;
  if (tracking && trackingBinds(tracking, weights)) {
    const shadowPrice = -(multipliers.tracking?.price ?? 0);
    limits.push({ label: tracking.label, unit: 'volatility', shadowPrice, firm: null });
  }
  return limits;
}
