import { groupBy } from '../../../shared/lists';
import { compound, type Track } from '../track';
import type { Timeline } from './timeline';

/** One period of the panel: from the end of slot `start` to the end of slot `end`. */
export interface Step {
  start: number;
  end: number;
}

/** Where a track has returns. */
export interface Extent {
  track: Track;
  /** The slots of its first and last return; `first` exceeds `last` when there is none. */
  first: number;
  last: number;
  /** Slots between its first and last value that it lacks. */
  holes: number[];
}

/** The longest market holidays, such as a golden week with its weekends, stay within this. */
export const LONGEST_HOLIDAY_DAYS = 14;
/** Weekly or longer prices are compounded over at most this many periods. */
const LONGEST_BRIDGE = 3;

/** Whether one return cannot stand for the time between two slots. */
export function isLongStep({ days, spacing }: Timeline, start: number, end: number): boolean {
  return spacing === 'daily' ? days[end] - days[start] > LONGEST_HOLIDAY_DAYS : end - start > LONGEST_BRIDGE;
}

/**
 * The periods that every track covers. A return missing from daily data is a holiday, which the next return makes
 * up for, so the others are compounded across it. One missing from longer periods is lost, and so is the period.
 */
export function findSteps(
  tracks: readonly Track[],
  timeline: Timeline,
): { steps: Step[]; extents: Extent[] } {
  const { days, isByDay } = timeline;
  const canStart = new Int32Array(days.length);
  const canEnd = new Int32Array(days.length);
  const isLong = (start: number, end: number): boolean => isLongStep(timeline, start, end);

  /** Counts a track's periods once for each of `copies` alike. */
  const count = (track: Track, copies: number): Extent => {
    const values = timeline.spread(track);
    const isPrice = track.series.kind === 'prices';
    const extent: Extent = { track, first: Infinity, last: -Infinity, holes: [] };
    let previous = -1;
    for (let slot = 1; slot < days.length; slot++) {
      if (Number.isNaN(values[slot])) continue;
      canEnd[slot] += copies;
      if (isPrice || isByDay) canStart[slot] += copies;
      const resumes = previous < 0 || (previous < slot - 1 && isLong(previous, slot));
      if (!isPrice && (!isByDay || resumes)) canStart[slot - 1] += copies;
      if (!isPrice || previous > 0) {
        extent.first = Math.min(extent.first, slot);
        extent.last = slot;
      }
      if (previous > 0) for (let hole = previous + 1; hole < slot; hole++) extent.holes.push(hole);
      previous = slot;
    }
    return extent;
  };
  const extentOf = new Map<Track, Extent>();
  // The gapless columns of one table all have the same periods.
  for (const sharing of groupBy(tracks, (track) =>
    track.values.includes(NaN) ? track : track.periods,
  ).values()) {
    for (const alike of groupBy(sharing, ({ series }) => series.kind).values()) {
      const extent = count(alike[0], alike.length);
      for (const track of alike) extentOf.set(track, { ...extent, track });
    }
  }
  const extents = tracks.flatMap((track) => extentOf.get(track) ?? []);

  const hasPrices = tracks.some(({ series }) => series.kind === 'prices');
  const canBridge = isByDay || tracks.every(({ series }) => series.kind === 'prices');
  const steps: Step[] = [];
  for (let end = 0, start = -1; end < days.length; end++) {
    if (start >= 0 && canEnd[end] === tracks.length) {
      const isSingle = end === start + 1;
      if (isSingle ? !(hasPrices && isLong(start, end)) : canBridge && !isLong(start, end))
        steps.push({ start, end });
      start = -1;
    }
    if (canStart[end] === tracks.length) start = end;
  }
  return { steps, extents };
}

export function returnsOver(steps: readonly Step[], track: Track, timeline: Timeline): Float64Array {
  const values = timeline.spread(track);
  const isPrice = track.series.kind === 'prices';
  const [from, to] = [steps[0].start, steps[steps.length - 1].end];
  // As many steps as slots are one slot each, and returns without a gap then stand as they are.
  if (!isPrice && to - from === steps.length) {
    const asRead = values.slice(from + 1, to + 1);
    if (!asRead.includes(NaN)) return asRead;
  }
  const returns = new Float64Array(steps.length);
  for (let index = 0; index < steps.length; index++) {
    const { start, end } = steps[index];
    if (isPrice) returns[index] = values[start] === 0 ? 0 : values[end] / values[start] - 1;
    else
      for (let slot = start + 1; slot <= end; slot++)
        if (!Number.isNaN(values[slot])) returns[index] = compound(returns[index], values[slot]);
  }
  return returns;
}
