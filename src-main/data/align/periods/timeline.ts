import { isMonthBased, isoDate, periodEnd, type Day, type Spacing } from '../../calendar';
import type { Track } from '../track';

/**
 * The panel's calendar as numbered slots: every day on which some series has a value, or every week or month in
 * their span. Slot 0 lies before all the data, so that a first return has a start.
 */
export interface Timeline {
  spacing: Spacing;
  /** Whether slots are observed days rather than periods of the calendar. */
  isByDay: boolean;
  periods: number[];
  /** The latest date that any series gives in each slot. */
  days: Day[];
  label(slot: number): string;
  /** Writes a track's values by slot, NaN where it has none. The array is reused by the next call. */
  spread(track: Track): Float64Array;
}

export function formatDay(day: Day, spacing: Spacing, namesMonths: boolean): string {
  return spacing === 'rows' ? String(day) : isoDate(day).slice(0, namesMonths ? 7 : 10);
}

/** The tracks must have a value among them. */
export function buildTimeline(tracks: readonly Track[], spacing: Spacing): Timeline {
  const isByDay = spacing === 'daily' || spacing === 'irregular';
  const filled = tracks.filter(({ periods }) => periods.length > 0);
  const origin = Math.min(...filled.map(({ periods }) => periods[0])) - 1;
  const span = Math.max(...filled.map(({ periods }) => periods[periods.length - 1])) - origin + 1;
  const namesMonths = isMonthBased(spacing) && tracks.every(({ series }) => series.namesMonths);

  const latestDay = new Float64Array(span).fill(-Infinity);
  const isObserved = new Uint8Array(span);
  /** The dates of series without a gap, to which the other series of their tables can add nothing. */
  const complete = new Set<Int32Array>();
  for (const { series, periods, days, values } of filled) {
    if (complete.has(days)) continue;
    if (!values.includes(NaN)) complete.add(days);
    const givesDays = namesMonths || !series.namesMonths;
    for (let index = 0; index < values.length; index++) {
      if (Number.isNaN(values[index])) continue;
      const offset = periods[index] - origin;
      isObserved[offset] = 1;
      if (givesDays && days[index] > latestDay[offset]) latestDay[offset] = days[index];
    }
  }
  const slotOfOffset = new Int32Array(span);
  const periods: number[] = [];
  const days: Day[] = [];
  const start = isByDay ? isObserved.indexOf(1) - 1 : 0;
  for (let offset = start; offset < span; offset++) {
    if (isByDay && offset > start && !isObserved[offset]) continue;
    slotOfOffset[offset] = periods.length;
    periods.push(origin + offset);
    days.push(Number.isFinite(latestDay[offset]) ? latestDay[offset] : periodEnd(origin + offset, spacing));
  }

  const bySlot = new Float64Array(periods.length);
  return {
    spacing,
    isByDay,
    periods,
    days,
    label: (slot) => formatDay(days[slot], spacing, namesMonths),
    spread(track) {
      bySlot.fill(NaN);
      const { periods: own, values } = track;
      const fillsEverySlot = isByDay && own.length === periods.length - 1 && !values.includes(NaN);
      if (fillsEverySlot) {
        bySlot.set(values, 1);
        return bySlot;
      }
      for (let index = 0; index < track.values.length; index++) {
        const value = track.values[index];
        if (!Number.isNaN(value)) bySlot[slotOfOffset[track.periods[index] - origin]] = value;
      }
      return bySlot;
    },
  };
}
