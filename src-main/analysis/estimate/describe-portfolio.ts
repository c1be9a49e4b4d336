import type { WeightUncertainty } from '../../engine/inference/error-model';
import type { Activity } from '../../engine/inference/limit-law';
import { outlookOf } from '../../engine/inference/outlook';
import { combineRows, diagonalOf, timesVector } from '../../engine/linalg/matrix';
import { dot, sum, sumAbs } from '../../engine/linalg/vector';
import type { PortfolioProblem } from '../../engine/portfolio/portfolio-problem';
import { efficiencyAt, type Fit } from '../../engine/rules/rule';
import { normBinds, rowBinds } from '../../engine/solvers/free-directions';
import {
  rankWeights,
  SHORTFALL_LEVEL,
  singleLevel,
  expectedShortfall,
} from '../../engine/spectral/spectral-measure';
import { ascendingOrder } from '../../engine/statistics/order';
import { standardDeviation } from '../../engine/statistics/summary';
import type { BindingLimit, ErrorMethod, PortfolioResult } from './result';

export interface Uncertainty extends WeightUncertainty {
  method: ErrorMethod;
  activity?: Activity[];
}

export function describePortfolio(
  problem: PortfolioProblem,
  rule: string,
  fit: Fit,
  uncertainty: Uncertainty,
  blockLength: number,
): PortfolioResult {
  const { sample } = problem;
  const { weights, optimum } = fit;
  const returns = timesVector(sample.observations.returns, weights);
  const tailWeights = new Float64Array(sample.periods);
  const byRank = rankWeights(singleLevel(SHORTFALL_LEVEL), sample.periods).reverse();
  ascendingOrder(returns).forEach((period, rank) => (tailWeights[period] = byRank[rank]));
  const theory = optimum?.elliptical();
  const sharesOf = (marginals: Float64Array): number[] => {
    const total = dot(weights, marginals);
    return Array.from(weights, (weight, i) => (total === 0 ? 0 : (weight * marginals[i]) / total));
  };
  return {
    rule,
    weights: Array.from(weights),
    cash: problem.mandate.riskFreeAsset && optimum ? 1 - sum(weights) : 0,
    risk: optimum?.spectral?.risk ?? null,
    gap: optimum?.spectral?.gap ?? null,
    solver: optimum ? (optimum.spectral?.solver ?? 'quadratic') : 'none',
    errorMethod: uncertainty.method,
    standardErrors: Array.from(diagonalOf(uncertainty.covariance), Math.sqrt),
    lower: Array.from(uncertainty.lower),
    upper: Array.from(uncertainty.upper),
    errorCovariance: uncertainty.covariance,
    efficiency: theory ? efficiencyAt(theory, theory.targetIndex) : null,
    expectedReturn: dot(sample.moments.mean, weights),
    volatility: standardDeviation(returns),
    expectedShortfall: expectedShortfall(returns),
    gross: sumAbs(weights),
    outlook: outlookOf(fit, blockLength),
    varianceShares: sharesOf(sample.scatter.times(weights)),
    shortfallShares: sharesOf(combineRows(sample.observations.returns, tailWeights)),
    binding: bindingLimits(sample.assets, fit, uncertainty.activity),
  };
}

function bindingLimits(assets: string[], { weights, optimum }: Fit, activity?: Activity[]): BindingLimit[] {
  if (!optimum) return [];
  const { constraints, multipliers, spectral, meanReward } = optimum;
  const limits = constraints.rows.flatMap((row, j): BindingLimit[] => {
    if (row.role === 'budget' || !rowBinds(row, weights)) return [];
    const value = dot(row.coefficients, weights);
    const atUpper = row.lower === row.upper ? multipliers.rows[j] > 0 : row.upper - value < value - row.lower;
    const isShare =
      row.role !== 'beta' && row.coefficients.every((coefficient) => coefficient === 0 || coefficient === 1);
    // The raw risk of a demeaned rule also falls one for one with the return that it is held to.
    const shift = row.role === 'mean' && spectral ? 1 - meanReward : 0;
    return [
      {
        label: atUpper ? row.upperLabel : row.lowerLabel,
        asset: row.asset === undefined ? undefined : assets[row.asset],
        unit: row.role === 'mean' ? 'return' : isShare ? 'weight' : 'number',
        shadowPrice: -multipliers.rows[j] - shift,
        firm: activity ? activity[j] === 'strong' : null,
      },
    ];
  });
  constraints.norms.forEach((norm, k) => {
    if (normBinds(norm, weights))
      limits.push({
        label: norm.label,
        unit: 'weight',
        shadowPrice: -multipliers.norms[k].price,
        firm: null,
      });
  });
  return limits;
}
