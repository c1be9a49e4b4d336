/** A portfolio's figures under given risk, where they differ from what its periods would say. */

import { exactly, outlookOf, type OutlookOptions } from '../../engine/inference/outlook';
import { timesVector } from '../../engine/linalg/matrix';
import type { Sample } from '../../engine/portfolio/sample';
import type { Fit } from '../../engine/rules/rule';
import { SHORTFALL_LEVEL } from '../../engine/spectral/spectral-measure';
import { normalDensity, normalQuantile } from '../../engine/statistics/normal';
import type { Interval, PortfolioResult } from '../contract';

/** The normal law's average loss beyond the level, in standard deviations. */
const NORMAL_SHORTFALL = normalDensity(normalQuantile(SHORTFALL_LEVEL)) / (1 - SHORTFALL_LEVEL);

/** The range that the error in history's means leaves, about any figure that moves one for one with the return. */
function errorOfReturn(
  { past }: Sample,
  { weights, forecast }: Fit,
  options: OutlookOptions,
): (estimate: number) => Interval {
  if (!past || !forecast.estimated) return exactly;
  const { lower, upper } = outlookOf(timesVector(past.moments.centred, weights), {
    ...options,
    widening: past.evidence?.widening(weights),
  }).expectedReturn;
  return (estimate) => ({ estimate, lower: estimate + lower, upper: estimate + upper });
}

export function withGivenFigures(
  own: PortfolioResult,
  sample: Sample,
  fit: Fit,
  options: OutlookOptions,
): PortfolioResult {
  if (!sample.given) return own;
  const { volatility, expectedReturn, varianceShares, weights, means } = own;
  const around = errorOfReturn(sample, fit, options);
  const outlook = { ...own.outlook, expectedReturn: around(own.outlook.expectedReturn.estimate) };
  if (sample.isRiskKnown || sample.isStandIn) outlook.volatility = exactly(volatility);
  if (!sample.isStandIn) return { ...own, outlook };
  const expectedShortfall = NORMAL_SHORTFALL * volatility - expectedReturn;
  return {
    ...own,
    expectedShortfall,
    shortfallShares: varianceShares.map(
      (share, i) =>
        expectedShortfall &&
        (NORMAL_SHORTFALL * volatility * share - weights[i] * means[i]) / expectedShortfall,
    ),
    outlook: {
      ...outlook,
      expectedReturn: around(expectedReturn),
      expectedShortfall: around(expectedShortfall),
    },
  };
}
