/** A rule's objective as the search sees it. */
import { centredGradient, priceOfReturn } from '../inference/error-model';
import { InputError } from '../input-error';
import { addScaled, dot } from '../linalg/vector';
import { isSearched, type WeighedCosts } from '../portfolio/mandate';
import { linearTerm } from '../rules/least-variance';
import { baselineReturn, relativeRiskUnder } from '../rules/relative';
import type { Fit, Optimum, Problem } from '../rules/rule';
import type { Constraints } from '../solvers/constraints';
import type { Budget } from './budget';
import { isHeld, type Choice, type Choices, type Point } from './choices';
import { QuadraticModel } from './quadratic-model';
import type { SearchObjective } from './search';

export type OptimisedFit = Fit & { optimum: Optimum };

/** The rule on the problem, with all that it learns from the sample settled, so that choices can be compared. */
export interface Subject {
  problem: Problem;
  choices: Choices;
  /** The fit without the search's limits if `isRelaxed`, and otherwise one on some of the assets. */
  first: OptimisedFit;
  isRelaxed: boolean;
  fit(choice: Choice): OptimisedFit;
}

interface Fitted extends Point {
  fit: OptimisedFit;
}

/** How many portfolios from each walk on the model are put to the rule itself. */
const APPRAISED = 3;

const ownCostPrice = ({ inOwnRisk, inVolatility }: WeighedCosts): number => inOwnRisk ?? inVolatility;

export function isInfeasible({ code }: InputError): boolean {
  return code === 'conflict' || code === 'target-out-of-range';
}

/** The limits and any stated target, without the bounds that `first` may have been confined by. */
function constraintsOf({ problem, first }: Subject): Constraints {
  const { rows, ...others } = first.optimum.constraints;
  const keepsTarget = !isSearched(problem.mandate.target);
  return {
    rows: rows.filter(({ role }) => role !== 'weight' && (keepsTarget || role !== 'mean')),
    ...others,
    costs: problem.mandate.costs?.term,
  };
}

function modelOf(subject: Subject, budget: Budget): QuadraticModel {
  const { scatter, constraints } = subject.first.optimum;
  return new QuadraticModel(
    constraints.tracking?.scatter ?? scatter,
    constraintsOf(subject),
    subject.choices,
    budget,
    subject.first.weights,
  );
}

export function searchObjectiveOf(subject: Subject, budget: Budget): SearchObjective<Point> {
  const { spectral, scatter, constraints } = subject.first.optimum;
  const hasOneScatter = (constraints.tracking?.scatter ?? scatter) === scatter;
  const { target, costs } = subject.problem.mandate;
  const isQuadratic = !spectral && !costs && hasOneScatter && !isSearched(target);
  return isQuadratic ? quadraticObjective(subject, budget) : new RuleObjective(subject, budget);
}

function quadraticObjective(subject: Subject, budget: Budget): SearchObjective<Point> {
  const model = modelOf(subject, budget);
  const { weights, optimum } = subject.first;
  model.linear = linearTerm(subject.problem, optimum.scatter);
  model.constant = (relativeRiskUnder(subject.problem, optimum.scatter)?.variance ?? 0) / 2;
  return exactObjective(model, { weights, value: optimum.varianceScale ** 2 / 2 }, subject.isRelaxed);
}

/** The model is the objective itself. `isRelaxed` says that `start` is its least with every asset open. */
export function exactObjective(
  model: QuadraticModel,
  start: Point,
  isRelaxed: boolean,
): SearchObjective<Point> {
  return {
    model,
    start,
    bound: isRelaxed ? start.value : undefined,
    rootWork: start.weights.filter(isHeld).length ** 3,
    solve: (choice) => model.solve(choice),
    centreOn() {},
    appraise: (points) => points.slice(0, 1),
  };
}

/** Every value is a fit of the rule. The model has the rule's slopes at one portfolio, and the curvature of its variance. */
class RuleObjective implements SearchObjective<Fitted> {
  readonly model: QuadraticModel;
  readonly start: Fitted;
  readonly bound?: number;
  readonly rootWork: number;
  private readonly appraised = new Set<string>();
  private readonly seeksRatio: boolean;

  constructor(
    private readonly subject: Subject,
    private readonly budget: Budget,
  ) {
    this.seeksRatio = subject.problem.mandate.target === 'max-sharpe';
    this.model = modelOf(subject, budget);
    this.start = this.pointOf(subject.first);
    this.bound = subject.isRelaxed ? this.start.value : undefined;
    this.rootWork = this.workOfFit(this.start.weights.filter(isHeld).length);
  }

  solve(choice: Choice): Fitted | 'infeasible' | 'unknown' {
    const { subject, model } = this;
    // The model finds this out far sooner than the rule, which would go on to explain it.
    const near = model.solve(choice);
    if (near === 'infeasible') return near;
    this.budget.spend(
      this.workOfFit(near === 'unknown' ? choice.length : near.weights.filter(isHeld).length),
    );
    try {
      return this.pointOf(subject.fit(choice));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // Without short sales a ratio cannot rise for ever, so there is none only if nothing earns more than cash.
      const earnsNothing = error.code === 'no-best-ratio' && subject.choices.lower.every(Number.isFinite);
      return earnsNothing || isInfeasible(error) ? 'infeasible' : 'unknown';
    }
  }

  centreOn({ fit, value }: Fitted): void {
    const { weights, optimum, forecast } = fit;
    const linear = centredGradient(fit, optimum);
    addScaled(linear, -1, this.model.scatter.times(weights));
    const { target, costs } = this.subject.problem.mandate;
    const price = this.seeksRatio
      ? -optimum.varianceScale / value
      : typeof target === 'object'
        ? priceOfReturn(optimum)
        : optimum.varianceScale * optimum.meanReward;
    addScaled(linear, -price, forecast.means);
    this.model.linear = linear;
    if (costs)
      this.model.costPrice = isSearched(target)
        ? price * costs.inReturn
        : optimum.varianceScale * ownCostPrice(costs);
  }

  appraise(points: Point[]): Fitted[] {
    const found: Fitted[] = [];
    let tried = 0;
    for (const { weights } of points) {
      const choice = this.subject.choices.of(weights);
      const key = Array.from(choice, (status, asset) =>
        isHeld(weights[asset]) ? `${asset}:${status} ` : '',
      ).join('');
      if (this.appraised.has(key)) continue;
      this.appraised.add(key);
      const point = this.solve(choice);
      if (typeof point !== 'string') found.push(point);
      if (++tried === APPRAISED || this.budget.isSpent) break;
    }
    return found;
  }

  private pointOf(fit: OptimisedFit): Fitted {
    const { weights, optimum, forecast } = fit;
    const { spectral, varianceScale: volatility, meanReward } = optimum;
    const earned = dot(forecast.means, weights) - baselineReturn(this.subject.problem, forecast.means);
    const centred = spectral ? spectral.risk + earned : volatility;
    const { target, costs } = this.subject.problem.mandate;
    const cost = costs?.term.of(weights) ?? 0;
    const net = earned - (costs?.inReturn ?? 0) * cost;
    if (isSearched(target)) return { fit, weights, value: this.seeksRatio ? -net / centred : -net };
    const risk = centred - meanReward * earned;
    return {
      fit,
      weights,
      value: costs ? risk + ownCostPrice(costs) * cost : spectral ? risk : volatility ** 2,
    };
  }

  private workOfFit(held: number): number {
    const { problem, first } = this.subject;
    const { periods, assets } = problem.sample;
    const levels = first.optimum.spectral?.measure.levels.length;
    const variance = 1e5 + 3e3 * assets.length + 4 * held ** 3;
    const spectral = levels
      ? 1e6 + periods * (400 + 40 * levels + 30 * assets.length + 100 * held + held ** 2)
      : 0;
    const solves = isSearched(problem.mandate.target) ? 4 : 1;
    return (
      solves *
      (problem.mandate.costs ? 2 : 1) *
      (first.optimum.constraints.tracking ? 2 : 1) *
      (variance + spectral)
    );
  }
}
