/** For each share, the value below which that share of the values lie; NaN when there are none. */
export function quantiles(values: ArrayLike<number>, shares: readonly number[]): number[] {
  const sorted = new Float64Array(values).sort();
  return shares.map((share) => sorted[Math.floor(share * (sorted.length - 1))] ?? NaN);
}

export function quantile(values: ArrayLike<number>, share: number): number {
  return quantiles(values, [share])[0];
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** At most about `most` evenly spread items, which keeps evidence cheap to gather in a large file. */
export function thinned<Item>(items: ArrayLike<Item>, most: number): Item[] {
  const stride = Math.max(1, Math.floor(items.length / most));
  const kept: Item[] = [];
  for (let index = 0; index < items.length; index += stride) kept.push(items[index]);
  return kept;
}
