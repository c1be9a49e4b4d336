import { brokenLimits } from '../../engine/portfolio/breaches';
import { meansFromRisk } from '../../engine/portfolio/forecast';
import type { PortfolioProblem } from '../../engine/portfolio/portfolio-problem';
import { bestSwaps, marginalRisk } from '../../engine/portfolio/swaps';
import type { Settings } from '../../shared/settings/schema';
import type { Review } from './result';

/** A swap must gain this much a year for each unit moved: twice the usual cost of selling one asset and buying another. */
const LEAST_GAIN = 0.004;

/** These start from any cash flow, which the holdings of today have not yet had. */
const ON_TRADES = ['maxTurnover', 'maxPurchase', 'doNotBuy', 'doNotSell', 'buyOnly'];

export function reviewOf(problem: PortfolioProblem, settings: Settings): Review | undefined {
  const { sample, mandate } = problem;
  const { holdings, beliefs } = mandate;
  if (!holdings) return undefined;
  const { periodsPerYear } = sample.observations;
  const riskPrice = settings.holdings.riskPrice / Math.sqrt(periodsPerYear);
  const { risk, marginals } = marginalRisk(problem.with({ relative: false, target: 'none' }), holdings);
  // History's means would only recommend what has lately risen.
  const { estimated, means: believed } = problem.forecast;
  const means = estimated ? meansFromRisk(sample, riskPrice) : believed;
  const swaps = bestSwaps(problem, holdings, means, { riskPrice, leastGain: LEAST_GAIN / periodsPerYear });
  return {
    weights: Array.from(holdings),
    volatility: risk,
    riskShares: Array.from(holdings, (weight, i) => risk && (weight * marginals[i]) / risk),
    breaches: brokenLimits(
      problem.with({ limits: mandate.limits.filter(({ id }) => !ON_TRADES.includes(id)) }),
      holdings,
    ),
    impliedReturns: Array.from(marginals, (marginal) => riskPrice * marginal),
    means: Array.from(means),
    areMeansAssumed: estimated || (beliefs?.source.kind === 'risk' && beliefs.views.length === 0),
    swaps: swaps.map((swap) => ({ ...swap, sell: sample.assets[swap.sell], buy: sample.assets[swap.buy] })),
  };
}
