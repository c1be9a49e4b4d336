import { defaultBlockLength } from '../inference/bootstrap';
import { chooseIntervals, quickOptions } from '../inference/choice';
import { diagnose } from '../inference/diagnostics';
import { covarianceRoots } from '../inference/elliptical';
import { scaledMatrix, type WeightUncertainty } from '../inference/error-model';
import { asymptoticUncertainty, type AsymptoticOptions } from '../inference/intervals';
import { ifPossible } from '../input-error';
import { weightedGram } from '../linalg/dense';
import { addOuter, columnOf, fromRows, rowOf, timesVector, type Matrix } from '../linalg/matrix';
import { addScaled, dot } from '../linalg/vector';
import type { Mandate } from '../portfolio/mandate';
import { PortfolioProblem } from '../portfolio/portfolio-problem';
import { Sample } from '../portfolio/sample';
import type { RadialLaw } from '../radial/radial-law';
import { efficiencyAt, type Fit, type Numerics, type Rule } from '../rules/rule';
import { MVO } from '../rules/rules';
import { adaptiveMeasure } from '../rules/spectral-objective';
import type { Glpk } from '../solvers/glpk';
import type { SpectralMeasure } from '../spectral/spectral-measure';
import { Random } from '../statistics/random';
import { drawReturns, sigmaPoints, type Population } from './population';
import { countStandardised, emptyTally, standardiser, type Tally } from './tally';

/** A rule, or one that is made from the best measure under the true law and the true c, as the oracle is. */
export type SimulatedRule = Rule | ((best: SpectralMeasure) => Rule);

export interface Design {
  /** Of the assets and then the references. */
  population: Population;
  references: string[];
  law: RadialLaw;
  persistence: number;
  periods: number;
  periodsPerYear: number;
  /** Each is solved on the same samples. */
  mandates: Mandate[];
  rules: SimulatedRule[];
  numerics: Numerics;
  /** `auto` chooses between the quick kinds in each sample. */
  intervals: Omit<AsymptoticOptions, 'random'> | 'auto' | 'none';
}

/** One rule under one mandate, with what theory says of it. */
export interface Arm {
  rule: Rule;
  truth: Float64Array;
  /** The asymptotic covariance of the weights at this sample length, where the theory gives one. */
  covariance?: Matrix;
}

/** Beyond this many assets a Monte Carlo covariance matrix is mostly noise, and is not kept. */
const MOST_ASSETS_FOR_COVARIANCE = 60;

export class Experiment {
  /** Mandates x rules. */
  readonly arms: Arm[][];
  private readonly assets: string[];

  constructor(
    private readonly design: Design,
    private readonly glpk: Glpk,
  ) {
    const count = design.population.mean.length - design.references.length;
    this.assets = Array.from({ length: count }, (_, i) => `Asset ${i + 1}`);
    const exact = this.sampleOf(sigmaPoints(design.population));
    this.arms = design.mandates.map((mandate) =>
      this.armsFor(new PortfolioProblem(exact, mandate, design.numerics, glpk)),
    );
  }

  /** Mandates x rules, summed over the replications from `first` up to, but not including, `end`. */
  run(seed: number, first: number, end: number): Tally[][] {
    const { population, law, periods, persistence, mandates, numerics } = this.design;
    const tallies = this.arms.map((arms) => arms.map(({ covariance }) => emptyTally(covariance?.rows ?? 0)));
    const standardisers = this.arms.map((arms) =>
      arms.map(({ covariance }) => covariance && standardiser(covariance)),
    );
    for (let replication = first; replication < end; replication++) {
      const random = new Random(seed, replication);
      const sample = this.sampleOf(drawReturns(population, law, periods, random, persistence));
      mandates.forEach((mandate, m) => {
        const problem = new PortfolioProblem(sample, mandate, numerics, this.glpk);
        const reference = ifPossible(() => problem.fit(MVO));
        this.arms[m].forEach(({ rule, truth }, r) => {
          const tally = tallies[m][r];
          const fit = reference && ifPossible(() => problem.fit(rule));
          if (!fit) return void tally.failures++;
          const [error, referenceError] = [fit, reference].map(({ weights }) =>
            weights.map((weight, i) => weight - truth[i]),
          );
          addSquaredErrors(tally, dot(error, error), dot(referenceError, referenceError));
          const standardise = standardisers[m][r];
          if (standardise) {
            addScaled(tally.errors, 1, error);
            addOuter({ rows: error.length, cols: error.length, data: tally.errorProducts }, 1, error, error);
            countStandardised(tally, timesVector(standardise, error));
          }
          // Its own stream, so that one rule's figures do not depend on which others are run.
          const found = this.intervalsOf(problem, fit, new Random(~seed, replication));
          if (!found) return;
          const { lower, upper } = found;
          const covered =
            truth.filter((weight, i) => lower[i] <= weight + 1e-9 && weight <= upper[i] + 1e-9).length /
            truth.length;
          tally.intervals++;
          tally.coverage += covered;
          tally.coverageSquares += covered ** 2;
        });
      });
    }
    return tallies;
  }

  private intervalsOf(problem: PortfolioProblem, fit: Fit, random: Random): WeightUncertainty | undefined {
    const { intervals } = this.design;
    if (intervals === 'none' || !fit.optimum || !fit.intervals.includes('model-free')) return undefined;
    const { sample } = problem;
    const options =
      intervals === 'auto'
        ? quickOptions(
            chooseIntervals(problem, [fit], diagnose(sample, fit.weights), Infinity),
            defaultBlockLength(sample.periods),
          )
        : intervals;
    return asymptoticUncertainty(problem, fit, fit.optimum, { ...options, random });
  }

  private armsFor(problem: PortfolioProblem): Arm[] {
    const { law, numerics, rules, periods, references } = this.design;
    const { targetIndex, mandate } = problem;
    const truth = problem.fit(MVO).weights;
    const best = adaptiveMeasure(law, numerics, targetIndex);
    const isGaussianLimit =
      mandate.limits.length === 0 &&
      !mandate.atLeast &&
      (typeof mandate.target === 'number' || mandate.target === 'none') &&
      problem.fit(MVO).intervals.includes('elliptical') &&
      references.length === 0;
    const parts =
      isGaussianLimit && truth.length <= MOST_ASSETS_FOR_COVARIANCE ? covarianceRoots(problem) : undefined;
    return rules.map((simulated) => {
      const rule = typeof simulated === 'function' ? simulated(best) : simulated;
      const { estimator, objective } = rule;
      const followsTheory =
        estimator.intervals.includes('elliptical') && !(objective.rewardsMean && mandate.target === 'none');
      const scores = followsTheory ? objective.scoreLaw?.(law, targetIndex, numerics) : undefined;
      const efficiency = scores ? efficiencyAt(scores, targetIndex) : Infinity;
      if (!parts || efficiency === Infinity) return { rule, truth };
      const total = weightedGram(parts.common);
      const { data } = total;
      addScaled(data, 1, weightedGram(parts.perpendicular, efficiency).data);
      const covariance = scaledMatrix(total, problem.sample.periods / periods);
      return { rule, truth, covariance: data.some((value) => value !== 0) ? covariance : undefined };
    });
  }

  private sampleOf(series: Matrix): Sample {
    const { assets, design } = this;
    const returns =
      design.references.length === 0
        ? series
        : fromRows(
            Array.from({ length: series.rows }, (_, i) => rowOf(series, i).subarray(0, assets.length)),
          );
    const references = new Map(
      design.references.map((name, k) => [name, columnOf(series, assets.length + k)]),
    );
    return new Sample({ assets, returns, references, periodsPerYear: design.periodsPerYear });
  }
}

function addSquaredErrors(tally: Tally, own: number, reference: number): void {
  tally.count++;
  tally.own += own;
  tally.reference += reference;
  tally.ownSquares += own * own;
  tally.referenceSquares += reference * reference;
  tally.crossProducts += own * reference;
}
