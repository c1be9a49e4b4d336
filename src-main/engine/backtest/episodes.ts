/** Periods from `start` up to, but not including, `end`. */
export interface Span {
  start: number;
  end: number;
}

type Fall = Span & { depth: number };

/** A fall smaller than this is rounding error. */
const LEAST_FALL = 1e-9;

/** From a peak to the lowest point after it, within a span. A loss of everything ends the search. */
export function deepestFall(returns: Float64Array, { start, end }: Span): Fall {
  let deepest: Fall = { start, end: start, depth: 0 };
  let [sincePeak, peak] = [1, start];
  for (let t = start; t < end && sincePeak > 0; t++) {
    sincePeak *= Math.max(0, 1 + returns[t]);
    if (sincePeak >= 1) [sincePeak, peak] = [1, t + 1];
    else if (1 - sincePeak > deepest.depth) deepest = { start: peak, end: t + 1, depth: 1 - sincePeak };
  }
  return deepest;
}

/** The deepest fall, then the deepest in what is left, and so on. So a second crash before a recovery counts too. */
export function worstEpisodes(returns: Float64Array, count: number): Span[] {
  const search = (start: number, end: number): { within: Span; fall: Fall } => ({
    within: { start, end },
    fall: deepestFall(returns, { start, end }),
  });
  const left = [search(0, returns.length)];
  const episodes: Span[] = [];
  while (episodes.length < count) {
    const [{ within, fall }] = left.sort((a, b) => b.fall.depth - a.fall.depth).splice(0, 1);
    if (fall.depth < LEAST_FALL) break;
    episodes.push({ start: fall.start, end: fall.end });
    left.push(search(within.start, fall.start), search(fall.end, within.end));
  }
  return episodes;
}

/** Never below a loss of everything. */
export function compoundReturn(returns: Float64Array, { start, end }: Span): number {
  return returns.subarray(start, end).reduce((wealth, value) => wealth * Math.max(0, 1 + value), 1) - 1;
}
