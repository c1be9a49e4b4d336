import { squaredRowNorms, timesVector, transpose } from '../linalg/matrix';
import { addScaled, norm, sum } from '../linalg/vector';
import { targetRow } from '../portfolio/mandate';
import type { PortfolioProblem } from '../portfolio/portfolio-problem';
import type { Fit, Optimum } from '../rules/rule';
import { isEquality, rowScale, rowSlack } from '../solvers/constraints';
import { FreeDirections, holdsAt, normBinds, rowBinds } from '../solvers/free-directions';
import { normalQuantile } from '../statistics/normal';
import { Random } from '../statistics/random';
import { drawFits, type Draws } from './drawn-fits';
import { ellipticalErrorModel } from './elliptical';
import {
  keptAtRisk,
  mapNoise,
  scaledMatrix,
  TAIL_PROBABILITY,
  type ErrorModel,
  type WeightUncertainty,
} from './error-model';
import { flattened } from './flattened';
import { linearResponse, type Response } from './linear-response';
import { modelFreeErrorModel } from './model-free';
import { uncertaintyOfDraws } from './percentiles';
import { withinLimits } from './within-limits';

export type AsymptoticMethod = 'elliptical' | 'model-free';

export interface AsymptoticOptions {
  /** Model-free stands in where the elliptical formula does not apply. */
  method: AsymptoticMethod;
  finiteSample: boolean;
  /** Whether to allow for the pull of wild periods on the fit, and to reach further on the side away from its bias. */
  allowForBias?: boolean;
  /** Above 1, model-free intervals allow for dependence over this many periods. */
  blockLength?: number;
  /** Whether to allow for two things that refits would show: a risk that is flatter than its model, and a rule's drift. */
  likeRefits?: boolean;
  /** For a first look: few draws, and nothing `likeRefits`. */
  isRough?: boolean;
  random: Random;
  onProgress?: (fraction: number) => void;
}

export interface AsymptoticUncertainty extends WeightUncertainty {
  method: AsymptoticMethod;
  /** For each row of the constraints, whether it would bind in almost any sample. */
  firm: boolean[];
  /** 0 when the limit is Gaussian and the intervals come from a formula. */
  draws: number;
  outOfReach: number;
}

/** A limit that binds in this share of the draws is firm. */
const ALMOST_ALWAYS = 0.99;
/** A limit this many standard errors away is out of play. */
const FAR = 2.5;
/** Of more limits than this, some one is always near to letting go. */
const MOST_FIRM = 20;
/** A few draws with more noise find a limit that is within that distance of letting go, nine times in ten. */
const PILOT = { draws: 40, loudness: 1.55 };
/** `likeRefits` needs more draws, which are slow with more assets than this. */
const MOST_LIKE_REFITS = 150;
const ROUGH_DRAWS = 100;

export function isLikeRefits(
  { likeRefits, isRough }: Omit<AsymptoticOptions, 'random'>,
  assets: number,
): boolean {
  return Boolean(likeRefits) && !isRough && assets <= MOST_LIKE_REFITS;
}

export function errorModelOf(
  problem: PortfolioProblem,
  fit: Fit,
  optimum: Optimum,
  { method, finiteSample, allowForBias, blockLength }: Omit<AsymptoticOptions, 'random'>,
): { model: ErrorModel; method: AsymptoticMethod } {
  const { sample } = problem;
  const isPlain = !keptAtRisk(problem.mandate) && !sample.evidence;
  const theory = method === 'elliptical' && isPlain ? optimum.elliptical() : undefined;
  if (!theory) {
    const model = modelFreeErrorModel(problem, fit, optimum, blockLength, finiteSample || allowForBias);
    return { model, method: 'model-free' };
  }
  const model = ellipticalErrorModel(problem, fit, optimum, theory);
  if (!finiteSample) return { model, method };
  const factor = finiteSampleFactor(sample.periods, fittedDimensions(fit) + 1);
  return { model: { ...model, ...mapNoise(model, (part) => scaledMatrix(part, factor)) }, method };
}

/** The directions in which the fit was free to follow the sample. */
export function fittedDimensions({ weights, optimum }: Fit): number {
  return optimum ? new FreeDirections(optimum.scatter, holdsAt(optimum.constraints, weights)).dimensions : 0;
}

/** By formula while the same limits would bind in almost any sample, and otherwise from draws. Undefined if neither works. */
export function asymptoticUncertainty(
  problem: PortfolioProblem,
  fit: Fit,
  optimum: Optimum,
  options: AsymptoticOptions,
): AsymptoticUncertainty | undefined {
  const { model, method } = errorModelOf(problem, fit, optimum, options);
  const { secant, drift } = isLikeRefits(options, fit.weights.length) ? optimum.derivatives() : {};
  model.drift = drift?.();
  if (secant) {
    const pilot = drawFits(problem, fit, optimum, model, { count: PILOT.draws, random: options.random });
    if (pilot) model.curvature = flattened(model.curvature, secant, pilot.weights);
  }
  const found = uncertaintyUnder(problem, fit, optimum, model, options);
  return found && { ...found, method };
}

function uncertaintyUnder(
  problem: PortfolioProblem,
  fit: Fit,
  optimum: Optimum,
  model: ErrorModel,
  options: AsymptoticOptions,
): Omit<AsymptoticUncertainty, 'method'> | undefined {
  const { weights } = fit;
  const { rows, norms, tracking, costs } = optimum.constraints;
  const binds = rows.map((row) => rowBinds(row, weights));
  const byFormula = (): ReturnType<typeof uncertaintyUnder> => {
    const response = linearResponse(problem, fit, optimum, model);
    if (!response) return undefined;
    // Reaching further is safe only where no limit can be crossed.
    const gaussian = gaussianUncertainty(
      fit,
      response,
      options.allowForBias && rows.every(isEquality) && norms.length === 0,
    );
    if (!staysClear(fit, optimum, model, gaussian)) return undefined;
    return { ...withinLimits(gaussian, fit), firm: binds, draws: 0, outOfReach: 0 };
  };
  const draw = (
    noise: ErrorModel,
    count: number,
    random: Random,
  ): (Draws & { firm: boolean[] }) | undefined => {
    const draws = drawFits(problem, fit, optimum, noise, { count, random, onProgress: options.onProgress });
    return (
      draws && { ...draws, firm: rows.map((row, j) => isEquality(row) || draws.binding[j] >= ALMOST_ALWAYS) }
    );
  };
  const staysPressed = (): boolean => {
    const louder = { ...model, ...mapNoise(model, (part) => scaledMatrix(part, PILOT.loudness)) };
    const pilot = draw(louder, PILOT.draws, new Random(options.random.integerBelow(2 ** 31)));
    return pilot?.outOfReach === 0 && binds.every((isBound, j) => !isBound || pilot.firm[j]);
  };

  // The formula knows nothing of a curved limit, of costs, of drift, nor of an information ratio.
  const isInformationRatio = optimum.relativeTo !== undefined && problem.mandate.target === 'max-sharpe';
  const needsDraws =
    tracking !== undefined ||
    costs !== undefined ||
    model.drift !== undefined ||
    isInformationRatio ||
    norms.some((limit) => normBinds(limit, weights));
  const pressed = rows.filter((row, j) => binds[j] && !isEquality(row)).length;
  const direct =
    !needsDraws && pressed <= MOST_FIRM && (pressed === 0 || staysPressed()) ? byFormula() : undefined;
  const count = options.isRough ? ROUGH_DRAWS : drawCount(weights.length);
  const draws = direct ? undefined : draw(model, count, options.random);
  if (!draws) return direct;
  const { firm, outOfReach } = draws;
  return {
    ...uncertaintyOfDraws(draws.weights, fit, options.allowForBias),
    firm,
    draws: draws.weights.rows,
    outOfReach,
  };
}

function gaussianUncertainty(
  { weights }: Fit,
  { moves, shrinkage }: Response,
  allowForBias = false,
): WeightUncertainty {
  const standardErrors = squaredRowNorms(transpose(moves)).map(Math.sqrt);
  const reach = -normalQuantile(TAIL_PROBABILITY);
  const [lower, upper] = [-1, 1].map((side) =>
    weights.map((weight, i) => {
      // The interval reaches out to where the weight would be without the shrinkage.
      const bias = allowForBias && shrinkage ? Math.max(0, side * shrinkage[i]) : 0;
      return weight + side * (reach * standardErrors[i] + bias);
    }),
  );
  return { standardErrors, lower, upper, deviations: moves };
}

/** Whether the limits that do not bind are far beyond the noise. */
function staysClear(
  { weights }: Fit,
  { constraints }: Optimum,
  model: ErrorModel,
  found: WeightUncertainty,
): boolean {
  const { standardErrors, deviations } = found;
  const rowsClear = constraints.rows.every((row, j) => {
    if (rowBinds(row, weights)) return true;
    if (row.asset !== undefined) return rowSlack(row, weights) > FAR * standardErrors[row.asset];
    const moves = timesVector(deviations, row.coefficients);
    const own = j === targetRow(constraints) ? model.means : model.rows.get(j);
    if (own) addScaled(moves, 1, timesVector(own, weights));
    return rowSlack(row, weights) > (FAR * norm(moves)) / rowScale(row);
  });
  return rowsClear && constraints.norms.every((limit) => limit.slack(weights) > FAR * sum(standardErrors));
}

/** A draw's cost grows quickly with the assets, so large problems get fewer. */
function drawCount(assets: number): number {
  if (assets <= 40) return 1000;
  if (assets <= 150) return 400;
  return assets <= 1000 ? 200 : 100;
}

/** Fitting makes the sample's own residuals too small, as in a least-squares regression with this many coefficients. */
function finiteSampleFactor(periods: number, fitted: number): number {
  return Math.sqrt(periods / Math.max(periods - fitted, periods / 4));
}
