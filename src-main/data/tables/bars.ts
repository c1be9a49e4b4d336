/** Recognises open, high, low and close by how they lie to each other, whatever they are called. */
import { mean, standardDeviation } from '../../engine/statistics/summary';
import { range } from '../../shared/lists';
import { median } from '../statistics';

/** Positions among the columns that were searched. */
export interface Bars {
  high: number;
  low: number;
  /** The columns between the two: the open, the close, and perhaps an average price. */
  inside: number[];
}

/** Each column's values, oldest first, NaN where missing. */
type Values = readonly Float64Array[];

const FEWEST_ROWS = { withVolume: 4, openAndClose: 12, closeAlone: 60 };
/** Real bars have the odd misprint. */
const ORDERED_SHARE = 0.95;
/** A bar spans a few of its own moves. Separate assets that never cross lie much further apart. */
const WIDEST_IN_MOVES = { withVolume: 12, without: 6 };
/** From bar to bar a close leaps about between low and high, where an asset between two others creeps. */
const LEAST_LEAP = 0.18;
const LEAST_CROSSING_SHARE = 0.2;
/** `leastReversion` is the usual change over the standard deviation, which is small for a price. */
const VOLUME = { leastChange: 0.08, leastSize: 500, leastReversion: 0.7 };
/** In standard deviations of a fair coin's count. */
const SURE = 2.7;
const CLEARLY_NEARER = 0.75;
const ADJUSTED = { steadyShare: 0.6, rounding: 0.1, leastChange: 0.002, furthest: 1000 };

const changes = (values: readonly number[]): number[] =>
  values.slice(1).map((value, index) => Math.abs(value - values[index]));

const rowsWith = (...columns: Float64Array[]): number[] =>
  range(0, columns[0].length).filter((row) => columns.every((column) => column[row] > 0));

function isAbove(upper: Float64Array, lower: Float64Array): boolean {
  const rows = rowsWith(upper, lower);
  const ordered = rows.filter((row) => upper[row] >= lower[row]);
  return rows.length >= FEWEST_ROWS.withVolume && ordered.length >= ORDERED_SHARE * rows.length;
}

function isVolume(column: Float64Array): boolean {
  const values = Array.from(column).filter((value) => value > 0);
  if (values.length < FEWEST_ROWS.withVolume || column.some((value) => value < 0)) return false;
  const size = median(values);
  const isCount = values.every(Number.isInteger) || size > VOLUME.leastSize;
  return isCount && median(changes(values)) > VOLUME.leastChange * size;
}

function widthInMoves(high: Float64Array, low: Float64Array): number {
  const rows = rowsWith(high, low);
  const width = mean(rows.map((row) => Math.log(high[row] / low[row])));
  return width / mean(changes(rows.map((row) => Math.log(high[row] * low[row]) / 2)));
}

/** Whether the columns inside behave as the prices of one session do, which must be shown where there is no volume. */
function isLively(values: Values, { high, low, inside }: Bars): boolean {
  const [top, bottom] = [values[high], values[low]];
  const rows = rowsWith(top, bottom, ...inside.map((column) => values[column])).filter(
    (row) => top[row] > bottom[row],
  );
  const leaps = (own: Float64Array): boolean =>
    mean(changes(rows.map((row) => (own[row] - bottom[row]) / (top[row] - bottom[row])))) > LEAST_LEAP;
  const cross = (first: Float64Array, second: Float64Array): boolean =>
    changes(rows.map((row) => Math.sign(first[row] - second[row])).filter(Boolean)).filter(Boolean).length >=
    LEAST_CROSSING_SHARE * rows.length;
  // The high and the low of a session owe nothing to its last range, while a spread between two assets persists.
  const widths = rows.map((row) => Math.log(top[row] / bottom[row]));
  const centre = mean(widths);
  const isRenewed = mean(changes(widths)) >= 0.8 * mean(widths.map((width) => Math.abs(width - centre)));
  const own = inside.map((column) => values[column]);
  if (!isRenewed || !own.every(leaps)) return false;
  if (own.length === 1) return rows.length >= FEWEST_ROWS.closeAlone;
  return rows.length >= FEWEST_ROWS.openAndClose && own.some((a) => own.some((b) => a !== b && cross(a, b)));
}

/** Undefined unless the columns are measures of one asset. */
export function findBars(values: Values): Bars | undefined {
  const columns = range(0, values.length).filter((column) => !values[column].some((value) => value < 0));
  const above = values.map((upper) => values.map((lower) => isAbove(upper, lower)));
  const volumes = columns.filter((column) => isVolume(values[column]));
  const candidates = columns.flatMap((high) =>
    columns.flatMap((low) => {
      if (!above[high][low] || above[low][high]) return [];
      const inside = columns.filter(
        (column) => column !== high && column !== low && above[high][column] && above[column][low],
      );
      return inside.length > 0 ? [{ high, low, inside, width: widthInMoves(values[high], values[low]) }] : [];
    }),
  );
  return candidates
    .sort((a, b) => b.inside.length - a.inside.length || a.width - b.width)
    .find((bars) => {
      const members = [bars.high, bars.low, ...bars.inside];
      const others = volumes.filter((column) => !members.includes(column));
      // Among many columns, a few will lie in order by chance, and a volatile price will pass for a volume.
      if (values.length > 5 * members.length) return false;
      const level = median(values[bars.high].filter((value) => value > 0));
      const hasVolume = others.some((column) => {
        const own = values[column].filter((value) => value > 0);
        return own.every(Number.isInteger) || median(own) > 20 * level;
      });
      if (hasVolume) return bars.width <= WIDEST_IN_MOVES.withVolume;
      return bars.width <= WIDEST_IN_MOVES.without && isLively(values, bars);
    });
}

/** The close is the price that the next open lies near. Undefined where that does not show beyond doubt. */
export function closeByTiming(values: Values, { inside }: Bars): number | undefined {
  if (inside.length === 1) return inside[0];
  const rows = rowsWith(...inside.map((column) => values[column]));
  const gaps = (close: number, open: number): number[] =>
    rows.slice(1).map((row, index) => Math.abs(Math.log(values[open][row] / values[close][rows[index]])));
  const [{ close, open }] = inside
    .flatMap((close) =>
      inside.filter((open) => open !== close).map((open) => ({ close, open, gap: mean(gaps(close, open)) })),
    )
    .sort((a, b) => a.gap - b.gap);
  const [forward, backward] = [gaps(close, open), gaps(open, close)];
  const votes = forward.map((gap, index) => Math.sign(backward[index] - gap)).filter(Boolean);
  const isSure = mean(votes) * Math.sqrt(votes.length) >= SURE;
  return isSure && median(forward) <= CLEARLY_NEARER * median(backward) ? close : undefined;
}

/** A column that moves with the close but for a few steps, at dividends and splits. */
export function adjustedTwin(values: Values, close: number): number | undefined {
  return range(0, values.length).find((column) => {
    const rows = rowsWith(values[column], values[close]);
    if (rows.length < FEWEST_ROWS.openAndClose) return false;
    const ratios = rows.map((row) => Math.log(values[column][row] / values[close][row]));
    const usualMove = median(changes(rows.map((row) => Math.log(values[close][row]))));
    const steady = changes(ratios).filter((change) => change <= ADJUSTED.rounding * usualMove);
    return (
      steady.length >= ADJUSTED.steadyShare * ratios.length &&
      ratios[ratios.length - 1] - ratios[0] > ADJUSTED.leastChange &&
      // A market value moves with the close too, but is millions of times larger.
      Math.abs(ratios[ratios.length - 1]) < Math.log(ADJUSTED.furthest)
    );
  });
}

/** The one price among columns that are otherwise counts which leap up and down, and so are no prices. */
export function priceBesideVolume(values: Values): number | undefined {
  const isCount = (column: Float64Array): boolean => {
    const counts = Array.from(column).filter((value) => value > 0);
    const logs = counts.map(Math.log);
    return (
      counts.length >= FEWEST_ROWS.openAndClose &&
      counts.every(Number.isInteger) &&
      median(counts) > VOLUME.leastSize &&
      median(changes(logs)) > 2 * VOLUME.leastChange &&
      mean(changes(logs)) > VOLUME.leastReversion * standardDeviation(logs)
    );
  };
  const [price, another] = range(0, values.length).filter((column) => !isCount(values[column]));
  if (values.length < 2 || price === undefined || another !== undefined) return undefined;
  const prices = Array.from(values[price]).filter((value) => !Number.isNaN(value));
  return median(changes(prices.map(Math.log))) < VOLUME.leastChange / 2 ? price : undefined;
}
