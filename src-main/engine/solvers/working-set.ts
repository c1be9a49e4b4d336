import { combineRows, type Matrix } from '../linalg/matrix';
import { addScaled, dot, norm, scaled, tabulate } from '../linalg/vector';
import { assetBounds, type Constraints, type LinearRow } from './constraints';
import type { SpectralOutcome, SpectralSolution } from './minimise-spectral-risk';
import { TOLERANCES } from './tolerances';

export interface WideProgram {
  centred: Matrix;
  reward: Float64Array;
  constraints: Constraints;
  /** A feasible portfolio near the answer. */
  near: Float64Array;
}

/** With this many assets, or fewer, a second solve would cost more than leaving some out saves. */
const FEW_ASSETS = 60;
const LEAST_ADDED = 10;

/**
 * Solves a spectral program on the assets that are likely to be held, with the rest at zero, and prices the rest by
 * the dual solution. Under costs, those that rest on a kink or a bound are left out too, where they are.
 * Any that would lower the risk join the set, until none would: the answer is then exact.
 */
export function solveOnWorkingSet(
  program: WideProgram,
  solve: (assets: number[], constraints: Constraints, resting?: Float64Array) => SpectralOutcome,
): SpectralOutcome {
  const { constraints, near } = program;
  const everyAsset = Array.from(near.keys());
  const bounds = assetBounds(constraints, near.length);
  const restsAtZero = (i: number): boolean =>
    near[i] === 0 &&
    (bounds.lower[i] === 0 ||
      bounds.upper[i] === 0 ||
      constraints.norms.some(({ centre }) => centre[i] === 0));
  const pinned = new Set(constraints.costs?.pinned(near));
  const rests = (i: number): boolean => pinned.has(i) || restsAtZero(i);
  let assets = everyAsset.filter((i) => near.length <= FEW_ASSETS || !rests(i));
  // A program needs some room, and some risk to measure in.
  if (pinned.size > 0) {
    const largest = [...everyAsset]
      .sort((a, b) => Math.abs(near[b]) - Math.abs(near[a]))
      .slice(0, LEAST_ADDED);
    assets = [...new Set([...assets, ...largest])].sort((a, b) => a - b);
  }
  while (assets.length < near.length) {
    const resting = near.slice();
    for (const asset of assets) resting[asset] = 0;
    const { narrowed, sources } = narrow(constraints, assets, resting);
    const outcome = solve(assets, narrowed, resting.some(Boolean) ? resting : undefined);
    if (outcome.status !== 'solved') return outcome;
    const { solution, gains } = widen(program, bounds, outcome, assets, sources);
    const negligible =
      (TOLERANCES.residual * norm(program.centred.data)) / Math.sqrt(program.centred.data.length);
    const outside = new Set(everyAsset);
    for (const asset of assets) outside.delete(asset);
    const ranked = [...outside].sort((a, b) => gains[b] - gains[a]);
    const wanted = ranked.filter((i) => gains[i] > negligible).length;
    if (wanted === 0) return solution;
    // The runners-up come too, since they are the likeliest to be wanted next.
    assets = [...assets, ...ranked.slice(0, LEAST_ADDED + Math.min(2 * wanted, assets.length))].sort(
      (a, b) => a - b,
    );
  }
  return solve(assets, constraints);
}

function narrow(
  { rows, norms, costs }: Constraints,
  assets: number[],
  resting: Float64Array,
): { narrowed: Constraints; sources: number[] } {
  const positions = new Map(assets.map((asset, k) => [asset, k]));
  const sources = Array.from(rows.keys()).filter(
    (j) => rows[j].asset === undefined || positions.has(rows[j].asset),
  );
  const narrowRow = ({ coefficients, lower, upper, asset }: LinearRow): LinearRow => {
    const taken = asset === undefined ? dot(coefficients, resting) : 0;
    return {
      coefficients: tabulate(assets.length, (k) => coefficients[assets[k]]),
      lower: lower - taken,
      upper: upper - taken,
      asset: positions.get(asset ?? -1),
    };
  };
  return {
    sources,
    narrowed: {
      rows: sources.map((j) => narrowRow(rows[j])),
      norms: norms.map((limit) => limit.restrictedTo(assets, resting)),
      costs: costs?.among(assets),
    },
  };
}

/** The solution on all the assets, and how fast each one that was left out would lower the objective. */
function widen(
  { centred, reward, constraints, near }: WideProgram,
  { lower, upper }: ReturnType<typeof assetBounds>,
  found: SpectralSolution,
  assets: number[],
  sources: number[],
): { solution: SpectralSolution; gains: Float64Array } {
  const spread = (
    values: Float64Array,
    all: Float64Array = new Float64Array(reward.length),
  ): Float64Array => {
    assets.forEach((asset, k) => (all[asset] = values[k]));
    return all;
  };
  const rows = new Float64Array(constraints.rows.length);
  const slopes = scaled(combineRows(centred, found.periodWeights), -1);
  addScaled(slopes, -1, reward);
  if (found.tracking && constraints.tracking)
    addScaled(slopes, -1, combineRows(constraints.tracking.assetReturns, found.tracking.periodWeights));
  sources.forEach((j, k) => {
    rows[j] = found.multipliers.rows[k];
    if (constraints.rows[j].asset === undefined) addScaled(slopes, rows[j], constraints.rows[j].coefficients);
  });
  const inside = new Set(assets);
  const norms = found.multipliers.norms.map(({ price, pull }) => ({ price, pull: spread(pull) }));
  const priced = found.multipliers.costs;
  const costs = priced && { price: priced.price, pull: spread(priced.pull) };
  const gains = slopes.map((_, i) => {
    if (inside.has(i)) return 0;
    // A norm pulls an asset off its centre with its whole price, and one on it with as much as is needed.
    const centres = constraints.norms.map(({ centre }) => centre[i] - near[i]);
    norms.forEach(
      ({ price, pull }, k) =>
        (slopes[i] += pull[i] = (constraints.norms[k].tilt - Math.sign(centres[k])) * price),
    );
    let spare = 0;
    norms.forEach(({ price, pull }, k) => {
      if (centres[k] !== 0) return;
      const needed = Math.max(-price, Math.min(price, -slopes[i]));
      slopes[i] += needed;
      pull[i] += needed;
      spare += price - Math.abs(needed);
    });
    if (costs && constraints.costs) {
      const least = costs.price * constraints.costs.pieceAt(i, near[i], -1).slope;
      const most = costs.price * constraints.costs.pieceAt(i, near[i], 1).slope;
      const needed = (costs.pull[i] = Math.max(least, Math.min(most, -slopes[i])));
      slopes[i] += needed;
      spare += Math.min(most - needed, needed - least);
    }
    return (
      Math.max(upper[i] > near[i] ? -slopes[i] : -Infinity, lower[i] < near[i] ? slopes[i] : -Infinity) -
      spare
    );
  });
  constraints.rows.forEach((row, j) => {
    const { asset } = row;
    if (
      asset === undefined ||
      inside.has(asset) ||
      (slopes[asset] > 0 ? row.lower : row.upper) !== near[asset]
    )
      return;
    rows[j] = -slopes[asset];
    slopes[asset] = 0;
  });
  return {
    solution: { ...found, weights: spread(found.weights, near.slice()), multipliers: { rows, norms, costs } },
    gains,
  };
}
