/** Readies a rule for a search. */
import type { FailureCode } from '../../shared/failure-codes';
import { ifPossible, InputError } from '../input-error';
import { limitsOf, type Mandate } from '../portfolio/mandate';
import { memo } from '../portfolio/memo';
import type { Problem, Rule } from '../rules/rule';
import { spectralObjective } from '../rules/spectral-objective';
import { isIn, Status, type Choice, type Choices } from './choices';
import type { OptimisedFit, Subject } from './objectives';

/** What can be wrong with all the assets together, and right with a few. */
const CURED_BY_FEW: (FailureCode | undefined)[] = ['too-few-periods', 'unbounded', 'no-best-ratio'];

export function changed({ sample, mandate, numerics, glpk }: Problem, changes: Partial<Mandate>): Problem {
  const next = { ...mandate, ...changes };
  return { sample, mandate: next, numerics, glpk, limits: limitsOf(next, sample), once: memo() };
}

/** The changes that make a mandate an ordinary one, on the holdings chosen. */
export function fixing({ limits }: Mandate, choices: Choices, choice: ArrayLike<number>): Partial<Mandate> {
  return { search: undefined, limits: [...limits, ...choices.limitsOf(choice)] };
}

function fitOf(problem: Problem, { estimator, objective }: Rule): OptimisedFit {
  return objective.fit(problem, estimator) as OptimisedFit;
}

/** The adaptive rule would learn a slightly different measure on each choice, so it keeps the one that it learnt first. */
export function settled(rule: Rule, { learnt }: OptimisedFit): Rule {
  if (!learnt) return rule;
  return { ...rule, objective: spectralObjective({ levels: learnt.levels, masses: learnt.masses }, false) };
}

/** Likewise a spectral rule keeps the price that it first put on costs. */
function withSettledCosts(problem: Problem, { optimum }: OptimisedFit): Problem {
  const { costs } = problem.mandate;
  if (!costs || !optimum.spectral) return problem;
  return changed(problem, { costs: { ...costs, inOwnRisk: optimum.multipliers.costs?.price } });
}

export function subjectOf(problem: Problem, rule: Rule, choices: Choices): Subject {
  const fitOn = (choice: Choice, own: Rule, whole = problem): OptimisedFit =>
    fitOf(changed(whole, fixing(whole.mandate, choices, choice)), own);
  const subject = (first: OptimisedFit, isRelaxed: boolean): Subject => {
    const own = settled(rule, first);
    const priced = withSettledCosts(problem, first);
    return { problem: priced, choices, first, isRelaxed, fit: (choice) => fitOn(choice, own, priced) };
  };
  try {
    return subject(fitOf(problem, rule), true);
  } catch (error) {
    if (!(error instanceof InputError && CURED_BY_FEW.includes(error.code))) throw error;
    if (choices.most >= Math.min(choices.size, problem.sample.periods - 1)) throw error;
    const wider = Math.max(choices.most, Math.min(2 * choices.most, problem.sample.periods >> 1));
    for (const count of [wider, choices.most]) {
      const first = ifPossible(() => fitOn(calmest(problem, choices, count), rule));
      if (first) return subject(first, false);
    }
    throw error;
  }
}

/** Leaves open only the least volatile assets, beside those that must be held. */
function calmest({ sample }: Problem, { start }: Choices, count: number): Choice {
  const { diagonal } = sample.scatter;
  const open = Array.from(start.keys()).filter((asset) => start[asset] === Status.open);
  const room = Math.max(0, count - start.filter(isIn).length);
  const choice = start.slice();
  for (const asset of open.sort((a, b) => diagonal[a] - diagonal[b]).slice(room)) choice[asset] = Status.out;
  return choice;
}
