import { InputError } from '../input-error';
import type { RadialLaw } from '../radial/radial-law';
import { underGivenRisk } from '../risk/given-estimator';
import { sampleUnder } from '../risk/given-sample';
import { ruleUnder } from '../risk/risk-model';
import { SAMPLE_MOMENTS } from '../rules/estimators';
import { meanVarianceAtGoal, targetIndexOf } from '../rules/goals';
import { volatilityAtRisk, type LeastVariance } from '../rules/least-variance';
import type { Numerics, Problem, Rule } from '../rules/rule';
import { adaptiveMeasure } from '../rules/spectral-objective';
import { varianceForecast } from '../rules/variance-objective';
import { Choices } from '../search/choices';
import { chooseHoldings, type SearchedFit, type SearchOptions } from '../search/choose-holdings';
import type { SearchOutcome } from '../search/request';
import { fixing } from '../search/subject';
import type { Constraints } from '../solvers/constraints';
import type { Glpk } from '../solvers/glpk';
import type { SpectralMeasure } from '../spectral/spectral-measure';
import type { Forecast } from './forecast';
import type { MandateRow } from './limits';
import { limitsOf, statedTarget, type Mandate } from './mandate';
import { memo } from './memo';
import type { Sample } from './sample';

function keptVolatility(problem: Problem, kept: Float64Array): number {
  const volatility = volatilityAtRisk(problem, problem.sample.scatter, kept);
  if (volatility > 0) return volatility;
  throw new InputError(
    `The holdings have no ${problem.mandate.relative ? 'tracking error' : 'risk'} to keep. Choose a level of risk instead.`,
    'target-out-of-range',
  );
}

/** One sample under one mandate, with the paper's quantities for it. */
export class PortfolioProblem implements Problem {
  readonly sample: Sample;
  readonly mandate: Mandate;
  readonly once = memo();

  constructor(
    sample: Sample,
    mandate: Mandate,
    readonly numerics: Numerics,
    readonly glpk: Glpk,
  ) {
    this.sample = sampleUnder(mandate.risk, sample);
    // Cash changes no ratio, so the best one is given fully invested.
    this.mandate = mandate.target === 'max-sharpe' ? { ...mandate, riskFreeAsset: false } : mandate;
    if (mandate.kept && typeof mandate.target === 'object')
      this.mandate = { ...mandate, target: { volatility: keptVolatility(this, mandate.kept) } };
  }

  get limits(): Constraints<MandateRow> {
    return this.once('limits', () => limitsOf(this.mandate, this.sample));
  }

  /** Sample MVO's. */
  get forecast(): Forecast {
    return varianceForecast(this, SAMPLE_MOMENTS.estimate(this.sample, this.numerics));
  }

  /** The expected return that the mandate names, per period. */
  get target(): number | null {
    return statedTarget(this.mandate, this.forecast.means);
  }

  get meanVariance(): LeastVariance {
    return meanVarianceAtGoal(this, this.sample.scatter, this.forecast);
  }

  /** The paper's c. */
  get targetIndex(): number {
    return targetIndexOf(this.meanVariance, this.forecast);
  }

  get radialLaw(): RadialLaw {
    return this.sample.radialFit(this.numerics.radialPoints).law;
  }

  get adaptiveMeasure(): SpectralMeasure {
    return adaptiveMeasure(this.radialLaw, this.numerics, this.targetIndex);
  }

  fit(rule: Rule, onProgress?: (fraction: number) => void, options: SearchOptions = {}): SearchedFit {
    const { search } = this.mandate;
    const own = ruleUnder(this.mandate, rule);
    const fit =
      search && own.objective.optimises
        ? chooseHoldings(this, own, search, options)
        : own.objective.fit(this, own.estimator, onProgress);
    return underGivenRisk(this, fit);
  }

  /** With the holdings that a search chose, and so with no further search. */
  holding(outcome: SearchOutcome | undefined): PortfolioProblem {
    const { mandate, sample } = this;
    if (!mandate.search || !outcome) return this;
    return this.with(
      fixing(mandate, new Choices(mandate.search, this.limits, sample.assets.length), outcome.choice),
    );
  }

  /** The same sample under a changed mandate. */
  with(changes: Partial<Mandate>): PortfolioProblem {
    return new PortfolioProblem(this.sample, { ...this.mandate, ...changes }, this.numerics, this.glpk);
  }

  /** The same mandate on another sample. */
  on(sample: Sample): PortfolioProblem {
    return new PortfolioProblem(sample, this.mandate, this.numerics, this.glpk);
  }
}
