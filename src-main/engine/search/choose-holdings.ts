/** A rule's portfolio under a cap on the number of holdings, or a least position. See docs/search.md. */
import { ifPossible } from '../input-error';
import type { Fit, Problem, Rule } from '../rules/rule';
import { searchAtVolatility } from './at-volatility';
import { Budget } from './budget';
import { Choices } from './choices';
import { explainFailure, refuseByArithmetic } from './impossible';
import { searchObjectiveOf, type Subject } from './objectives';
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

export const SEARCH_WORK = { brief: 1.5e8, thorough: 2e9 };

export function chooseHoldings(
  problem: Problem,
  rule: Rule,
  request: SearchRequest,
  options: SearchOptions,
): SearchedFit {
  const { thorough, seconds = request.timeLimit, known, onStanding } = options;
  const usualWork = thorough ? SEARCH_WORK.thorough : SEARCH_WORK.brief;
  const budget = new Budget(thorough && seconds !== undefined ? Infinity : usualWork, seconds);
  const choices = new Choices(request, problem.limits, problem.sample.assets.length);
  // First, so that limits which conflict among themselves are not blamed on the search's.
  const subject = subjectOf(problem, rule, choices);
  refuseByArithmetic(problem, choices);
  const searched = (): SearchOutcome => {
    const onProgress = (standing: Standing): void => onStanding?.(budget.used, standing);
    const { weights, ...verdict } = standingOf(subject, rule, { budget, onProgress });
    if (weights) return { choice: Array.from(choices.of(weights)), ...verdict };
    // Finding the cause takes a search for each suspect, which is too much for one of many.
    throw explainFailure(
      problem,
      choices,
      verdict.proved,
      (changes) => Boolean(thorough) && isFeasible(changed(problem, changes), rule, request),
    );
  };
  const outcome = known ?? searched();
  const fit = subject.fit(Uint8Array.from(outcome.choice));
  return Object.assign(fit, { learnt: subject.first.learnt, search: outcome });
}

function isFeasible(problem: Problem, rule: Rule, request: SearchRequest): boolean {
  const choices = new Choices(request, problem.limits, problem.sample.assets.length);
  const plan = { budget: new Budget(SEARCH_WORK.brief), isQuick: true };
  return Boolean(ifPossible(() => standingOf(subjectOf(problem, rule, choices), rule, plan).weights));
}

function standingOf(subject: Subject, rule: Rule, plan: SearchPlan): Standing {
  const { problem, choices, first, isRelaxed } = subject;
  const { target, costs } = problem.mandate;
  if (isRelaxed && choices.allows(first.weights)) return { weights: first.weights, proved: true, gap: 0 };
  const direct = (): Standing => search(searchObjectiveOf(subject, plan.budget), choices, plan);
  if (typeof target !== 'object') return direct();
  // The climb knows only gross returns, but it is the surer way to find holdings that are calm enough.
  const net = costs && direct();
  if (net?.weights) return net;
  const climbed = searchAtVolatility(subject, rule, target.volatility, plan);
  return net && climbed.weights ? { ...climbed, proved: false, gap: null } : climbed;
}
