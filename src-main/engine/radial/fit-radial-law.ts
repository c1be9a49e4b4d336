import gammaln from '@stdlib/math-base-special-gammaln';
import { symmetricFromLower } from '../linalg/dense';
import { rowOf, type Matrix } from '../linalg/matrix';
import { ResidentMatrix } from '../linalg/resident-matrix';
import { dot, evenlySpaced, scaled, tabulate } from '../linalg/vector';
import { Workspace } from '../linalg/workspace';
import { frequenciesOf } from '../statistics/order';
import { mixtureStep } from './mixture-step';
import type { RadialAtoms } from './radial-law';
import { stepLength } from './step-length';

export interface RadialFit extends RadialAtoms {
  meanLogLikelihood: number;
  /** No law on the grid has a mean log-likelihood higher by more than this. */
  gap: number;
}

const GAP_TOLERANCE = 1e-10;
const MAX_ITERATIONS = 200;
/** Another sample's law may miss this one's outliers, so the start keeps some of its own. */
const HISTOGRAM_SHARE = 0.05;

const workspace = new Workspace();

/** The paper's grid for lambda^2: log-spaced on [0.1 T^(-1/3), 5 T^(1/3)], and the point 1. */
export function radialGrid(periods: number, points: number): Float64Array {
  const reach = Math.cbrt(periods);
  const grid = evenlySpaced(Math.log(0.1 / reach), Math.log(5 * reach), points).map(Math.exp);
  return Float64Array.from([...grid.filter((variance) => Math.abs(variance - 1) > 1e-9), 1]).sort();
}

/**
 * The nonparametric maximum-likelihood law of lambda^2 with mean exactly 1, from squared Mahalanobis radii,
 * each of which is lambda^2 times a chi-squared variable with `dimensions` degrees of freedom.
 * Newton steps on the few atoms in play; new atoms enter where the optimality conditions fail. `near`, the law of
 * a like sample on the same grid, saves a third of the steps.
 */
export function fitRadialLaw(
  squaredRadii: Float64Array,
  dimensions: number,
  points: number,
  near?: RadialAtoms,
): RadialFit {
  const grid = radialGrid(squaredRadii.length, points);
  const { values: radii, frequencies } = frequenciesOf(squaredRadii);
  const distinct = radii.length;
  const { kernel, logScales } = scaledKernel(radii, dimensions, grid);
  const histogram = startingMasses(squaredRadii, dimensions, grid);
  const masses = near ? scaled(histogram, HISTOGRAM_SHARE) : histogram;
  near?.variances.forEach(
    (variance, k) => (masses[grid.indexOf(variance)] += (1 - HISTOGRAM_SHARE) * near.masses[k]),
  );
  const likelihoods = kernel.combineRows(masses);
  const shares = new Float64Array(distinct);
  const curvatureAmong = curvatureOf(kernel);
  let gap = Infinity;

  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    for (let i = 0; i < distinct; i++) shares[i] = frequencies[i] / likelihoods[i];
    const gradient = kernel.timesVector(shares);
    const optimality = checkOptimality(gradient, grid);
    gap = optimality.gap;
    if (gap <= GAP_TOLERANCE) break;

    const atoms = Array.from(grid.keys()).filter((j) => masses[j] > 0 || optimality.entering.has(j));
    const pick = (values: Float64Array): Float64Array => tabulate(atoms.length, (k) => values[atoms[k]]);
    const step = mixtureStep(
      curvatureAmong(atoms, shares, likelihoods),
      pick(gradient),
      pick(grid),
      pick(masses),
    );
    const spread = new Float64Array(grid.length);
    atoms.forEach((atom, k) => (spread[atom] = step[k]));
    const changes = kernel.combineRows(spread);
    for (let i = 0; i < distinct; i++) changes[i] /= likelihoods[i];
    const length = stepLength(changes, frequencies);
    if (length === 0) break;
    atoms.forEach((atom, k) => (masses[atom] = Math.max(0, masses[atom] + length * step[k])));
    for (let i = 0; i < distinct; i++) likelihoods[i] *= 1 + length * changes[i];
  }

  const atoms = Array.from(grid.keys()).filter((j) => masses[j] > 0);
  return {
    variances: atoms.map((j) => grid[j]),
    masses: atoms.map((j) => masses[j]),
    meanLogLikelihood: dot(
      frequencies,
      tabulate(distinct, (i) => logScales[i] + Math.log(likelihoods[i])),
    ),
    gap: Math.max(0, gap),
  };
}

/** Grid points x periods. Built in logs and scaled to a largest entry of 1 a period, or it would underflow. */
function scaledKernel(
  squaredRadii: Float64Array,
  dimensions: number,
  grid: Float64Array,
): { kernel: ResidentMatrix; logScales: Float64Array } {
  const periods = squaredRadii.length;
  const half = dimensions / 2;
  const offsets = grid.map((variance) => -half * Math.log(variance));
  const slopes = grid.map((variance) => -0.5 / variance);
  const kernel = new ResidentMatrix(
    workspace,
    grid.length,
    periods,
    (grid.length + 3) * periods + grid.length ** 2,
  );
  const radii = workspace.copyOf(squaredRadii);
  const peaks = workspace.zeros(periods);
  const logScales = new Float64Array(periods).fill(-half * Math.LN2 - gammaln(half));
  for (let i = 0; i < periods; i++) {
    // Each period's likelihood peaks at its own variance, so at one of the two grid points around that.
    const j = pointBelow(grid, radii[i] / dimensions);
    const peak = Math.max(offsets[j] + slopes[j] * radii[i], offsets[j + 1] + slopes[j + 1] * radii[i]);
    peaks[i] = peak;
    // A period exactly at the mean has density zero under every law; the floor keeps the report finite.
    logScales[i] += peak + (half - 1) * Math.log(Math.max(squaredRadii[i], Number.EPSILON));
  }
  for (let j = 0; j < grid.length; j++) {
    const row = kernel.data.byteOffset + 8 * j * periods;
    workspace.kernels.fillExponentials(
      row,
      radii.byteOffset,
      peaks.byteOffset,
      periods,
      offsets[j],
      slopes[j],
    );
  }
  return { kernel, logScales };
}

/** The first of the two grid points around a variance, or nearest to one beyond the grid. */
function pointBelow(grid: Float64Array, variance: number): number {
  let low = 0;
  for (let high = grid.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (grid[middle] < variance) low = middle;
    else high = middle;
  }
  return low;
}

/** A histogram of the radii on bins about as wide as the kernel, so that every period starts well explained. */
function startingMasses(squaredRadii: Float64Array, dimensions: number, grid: Float64Array): Float64Array {
  const last = grid.length - 1;
  const stride = Math.max(1, Math.floor((Math.sqrt(2 / dimensions) * last) / Math.log(grid[last] / grid[0])));
  const masses = new Float64Array(grid.length);
  const share = 1 / squaredRadii.length;
  for (const squaredRadius of squaredRadii) {
    const variance = Math.min(grid[last], Math.max(grid[0], squaredRadius / dimensions));
    const below = stride * Math.floor(pointBelow(grid, variance) / stride);
    const above = Math.min(last, below + stride);
    const upperPart = (variance - grid[below]) / (grid[above] - grid[below]);
    masses[below] += share * (1 - upperPart);
    masses[above] += share * upperPart;
  }
  // Radii beyond the grid have moved the mean: restore it with mass at the opposite end.
  const mean = dot(masses, grid);
  const end = mean > 1 ? 0 : last;
  const added = Math.abs(1 - mean) < 1e-13 ? 0 : (1 - mean) / (grid[end] - mean);
  return masses.map((mass, j) => (1 - added) * mass + (j === end ? added : 0));
}

/**
 * By concavity, no feasible law gains more than the best one gains on the linearised likelihood, and that one has
 * at most two atoms, one on each side of 1. Atoms that peak above the line through those two are worth adding.
 */
function checkOptimality(gradient: Float64Array, grid: Float64Array): { gap: number; entering: Set<number> } {
  const one = grid.indexOf(1);
  let best = { value: -Infinity, low: 0, high: 0, tilt: 0 };
  for (let low = 0; low < one; low++) {
    for (let high = one + 1; high < grid.length; high++) {
      const tilt = (gradient[high] - gradient[low]) / (grid[high] - grid[low]);
      const value = gradient[low] + tilt * (1 - grid[low]);
      if (value > best.value) best = { value, low, high, tilt };
    }
  }
  const gains = gradient.map((slope, j) => slope - 1 - best.tilt * (grid[j] - 1));
  const entering = new Set([best.low, best.high]);
  gains.forEach((gain, j) => {
    if (gain > 0 && !(gains[j - 1] > gain) && !(gains[j + 1] > gain)) entering.add(j);
  });
  if (gains[one] > 0) entering.add(one);
  return { gap: Math.max(best.value, gradient[one]) - 1, entering };
}

/** Gives the mean over periods of each two atoms' likelihoods, over the mixture's squared. `shares` are frequencies over `likelihoods`. */
function curvatureOf(
  kernel: Matrix,
): (atoms: number[], shares: Float64Array, likelihoods: Float64Array) => Matrix {
  const { rows: points, cols: periods } = kernel;
  const [chosen, weights, gram] = [points * periods, periods, points * points].map((cells) =>
    workspace.zeros(cells),
  );
  return (atoms, shares, likelihoods) => {
    const count = atoms.length;
    atoms.forEach((atom, k) => chosen.set(rowOf(kernel, atom), k * periods));
    for (let i = 0; i < periods; i++) weights[i] = shares[i] / likelihoods[i];
    const source = [chosen.byteOffset, 8 * periods, 8] as const;
    gram.fill(0);
    workspace.kernels.addProduct(
      gram.byteOffset,
      8 * count,
      count,
      count,
      periods,
      ...source,
      ...source,
      weights.byteOffset,
      1,
      true,
    );
    return symmetricFromLower(gram, count);
  };
}
