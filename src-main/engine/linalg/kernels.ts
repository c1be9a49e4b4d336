import { KERNEL_BYTES } from './kernels.generated';

/** The exports of `assembly/`, which documents them. Pointers and strides are in bytes. */
export interface Kernels {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  firstFreeByte(): number;
  addProduct(
    out: number,
    outStride: number,
    rows: number,
    cols: number,
    depth: number,
    left: number,
    leftLine: number,
    leftDepth: number,
    right: number,
    rightLine: number,
    rightDepth: number,
    weights: number,
    scale: number,
    lowerOnly: boolean,
  ): void;
  solveRows(
    rows: number,
    rowStride: number,
    count: number,
    factor: number,
    stride: number,
    size: number,
  ): void;
  factor(matrix: number, stride: number, size: number, floors: number): void;
  decomposeSymmetric(matrix: number, size: number, values: number, scratch: number, strips: number): number;
  multiplyVector(out: number, rows: number, count: number, width: number, vector: number): void;
  combineRows(
    out: number,
    rows: number,
    width: number,
    indices: number,
    weights: number,
    count: number,
  ): void;
  reflectRows(rows: number, count: number, width: number, reflectors: number, depth: number): void;
  fillExponentials(
    out: number,
    values: number,
    shifts: number,
    count: number,
    offset: number,
    slope: number,
  ): void;
  scatterWeights(pairs: number, rows: number, count: number, loads: number): number;
  weighPairs(pairs: number, stride: number, rows: number, count: number, weights: number): number;
  loadPairs(
    pairs: number,
    stride: number,
    rows: number,
    count: number,
    loads: number,
    barrier: number,
    share: number,
  ): number;
  recoverPairs(
    pairs: number,
    stride: number,
    rows: number,
    count: number,
    changes: number,
    thresholdStep: number,
    crowding: number,
  ): void;
  complementarityAfter(
    pairs: number,
    stride: number,
    count: number,
    primalStep: number,
    dualStep: number,
  ): number;
  advancePairs(pairs: number, stride: number, count: number, primalStep: number, dualStep: number): void;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

const compiled = new WebAssembly.Module(KERNEL_BYTES);

/** Each instance has a memory of its own. */
export function instantiateKernels(): Kernels {
  return new WebAssembly.Instance(compiled).exports as Kernels;
}
