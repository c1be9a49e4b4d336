/** Quantiles without a whole sort, which would take as long as the simulation that made the values. */

/** Hoare's selection. It leaves the value of that `rank` in its sorted place, with none greater before it. */
function select(values: Float64Array, rank: number, from: number): number {
  for (let low = from, high = values.length - 1; low < high;) {
    const pivot = values[rank];
    let up = low;
    let down = high;
    while (up <= down) {
      while (values[up] < pivot) up++;
      while (values[down] > pivot) down--;
      if (up > down) break;
      const value = values[up];
      values[up++] = values[down];
      values[down--] = value;
    }
    if (down < rank) low = up;
    if (rank < up) high = down;
  }
  return values[rank];
}

/** The values nearest to ascending `shares`. It reorders `values`. */
export function quantilesOf(values: Float64Array, shares: number[]): number[] {
  const ranks = shares.map((share) =>
    Math.max(0, Math.min(values.length - 1, Math.round(share * (values.length + 1) - 1))),
  );
  return ranks.map((rank, k) => select(values, rank, ranks[k - 1] ?? 0));
}
