import { listed, percentText } from '../../shared/wording';
import { InputError } from '../input-error';
import { dot, maxAbs, scaled, sum } from '../linalg/vector';
import type { Problem } from '../rules/rule';
import { ActiveSetProgram } from '../solvers/active-set/program';
import { TrackedProgram } from '../solvers/active-set/tracked-program';
import type { Constraints } from '../solvers/constraints';
import { portfolioProgram, solveLinearProgram, weightTerms, type Glpk } from '../solvers/glpk';
import { activeVariance } from '../solvers/tracking';
import type { MandateRow } from './limits';
import { BUDGET_LABEL, limitsOf, targetRow, type Mandate } from './mandate';
import type { Sample } from './sample';

export interface ReturnRange {
  /** Per period; infinite where the limits leave it open. */
  lowest: number;
  highest: number;
}

/** How many subsets may be tried to find a smaller conflict than the first irreducible one. */
const SUBSET_BUDGET = 400;
/** At this many times the usual price of return, the variance no longer holds the portfolio back. */
const OVERWHELMING_PRICE = 1e5;

/** The least tracking error that the other limits allow, if that breaks the limit on it. */
function unreachableTracking(limits: Constraints): number | undefined {
  const { tracking } = limits;
  if (!tracking) return undefined;
  const program = new ActiveSetProgram(tracking.scatter, limits);
  if (program.solve(scaled(tracking.covariances, -1)) !== 'solved') return undefined;
  const least = Math.sqrt(activeVariance(tracking, program.state.weights));
  return least > tracking.bound ? least : undefined;
}

/** The expected returns that the limits allow, whatever the target. Undefined when the limits conflict. */
export function attainableReturns({ glpk, limits }: Problem, mean: Float64Array): ReturnRange | undefined {
  const program = portfolioProgram(limits, mean.length);
  const unit = maxAbs(mean) || 1;
  const { tracking } = limits;
  if (unreachableTracking(limits) !== undefined) return undefined;
  const extreme = (sign: number): number | undefined => {
    if (tracking) {
      const tracked = new TrackedProgram(tracking.scatter, limits);
      const price = (OVERWHELMING_PRICE * sum(tracking.scatter.diagonal)) / (mean.length * unit);
      if (tracked.solve(scaled(mean, sign * price)) === 'solved' && tracked.strength > 0)
        return dot(mean, tracked.weights);
    }
    const outcome = solveLinearProgram(glpk, { ...program, objective: weightTerms(mean, sign / unit) });
    if (outcome.status === 'solved') return sign * unit * outcome.objective;
    return outcome.status === 'unbounded' ? -sign * Infinity : undefined;
  };
  const [lowest, highest] = [extreme(1), extreme(-1)];
  return lowest === undefined || highest === undefined ? undefined : { lowest, highest };
}

/** Says why no portfolio meets the mandate. */
export function explainInfeasibility(problem: Problem, constraints: Constraints<MandateRow>): InputError {
  const { glpk, mandate, sample } = problem;
  const { coefficients: mean = sample.moments.mean, lower: target = null } =
    constraints.rows[targetRow(constraints)] ?? {};
  const range = attainableReturns(problem, mean);
  if (!range) {
    const conflict = smallestConflict(glpk, mandate, sample).map((label) => `"${label}"`);
    const finding =
      conflict.length > 1
        ? `These limits conflict: ${listed(conflict, 12)}`
        : `The limit ${conflict[0]} cannot be met`;
    const least = unreachableTracking(problem.limits);
    // Rounded up, so that the figure quoted can be used as the limit.
    const reach =
      least === undefined
        ? ''
        : ` The least tracking error within the other limits is ${percentText(Math.ceil(1e4 * least * Math.sqrt(sample.observations.periodsPerYear)) / 1e4)} a year.`;
    return new InputError(
      `No portfolio meets all the limits. ${finding}.${reach} Relax or remove ${conflict.length > 1 ? 'one of them' : 'it'}.`,
      'conflict',
    );
  }
  const margin = 1e-6 * maxAbs(mean);
  if (target === null || (target > range.lowest + margin && target < range.highest - margin)) {
    return new InputError(
      'The limits miss each other by less than 0.0001%, as rounded figures can. Relax the tightest of them slightly.',
      'conflict',
    );
  }
  // Rounded inwards, so that the figures quoted can be used as targets.
  const annual = (value: number, round = Math.round): string =>
    percentText(round(1e4 * value * sample.observations.periodsPerYear) / 1e4);
  const [from, to] = [annual(range.lowest, Math.ceil), annual(range.highest, Math.floor)];
  let span = `from ${from} to ${to}`;
  if (range.lowest === -Infinity) span = `up to ${to}`;
  else if (range.highest === Infinity) span = `from ${from} upwards`;
  else if ((range.highest - range.lowest) * sample.observations.periodsPerYear < 2e-4)
    span = `of ${annual(range.lowest)} only`;
  return new InputError(
    `The target of ${annual(target)} a year cannot be reached: these limits allow expected excess returns ${span} ` +
      'a year. Choose a target in that range or none at all, or relax the limits.',
    'target-out-of-range',
  );
}

/** The labels of limits that conflict, none of which can be dropped; the fewest possible, if there are few limits. */
function smallestConflict(glpk: Glpk, mandate: Mandate, sample: Sample): string[] {
  const members = [...new Set(mandate.limits.map((limit) => limit.label))];
  const budget = mandate.riskFreeAsset ? -1 : members.push(BUDGET_LABEL) - 1;
  const conflicts = (subset: number[]): boolean => {
    const labels = new Set(subset.map((index) => members[index]));
    const part: Mandate = {
      target: 'none',
      atLeast: false,
      riskFreeAsset: !subset.includes(budget),
      limits: mandate.limits.filter(({ label }) => labels.has(label)),
      benchmark: mandate.benchmark,
    };
    const limits = limitsOf(part, sample);
    const program = portfolioProgram(limits, sample.assets.length);
    return (
      (program.rows.length > 0 && solveLinearProgram(glpk, program).status === 'infeasible') ||
      unreachableTracking(limits) !== undefined
    );
  };
  // Junker's QuickXplain: the part of `candidates` that is needed, beside `kept`, for a conflict.
  const needed = (kept: number[], candidates: number[]): number[] => {
    if (conflicts(kept)) return [];
    if (candidates.length === 1) return candidates;
    const first = candidates.slice(0, candidates.length >> 1);
    const fromSecond = needed([...kept, ...first], candidates.slice(first.length));
    return [...needed([...kept, ...fromSecond], first), ...fromSecond];
  };
  const everything = Array.from(members.keys());
  let smallest = needed([], everything);
  let subsets = everything.map((index) => [index]);
  while (subsets.length <= SUBSET_BUDGET && subsets[0]?.length < smallest.length) {
    smallest = subsets.find(conflicts) ?? smallest;
    subsets = subsets.flatMap((subset) =>
      everything.slice(subset[subset.length - 1] + 1).map((index) => [...subset, index]),
    );
  }
  return smallest.map((index) => members[index]);
}
