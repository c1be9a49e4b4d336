import { isWeekend, periodOf } from '../../calendar';
import type { Coverage } from '../../contract';
import type { Series } from '../../series';
import { formatDay } from '../periods/timeline';

/** The days on which some daily series has a value. */
function tradingDays(all: readonly Series[]): Int32Array {
  const observed = new Map<Int32Array, Uint8Array>();
  for (const { days, values, spacing } of all) {
    if (spacing !== 'daily' && spacing !== 'irregular') continue;
    const marks = observed.get(days) ?? new Uint8Array(days.length);
    observed.set(days, marks);
    if (!values.includes(NaN)) marks.fill(1);
    else
      for (let index = 0; index < values.length; index++) if (!Number.isNaN(values[index])) marks[index] = 1;
  }
  const union = new Set<number>();
  for (const [days, marks] of observed) days.forEach((day, index) => marks[index] && union.add(day));
  return Int32Array.from(union).sort();
}

/** The places of the first two values and of the last, and how many there are. */
function presentIn(values: Float64Array): { firstValues: number[]; last: number; count: number } {
  if (!values.includes(NaN)) return { firstValues: [0, 1], last: values.length - 1, count: values.length };
  const firstValues: number[] = [];
  let [count, last] = [0, 0];
  for (let index = 0; index < values.length; index++) {
    if (Number.isNaN(values[index])) continue;
    if (count++ < 2) firstValues.push(index);
    last = index;
  }
  return { firstValues, last, count };
}

const numbered = (days: Int32Array): Map<number, number> =>
  new Map([...days].map((day, number) => [day, number]));

/** What each series holds, at its own frequency and whatever is selected. */
export function measureCoverage(all: readonly Series[]): Omit<Coverage, 'selected'>[] {
  const traded = tradingDays(all);
  const [everyDay, weekdays] = [traded, traded.filter((day) => !isWeekend(day))].map(numbered);
  const hasWeekends = everyDay.size > weekdays.size;
  return all.map(({ name, days, values, kind, spacing, namesMonths }) => {
    const { firstValues, last, count } = presentIn(values);
    const skipped = kind === 'prices' ? 1 : 0;
    if (count <= skipped) return { asset: name, first: null, last: null, observations: 0, gaps: 0 };
    // Beside an asset that trades at weekends, one that never does has no gaps there.
    const calendar =
      hasWeekends && days.some((day, index) => isWeekend(day) && !Number.isNaN(values[index]))
        ? everyDay
        : weekdays;
    const numberOf = (index: number): number =>
      spacing === 'daily' || spacing === 'irregular'
        ? (calendar.get(days[index]) ?? 0)
        : periodOf(days[index], spacing);
    return {
      asset: name,
      first: formatDay(days[firstValues[skipped]], spacing, namesMonths),
      last: formatDay(days[last], spacing, namesMonths),
      observations: count - skipped,
      gaps: Math.max(0, numberOf(last) - numberOf(firstValues[0]) + 1 - count),
    };
  });
}
