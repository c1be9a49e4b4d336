import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';

/** MurmurHash3's finaliser, a bijection of 32-bit integers. */
function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

/** Seeded draws. Each replication takes its own `stream`, so results do not depend on how work is shared out. */
export class Random {
  private readonly generator: RandomGenerator;
  private spareNormal: number | undefined;

  constructor(seed: number, stream = 0) {
    const state = [1, 2, 3, 4].map((word) => scramble(scramble(seed + Math.imul(word, 0x9e3779b9)) + stream));
    this.generator = xoroshiro128plusFromState(state);
  }

  /** In [0, 1). */
  uniform(): number {
    return uniformFloat64(this.generator);
  }

  integerBelow(limit: number): number {
    return Math.floor(this.uniform() * limit);
  }

  /** Many at once, and several times faster: one draw starts a scrambled count (Steele, Lea and Flood, 2014). */
  fillBelow(into: Int32Array, limit: number): void {
    const unit = limit / 2 ** 32;
    for (let i = 0, count = this.generator.next() | 0; i < into.length; i++) {
      count = (count + 0x9e3779b9) | 0;
      into[i] = (scramble(count) >>> 0) * unit;
    }
  }

  /** Marsaglia's polar method. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareNormal = y * scale;
      return x * scale;
    }
  }

  /** Unit scale, for a shape of at least 1 (Marsaglia and Tsang, 2000). */
  gamma(shape: number): number {
    const offset = shape - 1 / 3;
    for (;;) {
      const x = this.normal();
      const cube = (1 + x / Math.sqrt(9 * offset)) ** 3;
      if (cube > 0 && Math.log(this.uniform()) < 0.5 * x * x + offset * (1 - cube + Math.log(cube))) {
        return offset * cube;
      }
    }
  }
}

/** The periods of one circular block resample. */
export function circularBlocks(periods: number, blockLength: number, random: Random): Int32Array {
  const indices = new Int32Array(periods);
  for (let i = 0; i < periods; i++) {
    indices[i] = i % blockLength === 0 ? random.integerBelow(periods) : (indices[i - 1] + 1) % periods;
  }
  return indices;
}
