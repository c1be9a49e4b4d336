/** A rule's portfolio under a cap on the number of holdings, or a least position. See docs/search.md. */
import { ifPossible } from '../input-error';
import type { Fit, Problem, Rule } from '../rules/rule';
import { searchAtVolatility } from './at-volatility';
import { Budget } from './budget';
import { Choices } from './choices';
import { explainFailure, refuseByArithmetic } from './impossible';
import { landscapeOf, type Subject } from './landscapes';
import type { SearchOutcome, SearchRequest } from './request';
import { search, type SearchPlan, type Standing } from './search';
import { changed, subjectOf } from './subject';

export type SearchedFit = Fit & { search?: SearchOutcome };

export interface SearchOptions {
  /** For the portfolio that will be held. Without it the search is brief, as suits one of many. */
  thorough?: boolean;
  /** In place of the request's time limit. */
  seconds?: number;
  /** The outcome of an earlier search of the same problem, to be taken as it is. */
  known?: SearchOutcome;
  onStanding?: (fraction: number, standing: Standing) => void;
}

const WORK = { brief: 1.5e8, thorough: 2.2e9 };

export function chooseHoldings(
  problem: Problem,
  rule: Rule,
  request: SearchRequest,
  { thorough, seconds = request.timeLimit, known, onStanding }: SearchOptions,
): SearchedFit {
  const budget = new Budget(
    thorough ? (seconds === undefined ? WORK.thorough : Infinity) : WORK.brief,
    seconds,
  );
  const choices = new Choices(request, problem.limits, problem.sample.assets.length);
  // First, so that limits which conflict among themselves are not blamed on the search's.
  const subject = subjectOf(problem, rule, choices);
  refuseByArithmetic(problem, choices);
  const outcome =
    known ??
    outcomeOf(subject, rule, {
      budget,
      onProgress: onStanding && ((standing) => onStanding(budget.used, standing)),
    });
  const fit = subject.fit(Uint8Array.from(outcome.choice));
  return Object.assign(fit, { learnt: subject.first.learnt, search: outcome });
}

function outcomeOf(subject: Subject, rule: Rule, plan: SearchPlan): SearchOutcome {
  const { problem, choices } = subject;
  const { weights, proved, gap } = standingOf(subject, rule, plan);
  if (weights) return { choice: Array.from(choices.of(weights)), proved, gap };
  throw explainFailure(problem, choices, proved, (changes) => {
    const eased = changed(problem, changes);
    const quick = { budget: new Budget(WORK.brief / 3), isQuick: true };
    const own = new Choices(choices.request, eased.limits, choices.size);
    return Boolean(ifPossible(() => standingOf(subjectOf(eased, rule, own), rule, quick).weights));
  });
}

function standingOf(subject: Subject, rule: Rule, plan: SearchPlan): Standing {
  const { problem, choices, first, isRelaxed } = subject;
  const { target } = problem.mandate;
  if (isRelaxed && choices.allows(first.weights)) return { weights: first.weights, proved: true, gap: 0 };
  return typeof target === 'object'
    ? searchAtVolatility(subject, rule, target.volatility, plan)
    : search(landscapeOf(subject, plan.budget), choices, plan);
}
