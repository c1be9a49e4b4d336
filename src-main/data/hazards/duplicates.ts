import { timesTransposed } from '../../engine/linalg/dense';
import { type Matrix, rowOf, selectRows, transpose } from '../../engine/linalg/matrix';
import { norm, scaled } from '../../engine/linalg/vector';
import { range } from '../../shared/lists';
import { type Profile, luckFactor } from './profile';

/** Assets that all move with the first of them. */
export interface Twins {
  members: number[];
  /** The weakest with the first. */
  correlation: number;
}

/** The share of one asset's variance that the other leaves unexplained: as measured, and allowing for luck. */
const UNEXPLAINED = { seen: 0.03, atMost: 0.1 };
/** A pair below this in the sketch is not looked at again. */
const SCREEN = 0.95;
const SCREEN_ROWS = 32;
const BLOCK = 256;

/** An asset's rough correlations with itself and the later ones. In a large panel they are made a block at a time, from fewer rows. */
function screenOf({ sketch, correlations }: Profile): (asset: number) => Float64Array {
  if (correlations) return (asset) => rowOf(correlations, asset).subarray(asset);
  const rows = Math.min(SCREEN_ROWS, sketch.rows);
  const columns = transpose(
    selectRows(
      sketch,
      range(0, rows).map((row) => Math.floor((row * sketch.rows) / rows)),
    ),
  );
  for (let asset = 0; asset < columns.rows; asset++)
    columns.data.set(scaled(rowOf(columns, asset), 1 / (norm(rowOf(columns, asset)) || 1)), asset * rows);
  let block: { start: number; products: Matrix } | undefined;
  return (asset) => {
    if (!block || asset >= block.start + BLOCK) {
      const some = selectRows(columns, range(asset, Math.min(asset + BLOCK, columns.rows)));
      block = {
        start: asset,
        products: timesTransposed(some, selectRows(columns, range(asset, columns.rows))),
      };
    }
    return rowOf(block.products, asset - block.start).subarray(asset - block.start);
  };
}

function correlationOf(
  { rows, cols, data }: Matrix,
  { means, spreads }: Profile,
  a: number,
  b: number,
): number {
  let sum = 0;
  for (let row = 0; row < rows; row++)
    sum += (data[row * cols + a] - means[a]) * (data[row * cols + b] - means[b]);
  return sum / (rows * spreads[a] * spreads[b]);
}

/** Among the ascending `assets`, the closest groups first. */
export function findTwins(returns: Matrix, profile: Profile, assets: readonly number[]): Twins[] {
  const luck = luckFactor(returns.rows - 2, assets.length ** 2 / 2);
  const most = Math.max(1e-9, Math.min(UNEXPLAINED.seen, UNEXPLAINED.atMost / luck));
  const screen = screenOf(profile);
  const taken = new Uint8Array(returns.cols);
  const groups: Twins[] = [];
  assets.forEach((first, position) => {
    if (taken[first]) return;
    const rough = screen(first);
    const group = { members: [first], correlation: Infinity };
    for (let later = position + 1; later < assets.length; later++) {
      const other = assets[later];
      if (Math.abs(rough[other - first]) < SCREEN || taken[other]) continue;
      const correlation = correlationOf(returns, profile, first, other);
      if (1 - correlation ** 2 > most) continue;
      taken[other] = 1;
      group.members.push(other);
      if (Math.abs(correlation) < Math.abs(group.correlation)) group.correlation = correlation;
    }
    if (group.members.length > 1) groups.push(group);
  });
  return groups.sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation));
}
