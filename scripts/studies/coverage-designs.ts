import { asymptoticUncertainty, type AsymptoticMethod } from '../../src-main/engine/inference/intervals';
import { outlookOf, type Interval } from '../../src-main/engine/inference/outlook';
import { timesTransposed } from '../../src-main/engine/linalg/dense';
import { addOuter, combineRows, type Matrix } from '../../src-main/engine/linalg/matrix';
import { dot, norm, tabulate } from '../../src-main/engine/linalg/vector';
import { statedConstraints, type Mandate } from '../../src-main/engine/portfolio/mandate';
import { PortfolioProblem } from '../../src-main/engine/portfolio/portfolio-problem';
import { Sample } from '../../src-main/engine/portfolio/sample';
import { tailMoments, type RadialLaw } from '../../src-main/engine/radial/radial-law';
import type { Rule } from '../../src-main/engine/rules/rule';
import { MVO } from '../../src-main/engine/rules/rules';
import { drawReturns, type Population } from '../../src-main/engine/simulation/population';
import { loadGlpk } from '../../src-main/engine/solvers/glpk';
import { minimiseVariance } from '../../src-main/engine/solvers/minimise-variance';
import { sampleMoments } from '../../src-main/engine/statistics/moments';
import { Random } from '../../src-main/engine/statistics/random';

export interface CoverageDesign {
  population: Population;
  /** `skewed` has independent negative gamma shocks, with skewness -1.41. */
  law: RadialLaw | 'skewed';
  periods: number;
  mandate: Mandate;
}

export interface Variant {
  method: AsymptoticMethod;
  finiteSample: boolean;
}

export interface Coverage {
  /** Variants x assets. */
  weights: number[][];
  /** Of the held portfolio's true return, volatility and, under an elliptical law, expected shortfall. */
  outlook: number[];
}

const glpk = await loadGlpk();
/** Under a skewed law a spectral rule's own limit has no closed form, so it is fitted on a sample this long. */
const POPULATION_PERIODS = 400_000;

export function problemOn(returns: Matrix, mandate: Mandate): PortfolioProblem {
  const assets = Array.from({ length: returns.cols }, (_, i) => `Asset ${i + 1}`);
  const sample = new Sample({ assets, returns, benchmarks: new Map(), periodsPerYear: 12 });
  return new PortfolioProblem(sample, mandate, { levels: 10, trim: 0.05, radialPoints: 55 }, glpk);
}

export function drawSample({ population, law, periods }: CoverageDesign, random: Random): Matrix {
  if (law !== 'skewed') return drawReturns(population, law, periods, random);
  const cols = population.mean.length;
  const data = tabulate(periods * cols, () => (2 - random.gamma(2)) / Math.SQRT2);
  const returns = timesTransposed({ rows: periods, cols, data }, population.factor);
  addOuter(returns, 1, new Float64Array(periods).fill(1), population.mean);
  return returns;
}

export function trueWeights(design: CoverageDesign, rule: Rule): Float64Array {
  const { population, mandate } = design;
  if (design.law === 'skewed' && rule !== MVO) {
    const { centred } = sampleMoments(
      drawSample({ ...design, periods: POPULATION_PERIODS }, new Random(0, -1)),
    );
    addOuter(centred, 1, new Float64Array(centred.rows).fill(1), population.mean);
    return problemOn(centred, mandate).fit(rule).weights;
  }
  const { limits } = problemOn(drawSample(design, new Random(0)), mandate);
  const solution = minimiseVariance(population.factor, statedConstraints(mandate, limits, population.mean));
  if (!solution) throw new Error('The design has no feasible portfolio.');
  return solution.weights;
}

export function measureCoverage(
  design: CoverageDesign,
  rule: Rule,
  variants: Variant[],
  replications: number,
): Coverage {
  const { population, law } = design;
  const truth = trueWeights(design, rule);
  const coverage: Coverage = { weights: variants.map(() => Array.from(truth, () => 0)), outlook: [] };
  const covers = ({ lower, upper }: Omit<Interval, 'estimate'>, value: number): number =>
    Number(lower <= value + 1e-12 && value <= upper + 1e-12) / replications;
  for (let replication = 0; replication < replications; replication++) {
    const random = new Random(1, replication);
    const problem = problemOn(drawSample(design, random), design.mandate);
    const fit = problem.fit(rule);
    variants.forEach((variant, v) => {
      if (!fit.optimum) return;
      const { lower, upper } = asymptoticUncertainty(problem, fit, fit.optimum, { ...variant, random });
      truth.forEach(
        (weight, i) => (coverage.weights[v][i] += covers({ lower: lower[i], upper: upper[i] }, weight)),
      );
    });
    const outlook = outlookOf(fit);
    const mean = dot(population.mean, fit.weights);
    const volatility = norm(combineRows(population.factor, fit.weights));
    const hits = [covers(outlook.expectedReturn, mean), covers(outlook.volatility, volatility)];
    if (law !== 'skewed') {
      hits.push(
        covers(outlook.expectedShortfall, (volatility * tailMoments(law, 0.05).shortfall) / 0.05 - mean),
      );
    }
    coverage.outlook = hits.map((hit, k) => hit + (coverage.outlook[k] ?? 0));
  }
  return coverage;
}
