import {
  defaultBlockLength,
  refitOnResample,
  uncertaintyOfRefits,
} from '../../src-main/engine/inference/bootstrap';
import { chooseIntervals, FITS_PER_ROBUST_MODEL, quickOptions } from '../../src-main/engine/inference/choice';
import { diagnose } from '../../src-main/engine/inference/diagnostics';
import type { WeightUncertainty } from '../../src-main/engine/inference/error-model';
import {
  asymptoticUncertainty,
  fittedDimensions,
  type AsymptoticOptions,
} from '../../src-main/engine/inference/intervals';
import { outlookOf, type Interval } from '../../src-main/engine/inference/outlook';
import { timesTransposed } from '../../src-main/engine/linalg/dense';
import { addOuter, combineRows, timesVector, type Matrix } from '../../src-main/engine/linalg/matrix';
import { dot, norm, tabulate } from '../../src-main/engine/linalg/vector';
import { statedConstraints, type Mandate } from '../../src-main/engine/portfolio/mandate';
import { PortfolioProblem } from '../../src-main/engine/portfolio/portfolio-problem';
import { Sample } from '../../src-main/engine/portfolio/sample';
import { tailMoments, type RadialLaw } from '../../src-main/engine/radial/radial-law';
import type { Fit, Rule } from '../../src-main/engine/rules/rule';
import { MVO } from '../../src-main/engine/rules/rules';
import { drawReturns, type Population } from '../../src-main/engine/simulation/population';
import { loadGlpk } from '../../src-main/engine/solvers/glpk';
import { minimiseVariance } from '../../src-main/engine/solvers/minimise-variance';
import { sampleMoments } from '../../src-main/engine/statistics/moments';
import { Random } from '../../src-main/engine/statistics/random';
import { mean } from '../../src-main/engine/statistics/summary';
import { range } from '../../src-main/shared/lists';
import { resamplesOf, settingsSchema } from '../../src-main/shared/settings/schema';
import { startingSettings } from '../../src-main/shared/settings/start';

export interface CoverageDesign {
  population: Population;
  /** `skewed` has independent negative gamma shocks, with skewness -1.41. */
  law: RadialLaw | 'skewed';
  periods: number;
  mandate: Mandate;
}

/** `resamples` is for the automatic bootstrap, however slow it is. */
export type Variant = Omit<AsymptoticOptions, 'random'> | 'auto' | { resamples: number };

export interface Coverage {
  /** Variants x assets. */
  weights: number[][];
  /** Of the held portfolio's true return, volatility and expected shortfall. */
  outlook: number[];
}

const glpk = await loadGlpk();
/** Under a skewed law a spectral rule's own limit has no closed form, so it is fitted on a sample this long. */
const POPULATION_PERIODS = 400_000;
/** A shortfall measured on this many has a tenth of the error of one on 1,000. */
const SHORTFALL_PERIODS = 100_000;
const TAIL = 0.05;
const RESAMPLES = resamplesOf(settingsSchema.parse({ portfolio: { errors: 'auto' } }).portfolio);
/** The automatic choice is made as for a new analysis in the window. */
const RULES_FITTED = startingSettings().portfolio.rules.length + FITS_PER_ROBUST_MODEL;

export function problemOn(returns: Matrix, mandate: Mandate): PortfolioProblem {
  const assets = Array.from({ length: returns.cols }, (_, i) => `Asset ${i + 1}`);
  const sample = new Sample({ assets, returns, references: new Map(), periodsPerYear: 12 });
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

/** A portfolio's true expected shortfall about its mean. The skewed law has no closed form, so a long sample stands in. */
function centredShortfall(design: CoverageDesign): (weights: Float64Array) => number {
  const { population, law } = design;
  const volatilityOf = (weights: Float64Array): number => norm(combineRows(population.factor, weights));
  if (law !== 'skewed') return (weights) => (volatilityOf(weights) * tailMoments(law, TAIL).shortfall) / TAIL;
  const { centred } = sampleMoments(drawSample({ ...design, periods: SHORTFALL_PERIODS }, new Random(0, -2)));
  return (weights) => {
    const cutoff = -volatilityOf(weights);
    const losses = timesVector(centred, weights).filter((value) => value < cutoff);
    return -mean(losses.sort().subarray(0, TAIL * SHORTFALL_PERIODS));
  };
}

/** As the product finds them. */
export function intervalsOf(
  problem: PortfolioProblem,
  rule: Rule,
  fit: Fit,
  variant: Variant,
  random: Random,
): WeightUncertainty {
  const { sample } = problem;
  if (variant === 'auto') {
    const choice = chooseIntervals(problem, [fit], diagnose(sample, fit.weights), RULES_FITTED * RESAMPLES);
    const chosen =
      choice.kind === 'bootstrap' ? { resamples: RESAMPLES } : quickOptions(choice, sample.periods);
    return intervalsOf(problem, rule, fit, chosen, random);
  }
  let found: WeightUncertainty | undefined;
  if ('resamples' in variant) {
    const options = { seed: random.integerBelow(2 ** 31), blockLength: defaultBlockLength(sample.periods) };
    found = uncertaintyOfRefits(
      fit,
      range(0, variant.resamples).map((k) => refitOnResample(problem, [rule], options, k)[0]),
      true,
    );
  } else if (fit.optimum) found = asymptoticUncertainty(problem, fit, fit.optimum, { ...variant, random });
  if (!found) throw new Error('A sample of the design has no intervals.');
  return found;
}

export function measureCoverage(
  design: CoverageDesign,
  rule: Rule,
  variants: Variant[],
  replications: number,
): Coverage {
  const { population } = design;
  const truth = trueWeights(design, rule);
  const shortfallOf = centredShortfall(design);
  const coverage: Coverage = { weights: variants.map(() => Array.from(truth, () => 0)), outlook: [] };
  const covers = ({ lower, upper }: Omit<Interval, 'estimate'>, value: number): number =>
    Number(lower <= value + 1e-12 && value <= upper + 1e-12) / replications;
  for (let replication = 0; replication < replications; replication++) {
    const random = new Random(1, replication);
    const problem = problemOn(drawSample(design, random), design.mandate);
    const fit = problem.fit(rule);
    variants.forEach((variant, v) => {
      const { lower, upper } = intervalsOf(problem, rule, fit, variant, random);
      truth.forEach(
        (weight, i) => (coverage.weights[v][i] += covers({ lower: lower[i], upper: upper[i] }, weight)),
      );
    });
    const fitted = variants.includes('auto') ? fittedDimensions(fit) : undefined;
    const outlook = outlookOf(fit.heldOutReturns(), { fitted });
    const expected = dot(population.mean, fit.weights);
    const volatility = norm(combineRows(population.factor, fit.weights));
    const hits = [
      covers(outlook.expectedReturn, expected),
      covers(outlook.volatility, volatility),
      covers(outlook.expectedShortfall, shortfallOf(fit.weights) - expected),
    ];
    coverage.outlook = hits.map((hit, k) => hit + (coverage.outlook[k] ?? 0));
  }
  return coverage;
}
