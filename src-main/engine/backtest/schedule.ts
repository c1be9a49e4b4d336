export type Rebalancing = 'monthly' | 'quarterly' | 'yearly';

export const REBALANCES_A_YEAR: Record<Rebalancing, number> = { monthly: 12, quarterly: 4, yearly: 1 };

export interface Calendar {
  /** Each period's end, beginning `YYYY-MM`. Not read when the data are undated. */
  dates: string[];
  dated: boolean;
  periodsPerYear: number;
}

/**
 * The periods that begin with a trade: `start`, and from then on the first period of each calendar month, quarter or
 * year. With `alignStart` the first trade also waits for one of those. Undated data count periods instead.
 */
export function rebalancePeriods(
  calendar: Calendar,
  rebalancing: Rebalancing,
  start: number,
  alignStart: boolean,
): number[] {
  const { dates, dated, periodsPerYear } = calendar;
  const perYear = REBALANCES_A_YEAR[rebalancing];
  const termOf = (period: number): number => {
    if (!dated) return Math.floor(((period - start) * perYear) / periodsPerYear);
    const [year, month = 12] = dates[period].split('-').map(Number);
    return year * perYear + Math.floor(((month - 1) * perYear) / 12);
  };
  const periods: number[] = [];
  for (let period = start; period < dates.length; period++) {
    if ((period === start && !alignStart) || termOf(period) !== termOf(period - 1)) periods.push(period);
  }
  return periods;
}

export interface CalendarYear {
  year: number;
  /** The first period, and the one after the last. */
  from: number;
  to: number;
  partial: boolean;
}

/** The years of the periods from `start` on. A period belongs to the year in which it ends. */
export function calendarYears(calendar: Calendar, start: number): CalendarYear[] {
  const { dates, dated, periodsPerYear } = calendar;
  if (!dated) return [];
  const yearOf = (period: number): number => Number(dates[period]?.slice(0, 4));
  const closingDate = periodsPerYear > 52 ? '12-28' : periodsPerYear === 52 ? '12-25' : '12';
  const endsEarly = periodsPerYear > 1 && dates[dates.length - 1].slice(5) < closingDate;
  return rebalancePeriods(calendar, 'yearly', start, false).map((from, k, starts) => ({
    year: yearOf(from),
    from,
    to: starts[k + 1] ?? dates.length,
    partial: yearOf(from - 1) === yearOf(from) || (k === starts.length - 1 && endsEarly),
  }));
}
