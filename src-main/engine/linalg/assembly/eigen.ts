// The symmetric eigenproblem: Householder's reduction to a tridiagonal matrix, then the implicit QL method.
// The vectors are built in strips of eight columns, each of which stays in the first-level cache while it is worked on.
import { dot } from './dense';

const STRIP: i32 = 8;
const STRIP_BYTES: usize = 64;
/** A rotation is noted as its cosine, its sine and its row. */
const ROTATION_BYTES: usize = 24;
const ROTATIONS_BYTES: usize = 8192 * ROTATION_BYTES;
const ROTATIONS = memory.data(<i32>ROTATIONS_BYTES, 16);
const MOST_SWEEPS: i32 = 60;
/** With entries of at most 1, a smaller sum of squares is nothing, and going on with it would underflow. */
const NEGLIGIBLE_SQUARE: f64 = 1e-60;

function entry(vector: usize, index: i32): f64 {
  return load<f64>(vector + <usize>index * 8);
}

function setEntry(vector: usize, index: i32, value: f64): void {
  store<f64>(vector + <usize>index * 8, value);
}

/** out = matrix vector, reading each entry of the lower triangle once. */
function multiplySymmetric(out: usize, matrix: usize, stride: usize, size: i32, vector: usize): void {
  for (let i = 0; i < size; i++, matrix += stride) {
    const own = entry(vector, i);
    const owns = f64x2.splat(own);
    const end = <usize>i * 8;
    let low = f64x2.splat(0);
    let high = f64x2.splat(0);
    let j: usize = 0;
    for (; j + 32 <= end; j += 32) {
      const first = v128.load(matrix + j);
      const second = v128.load(matrix + j, 16);
      low = f64x2.add(low, f64x2.mul(first, v128.load(vector + j)));
      high = f64x2.add(high, f64x2.mul(second, v128.load(vector + j, 16)));
      v128.store(out + j, f64x2.add(v128.load(out + j), f64x2.mul(owns, first)));
      v128.store(out + j, f64x2.add(v128.load(out + j, 16), f64x2.mul(owns, second)), 16);
    }
    low = f64x2.add(low, high);
    let total = f64x2.extract_lane(low, 0) + f64x2.extract_lane(low, 1) + own * entry(matrix, i);
    for (; j < end; j += 8) {
      total += load<f64>(matrix + j) * load<f64>(vector + j);
      store<f64>(out + j, load<f64>(out + j) + own * load<f64>(matrix + j));
    }
    setEntry(out, i, total);
  }
}

/** matrix -= left right' + right left', on the lower triangle and at most one entry beyond each of its rows. */
function subtractOuterPair(matrix: usize, stride: usize, size: i32, left: usize, right: usize): void {
  for (let i = 0; i < size; i++, matrix += stride) {
    const lefts = f64x2.splat(entry(left, i));
    const rights = f64x2.splat(entry(right, i));
    for (let j: usize = 0; j <= <usize>i * 8; j += 16) {
      const change = f64x2.add(
        f64x2.mul(lefts, v128.load(right + j)),
        f64x2.mul(rights, v128.load(left + j)),
      );
      v128.store(matrix + j, f64x2.sub(v128.load(matrix + j), change));
    }
  }
}

/** Leaves in row i the v of its reflection x - (v . x) v, and in couplings[i] the entry that joins i to i + 1. */
function tridiagonalise(matrix: usize, size: i32, diagonal: usize, couplings: usize): void {
  const stride = <usize>size * 8;
  for (let i = size - 1; i > 0; i--) {
    const row = matrix + <usize>i * stride;
    const last = entry(row, i - 1);
    const rest = dot(row, row, i - 1);
    setEntry(diagonal, i, entry(row, i));
    if (rest <= NEGLIGIBLE_SQUARE) {
      setEntry(couplings, i - 1, last);
      memory.fill(row, 0, stride);
      continue;
    }
    const length = copysign(sqrt(rest + last * last), last);
    const scale = 1 / sqrt(length * (length + last));
    setEntry(couplings, i - 1, -length);
    setEntry(row, i - 1, last + length);
    for (let j = 0; j < i; j++) setEntry(row, j, scale * entry(row, j));
    // The part of the diagonal that is not yet known serves as scratch.
    multiplySymmetric(diagonal, matrix, stride, i, row);
    const half = dot(diagonal, row, i) / 2;
    for (let j = 0; j < i; j++) setEntry(diagonal, j, entry(diagonal, j) - half * entry(row, j));
    subtractOuterPair(matrix, stride, i, row, diagonal);
  }
  setEntry(diagonal, 0, entry(matrix, 0));
  setEntry(couplings, size - 1, 0);
}

function reflectStrip(strip: usize, reflector: usize, length: i32): void {
  const end = reflector + <usize>length * 8;
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let from = reflector, row = strip; from < end; from += 8, row += STRIP_BYTES) {
    const factor = v128.load64_splat(from);
    a = f64x2.add(a, f64x2.mul(factor, v128.load(row)));
    b = f64x2.add(b, f64x2.mul(factor, v128.load(row, 16)));
    c = f64x2.add(c, f64x2.mul(factor, v128.load(row, 32)));
    d = f64x2.add(d, f64x2.mul(factor, v128.load(row, 48)));
  }
  for (let from = reflector, row = strip; from < end; from += 8, row += STRIP_BYTES) {
    const factor = v128.load64_splat(from);
    v128.store(row, f64x2.sub(v128.load(row), f64x2.mul(factor, a)));
    v128.store(row, f64x2.sub(v128.load(row, 16), f64x2.mul(factor, b)), 16);
    v128.store(row, f64x2.sub(v128.load(row, 32), f64x2.mul(factor, c)), 32);
    v128.store(row, f64x2.sub(v128.load(row, 48), f64x2.mul(factor, d)), 48);
  }
}

/** Rotates two entries of a row with those of the row after it. */
function rotatePair(cell: usize, cosine: v128, sine: v128): void {
  const upper = v128.load(cell);
  const lower = v128.load(cell, STRIP_BYTES);
  v128.store(cell, f64x2.add(f64x2.mul(sine, upper), f64x2.mul(cosine, lower)), STRIP_BYTES);
  v128.store(cell, f64x2.sub(f64x2.mul(cosine, upper), f64x2.mul(sine, lower)));
}

function applyRotations(strips: usize, size: i32, end: usize): void {
  for (let column = 0; column < size; column += STRIP, strips += <usize>size * STRIP_BYTES) {
    for (let rotation = ROTATIONS; rotation < end; rotation += ROTATION_BYTES) {
      const cosine = v128.load64_splat(rotation);
      const sine = v128.load64_splat(rotation, 8);
      const row = strips + <usize>load<i32>(rotation, 16) * STRIP_BYTES;
      inline.always(rotatePair(row, cosine, sine));
      inline.always(rotatePair(row + 16, cosine, sine));
      inline.always(rotatePair(row + 32, cosine, sine));
      inline.always(rotatePair(row + 48, cosine, sine));
    }
  }
}

/** Drives the couplings to zero with Wilkinson's shifts. The rotations are noted, and reach the strips in batches. */
function diagonalise(diagonal: usize, couplings: usize, size: i32, strips: usize): bool {
  let largest: f64 = 0;
  for (let i = 0; i < size; i++) largest = max(largest, abs(entry(diagonal, i)) + abs(entry(couplings, i)));
  const negligible = f64.EPSILON * largest;
  let noted = ROTATIONS;
  for (let first = 0, sweeps = 0; first < size;) {
    let last = first;
    while (last < size - 1 && !(abs(entry(couplings, last)) <= negligible)) last++;
    if (last === first) {
      first++;
      sweeps = 0;
      continue;
    }
    if (++sweeps > MOST_SWEEPS) return false;
    const coupling = entry(couplings, first);
    const gap = (entry(diagonal, first + 1) - entry(diagonal, first)) / (2 * coupling);
    const shift = entry(diagonal, first) - coupling / (gap + copysign(sqrt(gap * gap + 1), gap));
    let pivot = entry(diagonal, last) - shift;
    let sine: f64 = 1;
    let cosine: f64 = 1;
    let moved: f64 = 0;
    for (let i = last - 1; i >= first; i--) {
      const bulge = sine * entry(couplings, i);
      const kept = cosine * entry(couplings, i);
      const length = sqrt(bulge * bulge + pivot * pivot);
      setEntry(couplings, i + 1, length);
      sine = length > 0 ? bulge / length : 0;
      cosine = length > 0 ? pivot / length : 1;
      const below = entry(diagonal, i + 1) - moved;
      const mixed = (entry(diagonal, i) - below) * sine + 2 * cosine * kept;
      moved = sine * mixed;
      setEntry(diagonal, i + 1, below + moved);
      pivot = cosine * mixed - kept;
      store<f64>(noted, cosine);
      store<f64>(noted, sine, 8);
      store<i32>(noted, i, 16);
      noted += ROTATION_BYTES;
      if (noted < ROTATIONS + ROTATIONS_BYTES) continue;
      applyRotations(strips, size, noted);
      noted = ROTATIONS;
    }
    setEntry(diagonal, first, entry(diagonal, first) - moved);
    setEntry(couplings, first, pivot);
    setEntry(couplings, last, 0);
  }
  applyRotations(strips, size, noted);
  return true;
}

/**
 * The eigenvalues, in no order, of a symmetric matrix whose entries are at most 1, which is destroyed. Entry j of
 * vector i is left at strips[j / 8][i][j % 8], which must start as zeros. False if it does not converge.
 */
export function decomposeSymmetric(
  matrix: usize,
  size: i32,
  values: usize,
  scratch: usize,
  strips: usize,
): bool {
  tridiagonalise(matrix, size, values, scratch);
  for (let column = 0; column < size; column += STRIP) {
    const strip = strips + <usize>column * <usize>size * 8;
    for (let j = column; j < min(size, column + STRIP); j++) setEntry(strip, j * STRIP + j - column, 1);
    for (let i = size - 1; i > 1; i--) reflectStrip(strip, matrix + <usize>i * <usize>size * 8, i);
  }
  return diagonalise(values, scratch, size, strips);
}
