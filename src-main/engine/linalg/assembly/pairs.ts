// The interior-point method's loops over pairs of a row and a CVaR level; see tail-block.ts for the algebra.
// `pairs` points into the first of these arrays, which lie `stride` apart. `count` is even, and `rows` gives each
// pair's row.
const ROOM: usize = 1;
const EXCESS: usize = 2;
const SHORTFALL: usize = 3;
/** How fast the weight answers to a change in the loss. */
const RESPONSE: usize = 4;
const INVERSE_WEIGHT: usize = 5;
const INVERSE_ROOM: usize = 6;
const WEIGHT_STEP: usize = 7;
/** Between `loadPairs` and `recoverPairs`, these two hold each product's target over its dual variable. */
const EXCESS_STEP: usize = 8;
const SHORTFALL_STEP: usize = 9;

function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

function scatter(target: usize, rows: usize, lanes: v128): void {
  const first = target + <usize>load<i32>(rows) * 8;
  store<f64>(first, load<f64>(first) + f64x2.extract_lane(lanes, 0));
  const second = target + <usize>load<i32>(rows, 4) * 8;
  store<f64>(second, load<f64>(second) + f64x2.extract_lane(lanes, 1));
}

function raise(cell: usize, lanes: v128): void {
  store<f64>(cell, max(load<f64>(cell), max(f64x2.extract_lane(lanes, 0), f64x2.extract_lane(lanes, 1))));
}

/** Adds each pair's weight to its row's load, and returns their sum. */
export function scatterWeights(pairs: usize, rows: usize, count: i32, loads: usize): f64 {
  let sum = f64x2.splat(0);
  for (const end = pairs + <usize>count * 8; pairs < end; pairs += 16, rows += 8) {
    scatter(loads, rows, v128.load(pairs));
    sum = f64x2.add(sum, v128.load(pairs));
  }
  return total(sum);
}

/** Adds each pair's response to its row's weight, and returns their sum. */
export function weighPairs(pairs: usize, stride: usize, rows: usize, count: i32, weights: usize): f64 {
  const one = f64x2.splat(1);
  let sum = f64x2.splat(0);
  for (const end = pairs + <usize>count * 8; pairs < end; pairs += 16, rows += 8) {
    const inverseWeight = f64x2.div(one, v128.load(pairs));
    const inverseRoom = f64x2.div(one, v128.load(pairs + ROOM * stride));
    const above = f64x2.mul(v128.load(pairs + EXCESS * stride), inverseRoom);
    const below = f64x2.mul(v128.load(pairs + SHORTFALL * stride), inverseWeight);
    const response = f64x2.div(one, f64x2.add(above, below));
    v128.store(pairs + INVERSE_WEIGHT * stride, inverseWeight);
    v128.store(pairs + INVERSE_ROOM * stride, inverseRoom);
    v128.store(pairs + RESPONSE * stride, response);
    scatter(weights, rows, response);
    sum = f64x2.add(sum, response);
  }
  return total(sum);
}

/** Adds each pair's load to its row's, and returns their sum. `share` of the last step's second-order term is undone. */
export function loadPairs(
  pairs: usize,
  stride: usize,
  rows: usize,
  count: i32,
  loads: usize,
  barrier: f64,
  share: f64,
): f64 {
  const aim = f64x2.splat(barrier);
  const shares = f64x2.splat(share);
  let sum = f64x2.splat(0);
  for (const end = pairs + <usize>count * 8; pairs < end; pairs += 16, rows += 8) {
    const lastStep = f64x2.mul(shares, v128.load(pairs + WEIGHT_STEP * stride));
    const excessTarget = f64x2.add(aim, f64x2.mul(v128.load(pairs + EXCESS_STEP * stride), lastStep));
    const shortfallTarget = f64x2.sub(aim, f64x2.mul(v128.load(pairs + SHORTFALL_STEP * stride), lastStep));
    const excessAim = f64x2.mul(excessTarget, v128.load(pairs + INVERSE_ROOM * stride));
    const shortfallAim = f64x2.mul(shortfallTarget, v128.load(pairs + INVERSE_WEIGHT * stride));
    const difference = f64x2.sub(v128.load(pairs + EXCESS * stride), v128.load(pairs + SHORTFALL * stride));
    const step = f64x2.mul(
      v128.load(pairs + RESPONSE * stride),
      f64x2.add(f64x2.sub(difference, excessAim), shortfallAim),
    );
    v128.store(pairs + EXCESS_STEP * stride, excessAim);
    v128.store(pairs + SHORTFALL_STEP * stride, shortfallAim);
    v128.store(pairs + WEIGHT_STEP * stride, step);
    const pairLoad = f64x2.add(v128.load(pairs), step);
    scatter(loads, rows, pairLoad);
    sum = f64x2.add(sum, pairLoad);
  }
  return total(sum);
}

/** Completes the step from the rows' changes, and raises the primal and the dual entry of `crowding` as it needs. */
export function recoverPairs(
  pairs: usize,
  stride: usize,
  rows: usize,
  count: i32,
  changes: usize,
  thresholdStep: f64,
  crowding: usize,
): void {
  const one = f64x2.splat(1);
  let primal = f64x2.splat(0);
  let dual = f64x2.splat(0);
  for (const end = pairs + <usize>count * 8; pairs < end; pairs += 16, rows += 8) {
    const firstChange = v128.load64_splat(changes + <usize>load<i32>(rows) * 8);
    const change = f64x2.replace_lane(firstChange, 1, load<f64>(changes + <usize>load<i32>(rows, 4) * 8));
    const answer = f64x2.mul(
      v128.load(pairs + RESPONSE * stride),
      f64x2.sub(change, f64x2.splat(thresholdStep)),
    );
    const step = f64x2.add(v128.load(pairs + WEIGHT_STEP * stride), answer);
    const roomUsed = f64x2.mul(step, v128.load(pairs + INVERSE_ROOM * stride));
    const weightUsed = f64x2.neg(f64x2.mul(step, v128.load(pairs + INVERSE_WEIGHT * stride)));
    const excess = v128.load(pairs + EXCESS * stride);
    const shortfall = v128.load(pairs + SHORTFALL * stride);
    const excessStep = f64x2.add(
      v128.load(pairs + EXCESS_STEP * stride),
      f64x2.mul(excess, f64x2.sub(roomUsed, one)),
    );
    const shortfallStep = f64x2.add(
      v128.load(pairs + SHORTFALL_STEP * stride),
      f64x2.mul(shortfall, f64x2.sub(weightUsed, one)),
    );
    v128.store(pairs + WEIGHT_STEP * stride, step);
    v128.store(pairs + EXCESS_STEP * stride, excessStep);
    v128.store(pairs + SHORTFALL_STEP * stride, shortfallStep);
    dual = f64x2.pmax(dual, f64x2.pmax(roomUsed, weightUsed));
    primal = f64x2.pmin(
      primal,
      f64x2.pmin(f64x2.div(excessStep, excess), f64x2.div(shortfallStep, shortfall)),
    );
  }
  raise(crowding, f64x2.neg(primal));
  raise(crowding + 8, dual);
}

function moved(value: usize, step: usize, length: v128): v128 {
  return f64x2.add(v128.load(value), f64x2.mul(length, v128.load(step)));
}

export function complementarityAfter(
  pairs: usize,
  stride: usize,
  count: i32,
  primalStep: f64,
  dualStep: f64,
): f64 {
  const primal = f64x2.splat(primalStep);
  const dual = f64x2.splat(dualStep);
  let sum = f64x2.splat(0);
  for (const end = pairs + <usize>count * 8; pairs < end; pairs += 16) {
    const step = pairs + WEIGHT_STEP * stride;
    const above = f64x2.mul(
      moved(pairs + EXCESS * stride, pairs + EXCESS_STEP * stride, primal),
      moved(pairs + ROOM * stride, step, f64x2.neg(dual)),
    );
    const below = f64x2.mul(
      moved(pairs + SHORTFALL * stride, pairs + SHORTFALL_STEP * stride, primal),
      moved(pairs, step, dual),
    );
    sum = f64x2.add(sum, f64x2.add(above, below));
  }
  return total(sum);
}

export function advancePairs(pairs: usize, stride: usize, count: i32, primalStep: f64, dualStep: f64): void {
  const primal = f64x2.splat(primalStep);
  const dual = f64x2.splat(dualStep);
  for (const end = pairs + <usize>count * 8; pairs < end; pairs += 16) {
    const step = pairs + WEIGHT_STEP * stride;
    v128.store(pairs, moved(pairs, step, dual));
    v128.store(pairs + ROOM * stride, moved(pairs + ROOM * stride, step, f64x2.neg(dual)));
    v128.store(pairs + EXCESS * stride, moved(pairs + EXCESS * stride, pairs + EXCESS_STEP * stride, primal));
    v128.store(
      pairs + SHORTFALL * stride,
      moved(pairs + SHORTFALL * stride, pairs + SHORTFALL_STEP * stride, primal),
    );
  }
}
