import { cholesky, solveRows } from '../../engine/linalg/dense';
import {
  type Matrix,
  combineRows,
  identity,
  rowOf,
  squaredRowNorms,
  timesVector,
  zeros,
} from '../../engine/linalg/matrix';
import { norm, sum } from '../../engine/linalg/vector';
import { type Profile, luckFactor } from './profile';

export interface Combination {
  asset: number;
  /** The share of its variance. */
  explained: number;
  /** Those that it is made of, the largest first. Absent if it was compared with the average of all. */
  sources?: number[];
  /** Whether its loadings sum to about one and are mostly long, as those of an index are. */
  isPortfolio: boolean;
}

/** The share of an asset's variance that the others leave unexplained: as estimated, and allowing for luck. */
const UNEXPLAINED = { seen: 0.015, atMost: 0.03 };
const MOST_FOUND = 3;
/** Keeps an exact combination from breaking the factorisation. */
const RIDGE = 1e-10;
/** Sources are named until they hold this share of the loadings. */
const NAMED_SHARE = 0.95;
const BUDGET_TOLERANCE = 0.2;
/** An index is far nearer to the average of its members than any member is. */
const INDEX = { fewestAssets: 30, unexplained: 0.12, lead: 2.2 };

function among({ cols, data }: Matrix, assets: readonly number[]): Matrix {
  const part = zeros(assets.length, assets.length);
  for (let row = 0; row < part.rows; row++) {
    for (let column = 0; column < part.cols; column++)
      part.data[row * part.cols + column] = data[assets[row] * cols + assets[column]];
    part.data[row * part.cols + row] += RIDGE;
  }
  return part;
}

/** The asset that the others explain best, by the diagonal of the inverse of the correlations. */
function mostExplained(
  { spreads }: Profile,
  correlations: Matrix,
  assets: readonly number[],
  rows: number,
): Combination | undefined {
  const freedom = rows - assets.length;
  const most = Math.min(UNEXPLAINED.seen, UNEXPLAINED.atMost / luckFactor(freedom, assets.length));
  if (assets.length < 3 || most === 0) return undefined;
  const { factor, dependent } = cholesky(among(correlations, assets), RIDGE / 100);
  if (dependent.length > 0) return undefined;
  const roots = solveRows(factor, identity(assets.length));
  const inflations = squaredRowNorms(roots);
  const best = inflations.indexOf(Math.max(...inflations));
  const unexplained = (rows - 1) / freedom / inflations[best];
  if (unexplained > most) return undefined;

  const standardised = timesVector(roots, rowOf(roots, best)).map((value, index) =>
    index === best ? 0 : -value / inflations[best],
  );
  const loadings = standardised.map(
    (value, index) => (value * spreads[assets[best]]) / spreads[assets[index]],
  );
  const sizes = standardised.map(Math.abs);
  let unnamed = NAMED_SHARE * sum(sizes);
  const sources = Array.from(sizes.keys())
    .sort((a, b) => sizes[b] - sizes[a])
    .filter((index) => (unnamed -= sizes[index]) + sizes[index] > 0);
  return {
    asset: assets[best],
    explained: 1 - unexplained,
    sources: sources.map((index) => assets[index]),
    isPortfolio:
      Math.abs(sum(loadings) - 1) < BUDGET_TOLERANCE &&
      sum(loadings.map(Math.abs)) < 1 + Math.sqrt(assets.length) / 2,
  };
}

/** Assets that the others nearly make up. Each is set aside before the next is sought. It needs more periods than assets. */
export function findCombinations(profile: Profile, assets: readonly number[]): Combination[] {
  const found: Combination[] = [];
  while (profile.correlations && found.length < MOST_FOUND) {
    const rest = assets.filter((asset) => !found.some((earlier) => earlier.asset === asset));
    const next = mostExplained(profile, profile.correlations, rest, profile.sketch.rows);
    if (!next) break;
    found.push(next);
  }
  return found;
}

/** Indices among many of their members. Unlike a regression on all, this works with more assets than periods. */
export function findIndices({ sketch }: Profile, assets: readonly number[]): Combination[] {
  if (assets.length < INDEX.fewestAssets) return [];
  const weights = new Float64Array(sketch.cols);
  for (const asset of assets) weights[asset] = 1;
  const total = timesVector(sketch, weights);
  const products = combineRows(sketch, total);
  const square = norm(total) ** 2;
  // Each asset is taken out of the total that it is compared with.
  const ranked = assets
    .map((asset) => ({
      asset,
      unexplained: 1 - Math.max(0, products[asset] - 1) ** 2 / (square - 2 * products[asset] + 1),
    }))
    .sort((a, b) => a.unexplained - b.unexplained);
  const lead = INDEX.lead * Math.sqrt(luckFactor(sketch.rows - 2, assets.length));
  const most = Math.min(INDEX.unexplained, ranked[MOST_FOUND].unexplained / lead);
  return ranked
    .filter(({ unexplained }) => unexplained < most)
    .map(({ asset, unexplained }) => ({ asset, explained: 1 - unexplained, isPortfolio: true }));
}
