// Blocked, register-tiled products and factorisations.

const TILE: i32 = 4;
// A packed panel of DEPTH x TILE doubles stays in the first-level cache, and a block of SPAN columns in the second.
const DEPTH: i32 = 128;
const SPAN: i32 = 256;
const SOLVE_ROWS: i32 = 128;
const SOLVE_WIDTH: i32 = 8;
const FACTOR_WIDTH: i32 = 16;
/** Stands for an infinite pivot: it turns the rest of a dependent column to zero. */
const DROPPED_PIVOT: f64 = 1e150;

const LEFT_PACK = memory.data(DEPTH * SPAN * 8, 16);
const RIGHT_PACK = memory.data(DEPTH * SPAN * 8, 16);
const EDGE_TILE = memory.data(TILE * TILE * 8, 16);

/** Copies `count` lines of `depth` values into panels of TILE lines, padded with zeros. */
function pack(
  target: usize,
  source: usize,
  count: i32,
  depth: i32,
  lineStride: usize,
  depthStride: usize,
  weights: usize,
  scale: f64,
): void {
  for (let line = 0; line < count; line += TILE) {
    const width = min(TILE, count - line);
    let from = source + <usize>line * lineStride;
    for (let k = 0; k < depth; k++) {
      const factor = weights ? scale * load<f64>(weights + <usize>k * 8) : scale;
      if (width === TILE && lineStride === 8) {
        const factors = f64x2.splat(factor);
        v128.store(target, f64x2.mul(v128.load(from), factors));
        v128.store(target, f64x2.mul(v128.load(from, 16), factors), 16);
      } else {
        store<f64>(target, factor * load<f64>(from));
        store<f64>(target, width > 1 ? factor * load<f64>(from + lineStride) : 0, 8);
        store<f64>(target, width > 2 ? factor * load<f64>(from + 2 * lineStride) : 0, 16);
        store<f64>(target, width > 3 ? factor * load<f64>(from + 3 * lineStride) : 0, 24);
      }
      target += 32;
      from += depthStride;
    }
  }
}

/** Adds the product of two packed panels to a 4 x 4 tile, which is held in eight registers. */
function addTile(left: usize, right: usize, depth: i32, row0: usize, stride: usize): void {
  const row1 = row0 + stride;
  const row2 = row1 + stride;
  const row3 = row2 + stride;
  let low0 = v128.load(row0);
  let high0 = v128.load(row0, 16);
  let low1 = v128.load(row1);
  let high1 = v128.load(row1, 16);
  let low2 = v128.load(row2);
  let high2 = v128.load(row2, 16);
  let low3 = v128.load(row3);
  let high3 = v128.load(row3, 16);
  const end = left + <usize>depth * 32;
  do {
    const low = v128.load(right);
    const high = v128.load(right, 16);
    let factor = v128.load64_splat(left);
    low0 = f64x2.add(low0, f64x2.mul(factor, low));
    high0 = f64x2.add(high0, f64x2.mul(factor, high));
    factor = v128.load64_splat(left, 8);
    low1 = f64x2.add(low1, f64x2.mul(factor, low));
    high1 = f64x2.add(high1, f64x2.mul(factor, high));
    factor = v128.load64_splat(left, 16);
    low2 = f64x2.add(low2, f64x2.mul(factor, low));
    high2 = f64x2.add(high2, f64x2.mul(factor, high));
    factor = v128.load64_splat(left, 24);
    low3 = f64x2.add(low3, f64x2.mul(factor, low));
    high3 = f64x2.add(high3, f64x2.mul(factor, high));
    left += 32;
    right += 32;
  } while (left < end);
  v128.store(row0, low0);
  v128.store(row0, high0, 16);
  v128.store(row1, low1);
  v128.store(row1, high1, 16);
  v128.store(row2, low2);
  v128.store(row2, high2, 16);
  v128.store(row3, low3);
  v128.store(row3, high3, 16);
}

function addEdgeTile(
  left: usize,
  right: usize,
  depth: i32,
  out: usize,
  stride: usize,
  rows: i32,
  cols: i32,
): void {
  memory.fill(EDGE_TILE, 0, TILE * TILE * 8);
  addTile(left, right, depth, EDGE_TILE, 32);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      const cell = out + <usize>i * stride + <usize>j * 8;
      store<f64>(cell, load<f64>(cell) + load<f64>(EDGE_TILE + <usize>(i * TILE + j) * 8));
    }
  }
}

/**
 * out[i][j] += scale * sum over k of weights[k] * left[i][k] * right[j][k]. `weights` may be 0 for all ones.
 * With `lowerOnly`, tiles wholly above the diagonal are skipped.
 */
export function addProduct(
  out: usize,
  outStride: usize,
  rows: i32,
  cols: i32,
  depth: i32,
  left: usize,
  leftLine: usize,
  leftDepth: usize,
  right: usize,
  rightLine: usize,
  rightDepth: usize,
  weights: usize,
  scale: f64,
  lowerOnly: bool,
): void {
  for (let k = 0; k < depth; k += DEPTH) {
    const steps = min(DEPTH, depth - k);
    const stepWeights = weights ? weights + <usize>k * 8 : 0;
    for (let col = 0; col < cols; col += SPAN) {
      const width = min(SPAN, cols - col);
      const rightBlock = right + <usize>col * rightLine + <usize>k * rightDepth;
      pack(RIGHT_PACK, rightBlock, width, steps, rightLine, rightDepth, stepWeights, scale);
      for (let row = lowerOnly ? col : 0; row < rows; row += SPAN) {
        const height = min(SPAN, rows - row);
        const leftBlock = left + <usize>row * leftLine + <usize>k * leftDepth;
        pack(LEFT_PACK, leftBlock, height, steps, leftLine, leftDepth, 0, 1);
        for (let i = 0; i < height; i += TILE) {
          const leftPanel = LEFT_PACK + <usize>(i * steps) * 8;
          const reach = lowerOnly ? min(width, row + i - col + 1) : width;
          for (let j = 0; j < reach; j += TILE) {
            const rightPanel = RIGHT_PACK + <usize>(j * steps) * 8;
            const tile = out + <usize>(row + i) * outStride + <usize>(col + j) * 8;
            if (i + TILE <= height && j + TILE <= width) {
              addTile(leftPanel, rightPanel, steps, tile, outStride);
            } else {
              addEdgeTile(
                leftPanel,
                rightPanel,
                steps,
                tile,
                outStride,
                min(TILE, height - i),
                min(TILE, width - j),
              );
            }
          }
        }
      }
    }
  }
}

export function dot(a: usize, b: usize, length: i32): f64 {
  let low = f64x2.splat(0);
  let high = f64x2.splat(0);
  const end = a + <usize>length * 8;
  for (; a + 32 <= end; a += 32, b += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(a), v128.load(b)));
    high = f64x2.add(high, f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
  }
  low = f64x2.add(low, high);
  let sum = f64x2.extract_lane(low, 0) + f64x2.extract_lane(low, 1);
  for (; a < end; a += 8, b += 8) sum += load<f64>(a) * load<f64>(b);
  return sum;
}

/** Half of `size`, on a tile boundary. */
function split(size: i32): i32 {
  return (size / 2 + TILE - 1) & ~(TILE - 1);
}

function solveBlock(rows: usize, rowStride: usize, count: i32, lower: usize, stride: usize, size: i32): void {
  if (size <= SOLVE_WIDTH) {
    // Column by column, so that neighbouring steps do not wait for each other.
    for (let j = 0; j < size; j++) {
      const line = lower + <usize>j * stride;
      const reciprocal = 1 / load<f64>(line + <usize>j * 8);
      for (let i = 0; i < count; i++) {
        const row = rows + <usize>i * rowStride;
        let value = load<f64>(row + <usize>j * 8);
        for (let k: usize = 0; k < <usize>j * 8; k += 8) value -= load<f64>(row + k) * load<f64>(line + k);
        store<f64>(row + <usize>j * 8, value * reciprocal);
      }
    }
    return;
  }
  const head = split(size);
  const tail = rows + <usize>head * 8;
  const below = lower + <usize>head * stride;
  solveBlock(rows, rowStride, count, lower, stride, head);
  addProduct(tail, rowStride, count, size - head, head, rows, rowStride, 8, below, stride, 8, 0, -1, false);
  solveBlock(tail, rowStride, count, below + <usize>head * 8, stride, size - head);
}

/** Replaces each row x by the z that solves lower z = x. */
export function solveRows(
  rows: usize,
  rowStride: usize,
  count: i32,
  lower: usize,
  stride: usize,
  size: i32,
): void {
  for (let row = 0; row < count; row += SOLVE_ROWS) {
    solveBlock(rows + <usize>row * rowStride, rowStride, min(SOLVE_ROWS, count - row), lower, stride, size);
  }
}

/** Cholesky factor of the lower triangle, in place. A pivot at or under its entry of `floors` is dropped. */
export function factor(matrix: usize, stride: usize, size: i32, floors: usize): void {
  if (size <= FACTOR_WIDTH) {
    for (let j = 0; j < size; j++) {
      const line = matrix + <usize>j * stride;
      const square = load<f64>(line + <usize>j * 8) - dot(line, line, j);
      const pivot = square > load<f64>(floors + <usize>j * 8) ? sqrt(square) : DROPPED_PIVOT;
      store<f64>(line + <usize>j * 8, pivot);
      for (let i = j + 1; i < size; i++) {
        const row = matrix + <usize>i * stride;
        store<f64>(row + <usize>j * 8, (load<f64>(row + <usize>j * 8) - dot(row, line, j)) / pivot);
      }
    }
    return;
  }
  const head = split(size);
  const rest = size - head;
  const below = matrix + <usize>head * stride;
  const corner = below + <usize>head * 8;
  factor(matrix, stride, head, floors);
  solveRows(below, stride, rest, matrix, stride, head);
  addProduct(corner, stride, rest, rest, head, below, stride, 8, below, stride, 8, 0, -1, true);
  factor(corner, stride, rest, floors + <usize>head * 8);
}

/** out[i] = rows[i] . vector */
export function multiplyVector(out: usize, rows: usize, count: i32, width: i32, vector: usize): void {
  for (let i = 0; i < count; i++) {
    store<f64>(out + <usize>i * 8, dot(rows + <usize>i * <usize>width * 8, vector, width));
  }
}

/** out = sum over p of weights[p] * rows[indices[p]] */
export function combineRows(
  out: usize,
  rows: usize,
  width: i32,
  indices: usize,
  weights: usize,
  count: i32,
): void {
  const stride = <usize>width * 8;
  memory.fill(out, 0, stride);
  for (let p = 0; p < count; p += 4, indices += 16, weights += 32) {
    // Four rows at a time; past the end the first row stands in, with no weight.
    const a = rows + <usize>load<i32>(indices) * stride;
    const b = p + 1 < count ? rows + <usize>load<i32>(indices, 4) * stride : a;
    const c = p + 2 < count ? rows + <usize>load<i32>(indices, 8) * stride : a;
    const d = p + 3 < count ? rows + <usize>load<i32>(indices, 12) * stride : a;
    const weightA = f64x2.splat(load<f64>(weights));
    const weightB = f64x2.splat(p + 1 < count ? load<f64>(weights, 8) : 0);
    const weightC = f64x2.splat(p + 2 < count ? load<f64>(weights, 16) : 0);
    const weightD = f64x2.splat(p + 3 < count ? load<f64>(weights, 24) : 0);
    for (let j: usize = 0; j < stride; j += 16) {
      const first = f64x2.add(f64x2.mul(weightA, v128.load(a + j)), f64x2.mul(weightB, v128.load(b + j)));
      const second = f64x2.add(f64x2.mul(weightC, v128.load(c + j)), f64x2.mul(weightD, v128.load(d + j)));
      const sum = f64x2.add(v128.load(out + j), f64x2.add(first, second));
      if (j + 16 <= stride) v128.store(out + j, sum);
      else store<f64>(out + j, f64x2.extract_lane(sum, 0));
    }
  }
}

/** Applies to each row, in turn, `depth` reflections x - (v . x) v. Reflector k is zero before its entry k. */
export function reflectRows(rows: usize, count: i32, width: i32, reflectors: usize, depth: i32): void {
  const stride = <usize>width * 8;
  for (let i = 0; i < count; i++, rows += stride) {
    for (let k = 0; k < depth; k++) {
      let from = reflectors + <usize>k * (stride + 8);
      let to = rows + <usize>k * 8;
      const along = dot(from, to, width - k);
      const factors = f64x2.splat(along);
      for (; to + 16 <= rows + stride; from += 16, to += 16) {
        v128.store(to, f64x2.sub(v128.load(to), f64x2.mul(factors, v128.load(from))));
      }
      if (to < rows + stride) store<f64>(to, load<f64>(to) - along * load<f64>(from));
    }
  }
}
