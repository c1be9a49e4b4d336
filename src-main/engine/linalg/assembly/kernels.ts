// AssemblyScript, compiled to WebAssembly SIMD by the build. Matrices are row-major doubles, passed as byte
// addresses; strides are in bytes. Nothing here allocates: the caller owns all memory from `firstFreeByte`.
export { addProduct, combineRows, factor, multiplyVector, reflectRows, solveRows } from './dense';
export { decomposeSymmetric } from './eigen';
export { fillExponentials } from './exponential';
export {
  advancePairs,
  complementarityAfter,
  loadPairs,
  recoverPairs,
  scatterWeights,
  weighPairs,
} from './pairs';

export function firstFreeByte(): usize {
  return (__heap_base + 15) & ~15;
}
