/** The portfolio within a mandate's limits that is nearest, in risk, to one that ignores them. */
import { RidgedScatter } from '../linalg/ridged-scatter';
import type { Scatter } from '../linalg/scatter';
import { dot, scaled } from '../linalg/vector';
import { averageVariance } from '../rules/least-variance';
import type { Problem } from '../rules/rule';
import { Budget } from '../search/budget';
import { Choices } from '../search/choices';
import { SEARCH_WORK } from '../search/choose-holdings';
import { exactObjective } from '../search/objectives';
import { QuadraticModel } from '../search/quadratic-model';
import { search } from '../search/search';
import { TrackedProgram } from '../solvers/active-set/tracked-program';

/** This share of the average variance keeps assets that move alike, and those as calm as cash, near their own aims. */
const RIDGE = 1e-3;

export function nearnessUnder(scatter: Scatter): Scatter {
  return new RidgedScatter(scatter, RIDGE * (averageVariance(scatter) || 1));
}

/** Undefined if the limits allow no portfolio, or a search finds none. */
export function nearestWithin(
  { limits, mandate }: Problem,
  metric: Scatter,
  aim: Float64Array,
): Float64Array | undefined {
  const program = new TrackedProgram(metric, limits);
  if (program.solve(scaled(metric.times(aim), -1)) !== 'solved') return undefined;
  const { weights } = program;
  if (!mandate.search) return weights;
  const choices = new Choices(mandate.search, limits, aim.length);
  if (choices.allows(weights)) return weights;
  const budget = new Budget(SEARCH_WORK.brief);
  const general = { ...limits, rows: limits.rows.filter(({ asset }) => asset === undefined) };
  // The model meets a limit on the tracking error only under that limit's own scatter.
  const model = new QuadraticModel(limits.tracking?.scatter ?? metric, general, choices, budget, weights);
  model.linear = scaled(model.scatter.times(aim), -1);
  model.constant = -dot(model.linear, aim) / 2;
  const start = model.solve(choices.start);
  return typeof start === 'string'
    ? undefined
    : search(exactObjective(model, start, true), choices, { budget }).weights;
}
