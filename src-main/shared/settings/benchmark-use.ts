/** Whether the goal, the limits or the means read the benchmark, which otherwise only stands beside the rules. */
import { hasActiveLimits } from './constraints';
import type { Settings } from './schema';

export function needsWeights({ expectations, constraints }: Settings): boolean {
  return expectations.source === 'equilibrium' || hasActiveLimits(constraints);
}

export function tracksBenchmark({ portfolio, constraints }: Settings): boolean {
  return portfolio.relative || constraints.maxTrackingError !== undefined;
}

export function needsBenchmark(settings: Settings): boolean {
  return needsWeights(settings) || tracksBenchmark(settings);
}
