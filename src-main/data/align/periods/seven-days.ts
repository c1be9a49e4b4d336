import { isWeekend, lastUpTo, type Day } from '../../calendar';
import type { RawSeries } from '../../series';

/** A market that opens on one day of the weekend has half of them. */
const TRADED_SHARE = 0.75;

/** The first and the last day with a value. */
export function spanOf({ days, values }: RawSeries): [Day, Day] {
  let [first, last] = [0, values.length - 1];
  while (first < last && Number.isNaN(values[first])) first++;
  while (first < last && Number.isNaN(values[last])) last--;
  return [days[first], days[last]];
}

/** Whether a daily series has values on both days of the weekend, between two days. */
export function tradesEveryDay(series: RawSeries, [from, to]: [Day, Day]): boolean {
  const { days, values, spacing } = series;
  const [first, last] = spanOf(series);
  const [start, end] = [Math.max(from, first), Math.min(to, last)];
  if (spacing !== 'daily') return false;
  let [weekends, traded] = [0, 0];
  for (let day = start; day <= end; day++) if (isWeekend(day)) weekends++;
  for (let index = lastUpTo(days, start - 1) + 1; days[index] <= end; index++)
    if (isWeekend(days[index]) && !Number.isNaN(values[index])) traded++;
  return weekends > 1 && traded > TRADED_SHARE * weekends;
}

/** The days that all the series span, within the user's dates. */
export function sharedSpan(all: readonly RawSeries[], [from, to]: [Day, Day]): [Day, Day] {
  const spans = all.map(spanOf);
  return [Math.max(from, ...spans.map(([first]) => first)), Math.min(to, ...spans.map(([, last]) => last))];
}
