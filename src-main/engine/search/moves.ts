/** Estimates, all at once, what every exchange of one holding for another would do to a quadratic model. */
import { cholesky, solveRows, timesTransposed, weightedGram } from '../linalg/dense';
import { identity, selectRows, transpose, zeros, type Matrix } from '../linalg/matrix';
import type { ActiveState } from '../solvers/active-set/state';
import { isIn, Status, type Choice, type Choices } from './choices';
import type { QuadraticModel } from './quadratic-model';

/** An asset of -1 is none. */
export interface Move {
  leaves: number;
  enters: number;
  status: number;
  change: number;
}

/** Rows that bind are held by this much curvature, in units of the average variance. */
const STIFFNESS = 1e4;
const RIDGE = 1e-7;

/** How the holdings can hedge each asset, while the rows that bind keep their values. */
interface Hedges {
  /** Assets x holdings. */
  ratios: Matrix;
  /** The curvature that is left in each asset after its hedge. */
  residuals: Float64Array;
  /** The curvature in each holding, when the others may move. */
  own: Float64Array;
}

function hedgesOf(model: QuadraticModel, held: number[]): Hedges {
  const { rows, scatter, unit } = model.state;
  const [size, count] = [scatter.size, held.length];
  const normals = rows
    .filter(({ side, lower, upper }) => side !== 0 || lower === upper)
    .map(({ rising }) => rising);
  const residuals = scatter.diagonal.slice();
  const cross = zeros(size, count);
  held.forEach((asset, k) => {
    const row = model.scatterRow(asset);
    for (let j = 0; j < size; j++) cross.data[j * count + k] = row[j];
    cross.data[asset * count + k] += RIDGE * unit;
  });
  for (const normal of normals) {
    const ofHeld = Float64Array.from(held, (asset) => STIFFNESS * unit * normal[asset]);
    for (let j = 0; j < size; j++) {
      residuals[j] += STIFFNESS * unit * normal[j] ** 2;
      for (let k = 0; k < count; k++) cross.data[j * count + k] += normal[j] * ofHeld[k];
    }
  }
  if (count === 0) return { ratios: cross, residuals, own: new Float64Array() };
  const root = solveRows(cholesky(selectRows(cross, held), 0).factor, identity(count));
  const inverse = weightedGram(transpose(root));
  const ratios = timesTransposed(cross, inverse);
  for (let j = 0; j < size; j++) {
    let explained = 0;
    for (let at = j * count; at < (j + 1) * count; at++) explained += ratios.data[at] * cross.data[at];
    residuals[j] = Math.max(RIDGE * unit, residuals[j] - explained);
  }
  return { ratios, residuals, own: Float64Array.from(held, (_, k) => 1 / inverse.data[k * count + k]) };
}

/** The first-order cost of selling out, with what a distance limit charges beyond its centre, and costs beyond a kink. */
function costOfExit(
  { weights, up, down, rows, costRow, constraints: { costs } }: ActiveState,
  asset: number,
): number {
  const weight = weights[asset];
  let cost = -weight * (weight > 0 ? down : up)[asset];
  for (const { centre, tilt, multiplier, rising, falling } of rows) {
    if (!centre) continue;
    const slope = (weight > 0 ? falling : rising)[asset] - tilt;
    cost += multiplier * (Math.abs(centre[asset]) - Math.abs(weight - centre[asset]) + slope * weight);
  }
  if (costs && costRow) {
    const { slope } = costs.pieceAt(asset, weight, -Math.sign(weight));
    const beyond = costs.ofAsset(asset, 0) - costs.ofAsset(asset, weight) + slope * weight;
    cost += (costRow.multiplier / costRow.scale) * beyond;
  }
  return cost;
}

/** How large a new position can be before its slope changes. */
function reachOf({ rows }: ActiveState, choices: Choices, asset: number, side: number): number {
  let reach = side > 0 ? choices.upper[asset] : -choices.lower[asset];
  for (const { centre, multiplier } of rows)
    if (centre && multiplier > 0 && side * centre[asset] > 0) reach = Math.min(reach, side * centre[asset]);
  return Math.max(reach, choices.least);
}

/**
 * The `count` most promising moves from the model's present solution, best first. The estimates are exact while the same
 * limits bind, and are otherwise mostly hopeful.
 */
export function bestMoves(
  model: QuadraticModel,
  choices: Choices,
  choice: Choice,
  count: number,
  permits: (leaves: number, enters: number, change: number) => boolean,
): Move[] {
  const { state } = model;
  const { least, start } = choices;
  const held = Array.from(choice.keys()).filter((asset) => isIn(choice[asset]));
  const { ratios, residuals, own } = hedgesOf(model, held);
  const sizes = Float64Array.from(held, (asset) => state.weights[asset]);
  const exits = sizes.map((weight, k) =>
    isIn(start[held[k]]) ? Infinity : costOfExit(state, held[k]) + (own[k] * weight ** 2) / 2,
  );
  const moves: Move[] = [];
  const stretch = 1 + model.strength;
  let worst = Infinity;
  const consider = (leaves: number, enters: number, side: number, change: number): void => {
    if (!(change < worst && permits(leaves, enters, stretch * change))) return;
    const place = moves.findIndex((move) => move.change > change);
    moves.splice(place < 0 ? moves.length : place, 0, {
      leaves,
      enters,
      status: choices.statusAt(side),
      change,
    });
    if (moves.length > count) moves.pop();
    if (moves.length === count) worst = moves[count - 1].change;
  };
  if (least > 0) held.forEach((asset, k) => consider(asset, -1, 1, exits[k]));
  for (let asset = 0; asset < choice.length; asset++) {
    if (choice[asset] !== Status.out) continue;
    for (let side = 1; side >= -1; side -= 2) {
      if (!choices.mayTake(asset, side)) continue;
      const slope = side * (side > 0 ? state.up : state.down)[asset];
      const reach = reachOf(state, choices, asset, side);
      if (held.length < choices.most) consider(-1, asset, side, entry(slope, residuals[asset], least, reach));
      for (let k = 0; k < held.length; k++) {
        const ratio = ratios.data[asset * held.length + k];
        const coupling = ratio * own[k];
        const gain = entry(
          slope - side * coupling * sizes[k],
          residuals[asset] + ratio * coupling,
          least,
          reach,
        );
        if (exits[k] + gain < worst) consider(held[k], asset, side, exits[k] + gain);
      }
    }
  }
  return moves.map((move) => ({ ...move, change: stretch * move.change }));
}

/** The least of slope x t + curvature x t^2 / 2 over the sizes allowed. An entry that would stay at zero is no move. */
function entry(slope: number, curvature: number, least: number, most: number): number {
  const size = Math.min(most, Math.max(least, -slope / curvature));
  return size > 0 ? size * (slope + (curvature * size) / 2) : Infinity;
}
