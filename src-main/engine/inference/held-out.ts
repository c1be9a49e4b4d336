import { solveRows } from '../linalg/dense';
import { squaredRowNorms, timesVector } from '../linalg/matrix';
import { sum } from '../linalg/vector';
import type { Fit } from '../portfolio/rules';
import type { Sample } from '../portfolio/sample';
import { mean } from '../statistics/summary';
import { activeRows } from './active-rows';

/**
 * Each period's return under weights fitted without it. A portfolio looks better on its own sample than it is: the
 * optimiser has hedged noise, and leant on means that were high by luck. This is a regression's leave-one-out
 * formula, on the directions that the fit's binding constraints leave free.
 */
export function heldOutReturns(sample: Sample, { rule, weights, optimum }: Fit): Float64Array {
  const { periods } = sample;
  const returns = timesVector(sample.observations.returns, weights);
  if (!optimum) return returns;
  const { constraints, multipliers, varianceScale, spectral } = optimum;
  const shrunk = rule.kind === 'shrinkage' ? sample.shrunk : undefined;
  const factor = shrunk?.factor ?? sample.factor;
  const whitened = shrunk ? solveRows(factor, sample.moments.centred) : sample.whitened;
  const distances = squaredRowNorms(activeRows(factor, constraints, weights).space.freeParts(whitened));
  const targetMultiplier = multipliers.rows[constraints.rows.findIndex(({ role }) => role === 'mean')] ?? 0;
  const pullOfMeans = varianceScale * ((spectral && !spectral.demeaned ? 1 : 0) - targetMultiplier);
  const dataShare = 1 - (shrunk?.intensity ?? 0);
  const centre = mean(returns);
  const tailMass = spectral ? sum(spectral.periodWeights) : 0;
  return returns.map((value, i) => {
    const leverage = distances[i] / periods;
    const pullOfRisk = spectral
      ? varianceScale * (tailMass - periods * spectral.periodWeights[i])
      : dataShare * (value - centre);
    return value + (leverage * (pullOfRisk - pullOfMeans)) / Math.max(0.01, 1 - dataShare * leverage);
  });
}
