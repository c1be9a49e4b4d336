import { columnOf, type Matrix } from '../linalg/matrix';
import { sum } from '../linalg/vector';
import type { Fit, Optimum } from '../rules/rule';
import { assetBounds } from '../solvers/constraints';
import { TOLERANCES } from '../solvers/tolerances';
import type { WeightUncertainty } from './error-model';

/** Keeps each interval inside the limits, and puts an end that is within rounding of a bound, or of 0, on it. */
export function withinLimits(
  uncertainty: WeightUncertainty,
  { weights, optimum }: Fit,
  draws?: Matrix,
): WeightUncertainty {
  const constraints: Optimum['constraints'] = optimum?.constraints ?? { rows: [], norms: [] };
  const { lower, upper } = assetBounds(constraints, weights.length);
  // What the other limits allow of one weight is not known here, but every draw is within it.
  const isCoupled =
    constraints.norms.length > 0 ||
    constraints.rows.some(({ role }) => role !== 'mean' && role !== 'budget' && role !== 'weight');
  if (draws && isCoupled) {
    weights.forEach((weight, i) => {
      const drawn = columnOf(draws, i).sort();
      uncertainty.lower[i] = Math.max(uncertainty.lower[i], Math.min(weight, drawn[0]));
      uncertainty.upper[i] = Math.min(uncertainty.upper[i], Math.max(weight, drawn[drawn.length - 1]));
    });
  } else if (constraints.rows.some(({ role }) => role === 'budget')) tightenByBudget(lower, upper);
  for (const ends of [uncertainty.lower, uncertainty.upper]) {
    ends.forEach((end, asset) => {
      if (Math.abs(end) < TOLERANCES.binding) ends[asset] = 0;
      if (end < lower[asset] + TOLERANCES.binding) ends[asset] = lower[asset];
      if (end > upper[asset] - TOLERANCES.binding) ends[asset] = upper[asset];
    });
  }
  return uncertainty;
}

/** No weight can be more than what the others' floors leave of 100%, or less than what their caps do. */
function tightenByBudget(lower: Float64Array, upper: Float64Array): void {
  const [floors, caps] = [lower.slice(), upper.slice()];
  const others = (bounds: Float64Array): ((asset: number) => number) => {
    const open = bounds.filter((bound) => !Number.isFinite(bound));
    const total = sum(bounds.filter(Number.isFinite));
    return (i) =>
      open.length > Number(!Number.isFinite(bounds[i]))
        ? open[0]
        : total - (Number.isFinite(bounds[i]) ? bounds[i] : 0);
  };
  const [otherFloors, otherCaps] = [others(floors), others(caps)];
  floors.forEach((floor, i) => {
    lower[i] = Math.min(caps[i], Math.max(floor, 1 - otherCaps(i)));
    upper[i] = Math.max(floor, Math.min(caps[i], 1 - otherFloors(i)));
  });
}
