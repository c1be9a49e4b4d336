import {
  type Day,
  type Spacing,
  isMonthBased,
  periodEnd,
  periodOf,
  typicalStep,
  weekdaysBetween,
} from '../calendar';
import type { Series } from '../series';

/** A series on the panel's calendar, with at most one value in each period. */
export interface Track {
  series: Series;
  /** Numbered as `periodOf` does, ascending. */
  periods: Int32Array;
  days: Int32Array;
  values: Float64Array;
  /** The last observed day of each period that was left out for being covered only in part. */
  partial: Day[];
  /** The last observed day of each period that had several rows although the series has the panel's frequency. */
  crowded: Day[];
}

/** Weekdays that may be missing at the end of a month, or at either end of a series, through holidays. */
const HOLIDAY_WEEKDAYS = { withinSeries: 7, edgeOfMonth: 2, edgeOfWeek: 1 };

export const compound = (first: number, second: number): number => first + second + first * second;

/** Counts the observations that a series would normally have after one day, up to and including another. */
function observationCounter({ spacing, days }: Series): (after: Day, until: Day) => number {
  if (spacing === 'daily') return weekdaysBetween;
  if (isMonthBased(spacing))
    return (after, until) => periodOf(until + 1, spacing) - periodOf(after, spacing) - 1;
  const step = typicalStep(days);
  return (after, until) => Math.floor((until - after) / step);
}

/** Whether the observations `own`, which share a period, stand for all of it. */
function coverageTest(
  series: Series,
  target: Spacing,
  first: Day,
  last: Day,
): (own: Day[], period: number) => boolean {
  const expected = observationCounter(series);
  const isDaily = series.spacing === 'daily';
  const atEdge = isDaily ? HOLIDAY_WEEKDAYS[target === 'weekly' ? 'edgeOfWeek' : 'edgeOfMonth'] : 0;
  const within = isDaily ? HOLIDAY_WEEKDAYS.withinSeries : isMonthBased(series.spacing) ? 0 : 1;
  const hasHole = (earlier: Day, later: Day): boolean =>
    series.spacing === 'weekly'
      ? periodOf(later, 'weekly') - periodOf(earlier, 'weekly') > 1
      : expected(earlier, later - 1) > within;
  return (own, period) => {
    const latest = own[own.length - 1];
    if (expected(latest, periodEnd(period, target)) > (latest === last ? atEdge : within)) return false;
    if (series.kind === 'prices') return true;
    if (expected(periodEnd(period - 1, target), own[0] - 1) > (own[0] === first ? atEdge : within))
      return false;
    return own.every((day, index) => index === 0 || !hasHole(own[index - 1], day));
  };
}

/** The last price of each period, or its compounded returns. */
function gathered(series: Series, sourcePeriods: Int32Array, target: Spacing): Track {
  const present: number[] = [];
  series.values.forEach((value, index) => Number.isNaN(value) || present.push(index));
  const isSame = series.spacing === target;
  const covers = coverageTest(
    series,
    target,
    series.days[present[0]],
    series.days[present[present.length - 1]],
  );
  const [periods, days, values, partial, crowded]: number[][] = [[], [], [], [], []];
  for (let start = 0, end = 0; start < present.length; start = end) {
    const period = sourcePeriods[present[start]];
    while (end < present.length && sourcePeriods[present[end]] === period) end++;
    const own = present.slice(start, end);
    const last = own[own.length - 1];
    if (isSame && own.length > 1) crowded.push(series.days[last]);
    if (
      !isSame &&
      !covers(
        own.map((index) => series.days[index]),
        period,
      )
    ) {
      partial.push(series.days[last]);
      continue;
    }
    periods.push(period);
    days.push(series.days[last]);
    values.push(
      series.kind === 'prices'
        ? series.values[last]
        : own.map((index) => series.values[index]).reduce(compound),
    );
  }
  return {
    series,
    periods: Int32Array.from(periods),
    days: Int32Array.from(days),
    values: Float64Array.from(values),
    partial,
    crowded,
  };
}

export function toTracks(all: readonly Series[], target: Spacing): Track[] {
  const calendars = new Map<Int32Array, { periods: Int32Array; isDistinct: boolean }>();
  return all.map((series) => {
    const { days, values, spacing } = series;
    let calendar = calendars.get(days);
    if (!calendar) {
      const periods = days.map((day) => periodOf(day, target));
      calendar = { periods, isDistinct: periods.every((period, index) => period !== periods[index - 1]) };
      calendars.set(days, calendar);
    }
    const isByDay = !isMonthBased(target) && target !== 'weekly';
    const fits = isByDay || (calendar.isDistinct && (spacing === target || days.length < 3));
    return fits
      ? { series, periods: calendar.periods, days, values, partial: [], crowded: [] }
      : gathered(series, calendar.periods, target);
  });
}
