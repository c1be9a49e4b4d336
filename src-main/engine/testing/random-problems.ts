import { cholesky, solveRows } from '../linalg/dense';
import { zeros } from '../linalg/matrix';
import { dot, sum, sumAbs, tabulate, unitVector } from '../linalg/vector';
import { DistanceLimit } from '../solvers/distance-limit';
import { minimiseSpectralRisk } from '../solvers/minimise-spectral-risk';
import { minimiseVariance } from '../solvers/minimise-variance';
import { normalisedMeasure } from '../spectral/spectral-measure';
import { sampleMoments } from '../statistics/moments';
import type { Random } from '../statistics/random';

/** Heavy-tailed returns with one common factor, on the scale of monthly stocks. */
export function factorReturns(random: Random, periods: number, assets: number) {
  const returns = zeros(periods, assets);
  const traits = Array.from({ length: assets }, () => ({
    mean: 0.003 + 0.008 * random.uniform(),
    beta: 0.5 + random.uniform(),
    own: 0.02 + 0.04 * random.uniform(),
  }));
  for (let i = 0; i < periods; i++) {
    const scale = Math.sqrt(2 / random.gamma(3));
    const market = 0.04 * random.normal();
    traits.forEach(({ mean, beta, own }, j) => {
      returns.data[i * assets + j] = mean + scale * (beta * market + own * random.normal());
    });
  }
  return returns;
}

/** Adds what real data have: rounding that makes ties, repeated rows and days with no move. */
export function roughen(random: Random, { rows, cols, data }) {
  if (random.uniform() < 0.4) data.forEach((value, j) => (data[j] = Math.round(value * 100) / 100));
  const repeats = random.uniform() < 0.5 ? random.integerBelow(rows / 3) : 0;
  for (let count = 0; count < repeats; count++) {
    const [to, from] = [random.integerBelow(rows), random.integerBelow(rows)];
    if (random.uniform() < 0.3) data.fill(0, to * cols, (to + 1) * cols);
    else data.copyWithin(to * cols, from * cols, (from + 1) * cols);
  }
  return { rows, cols, data };
}

export function randomMeasure(random: Random) {
  const round = random.uniform() < 0.5;
  const levels = Array.from({ length: 1 + random.integerBelow(5) }, () =>
    round ? (1 + random.integerBelow(19)) / 20 : 0.02 + 0.975 * random.uniform(),
  );
  if (random.uniform() < 0.15) levels.push(0);
  return normalisedMeasure({ levels, masses: levels.map(() => 0.001 + random.uniform() ** 3) });
}

export function paperRows(mean: Float64Array, target = sum(mean) / mean.length) {
  return [
    { coefficients: mean.map(() => 1), lower: 1, upper: 1 },
    { coefficients: mean, lower: target, upper: target },
  ];
}

export function floorRows(assets: number) {
  return Array.from({ length: assets }, (_, asset) => ({
    coefficients: unitVector(assets, asset),
    lower: 0,
    upper: Infinity,
    asset,
  }));
}

export const grossLimit = (assets: number, bound: number) =>
  new DistanceLimit('Gross', new Float64Array(assets), bound);

/** Limits placed around a random portfolio: some loose, some touching it, some repeated and some cutting it off. */
export function randomConstraints(random: Random, mean: Float64Array) {
  const assets = mean.length;
  const chance = (probability) => random.uniform() < probability;
  const raw = tabulate(assets, () => (chance(0.25) ? 0 : random.uniform() - (chance(0.15) ? 0.7 : 0)));
  raw[0] += 1;
  const anchor = raw.map((value) => value / Math.max(0.5, sum(raw)));
  const hostile = chance(0.3);
  const margin = () => (chance(0.3) ? 0 : 0.2 * random.uniform() - (hostile && chance(0.3) ? 0.25 : 0));
  const around = (coefficients, scale = 1) => {
    const value = dot(coefficients, anchor);
    if (chance(0.1)) return { coefficients, lower: value, upper: value };
    const lower = chance(0.6) ? value - scale * margin() : -Infinity;
    return {
      coefficients,
      lower,
      upper: lower === -Infinity || chance(0.5) ? value + scale * margin() : Infinity,
    };
  };
  const [budget, target] = paperRows(mean, dot(mean, anchor));
  const rows = [{ ...budget, lower: sum(anchor), upper: sum(anchor) }];
  if (chance(0.7)) rows.push(chance(0.6) ? target : { ...target, upper: Infinity });
  const bounded = random.uniform() * 1.5;
  for (let i = 0; i < assets; i++)
    if (chance(bounded)) rows.push({ ...around(unitVector(assets, i)), asset: i });
  for (let count = random.integerBelow(4); count > 0; count--) {
    const group = tabulate(assets, () => Number(chance(0.5)));
    rows.push(
      chance(0.5)
        ? around(group)
        : around(
            tabulate(assets, () => 30 * random.normal()),
            30,
          ),
    );
  }
  if (chance(0.3)) rows.push(rows[random.integerBelow(rows.length)]);
  const norms = chance(0.4) ? [grossLimit(assets, sumAbs(anchor) + margin())] : [];
  if (chance(0.25)) {
    const holdings = anchor.map((weight) => (chance(0.3) ? weight : (2 * random.uniform()) / assets));
    norms.push(
      new DistanceLimit(
        'Turnover',
        holdings,
        sumAbs(anchor.map((weight, i) => weight - holdings[i])) + margin(),
      ),
    );
  }
  return { rows, norms };
}

/** The fast solver from raw returns, as the rules call it. */
export function solveFast(returns, measure, constraints) {
  const { mean, centred, covariance } = sampleMoments(returns);
  const { factor } = cholesky(covariance, 0);
  const start = minimiseVariance(factor, constraints);
  if (!start) return { status: 'infeasible' };
  return minimiseSpectralRisk({ whitenedReturns: solveRows(factor, centred), mean, measure, start });
}
