/** A function's value at one place. */
export interface Probe<Found> {
  at: number;
  value: number;
  found: Found;
}

const MOST_STEPS = 100;

/**
 * Where a rising function crosses zero, between a probe at or below it and one above, by the Illinois method. It
 * stops within `tolerance` of zero or, at a jump, on the low side.
 */
export function findCrossing<Found>(
  probe: (at: number) => Probe<Found>,
  [low, high]: [Probe<Found>, Probe<Found>],
  tolerance: number,
): Probe<Found> {
  const narrowest = tolerance * (high.at - low.at);
  let [lowWeight, highWeight, lastSide] = [low.value, high.value, 0];
  for (let step = 0; step < MOST_STEPS && low.value < -tolerance && high.at - low.at > narrowest; step++) {
    if (high.value <= tolerance) return high;
    const next = probe(low.at + ((high.at - low.at) * lowWeight) / (lowWeight - highWeight));
    const side = next.value > 0 ? 1 : -1;
    if (side > 0) [high, highWeight] = [next, next.value];
    else [low, lowWeight] = [next, next.value];
    if (side === lastSide && side > 0) lowWeight /= 2;
    if (side === lastSide && side < 0) highWeight /= 2;
    lastSide = side;
  }
  return low;
}

const MOST_WIDENING = 2 ** 26;

/**
 * The crossing of a rising function of a positive number, looked for outwards from `start`, at first by a factor of
 * `widening`. Without one, this is the probe at 0, whose value is positive, or a far one, whose value is not.
 */
export function findPositiveCrossing<Found>(
  probe: (at: number) => Probe<Found>,
  start: number,
  tolerance: number,
  widening = 2,
): Probe<Found> & { crosses: boolean } {
  let near = probe(start);
  const isAbove = near.value > 0;
  for (let reach = widening; Math.abs(near.value) > tolerance; reach *= Math.min(reach, 16)) {
    const isLast = reach > (isAbove ? 16 : MOST_WIDENING);
    const far = probe(isAbove ? (isLast ? 0 : start / reach) : start * reach);
    if (far.value > 0 !== isAbove)
      return { ...findCrossing(probe, isAbove ? [far, near] : [near, far], tolerance), crosses: true };
    if (isLast) return { ...far, crosses: Math.abs(far.value) <= tolerance };
    near = far;
  }
  return { ...near, crosses: true };
}
