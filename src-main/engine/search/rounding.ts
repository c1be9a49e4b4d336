import { countIn, isHeld, isIn, Status, type Choices, type Point, type Relaxation } from './choices';

/** The share of the surplus holdings that goes at once. */
const BATCH = 0.3;

/**
 * Drops the smallest holdings, a few at a time, and solves again until the portfolio is allowed. One that cannot go is
 * kept. `worth` scales each asset's size, for other outcomes. Undefined at a dead end.
 */
export function roundOff(
  relaxation: Relaxation,
  choices: Choices,
  from: Float64Array,
  worth: (asset: number) => number = () => 1,
): Point | undefined {
  let [choice, weights] = [choices.start, from];
  let point: Point | undefined;
  const adopt = (assets: number[], status: number, admitsOthers: boolean): boolean => {
    const next = choice.slice();
    for (const asset of assets) next[asset] = status;
    if (countIn(next) > choices.most) return false;
    const narrow = next.map(
      (own, i) => own || (admitsOthers || isHeld(weights[i]) ? Status.open : Status.out),
    );
    const found = relaxation.solve(choices.closed(narrow));
    if (typeof found === 'string') return false;
    [choice, weights, point] = [next, found.weights, found];
    return true;
  };
  if (!adopt([], Status.out, false)) return undefined;
  while (!choices.allows(weights)) {
    const sizes = weights.map((weight, i) => (weight === 0 ? 0 : Math.abs(weight) * worth(i)));
    const open = Array.from(weights.keys())
      .filter((i) => choice[i] === Status.open && isHeld(weights[i]))
      .sort((a, b) => sizes[a] - sizes[b]);
    const surplus = open.length + choice.filter(isIn).length - choices.most;
    const small = open.filter((i) => choices.isTooSmall(weights[i]));
    const tiny = small.filter((i) => sizes[i] < choices.least / 2);
    const batch = Math.floor(BATCH * Math.max(surplus, tiny.length));
    if (batch > 1 && adopt(open.slice(0, batch), Status.out, false)) continue;
    const [asset] = surplus > 0 ? open : small;
    if (asset === undefined) return undefined;
    const ways = choices.waysIn(asset, weights[asset]);
    const order = surplus > 0 || tiny.includes(asset) ? [Status.out, ...ways] : [...ways, Status.out];
    if (!order.some((status) => adopt([asset], status, false) || adopt([asset], status, true)))
      return undefined;
  }
  return point;
}
