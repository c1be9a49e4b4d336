import type { PeriodsPerYear } from './contract';
import { median } from './statistics';

/** Dates are whole days since 1970-01-01, so that no time zone enters. */
export type Day = number;

/** How far apart observations lie. `rows` stands for data without dates, whose "days" are 1, 2, 3… */
export type Spacing = 'daily' | 'weekly' | 'monthly' | 'quarterly' | 'annual' | 'irregular' | 'rows';

const DAY_IN_MS = 86_400_000;

export const REGULAR_SPACINGS = [
  { spacing: 'daily', periodsPerYear: 252, shortest: 1, longest: 1 },
  { spacing: 'weekly', periodsPerYear: 52, shortest: 5, longest: 9 },
  { spacing: 'monthly', periodsPerYear: 12, shortest: 26, longest: 35 },
  { spacing: 'quarterly', periodsPerYear: 4, shortest: 85, longest: 97 },
  { spacing: 'annual', periodsPerYear: 1, shortest: 355, longest: 375 },
] as const;

const MONTHS_IN: Partial<Record<Spacing, number>> = { monthly: 1, quarterly: 3, annual: 12 };

export function dayOf(year: number, month: number, dayOfMonth: number): Day {
  return Date.UTC(year, month - 1, dayOfMonth) / DAY_IN_MS;
}

export function monthEnd(year: number, month: number): Day {
  return dayOf(year, month + 1, 0);
}

export function isRealDate(year: number, month: number, dayOfMonth: number): boolean {
  return (
    month >= 1 && month <= 12 && dayOfMonth >= 1 && dayOf(year, month, dayOfMonth) <= monthEnd(year, month)
  );
}

export function isoDate(day: Day): string {
  return new Date(day * DAY_IN_MS).toISOString().slice(0, 10);
}

/** From 0 for Monday to 6 for Sunday. */
export function weekdayOf(day: Day): number {
  return day - 7 * periodOf(day, 'weekly') + 3;
}

export function isWeekend(day: Day): boolean {
  return weekdayOf(day) >= 5;
}

/** Weekdays after `start`, up to and including `end`. */
export function weekdaysBetween(start: Day, end: Day): number {
  let count = 0;
  for (let day = start + 1; day <= end; day++) if (!isWeekend(day)) count++;
  return count;
}

/** Numbers the calendar's periods consecutively. Weeks run from Monday to Sunday. */
export function periodOf(day: Day, spacing: Spacing): number {
  if (spacing === 'weekly') return Math.floor((day + 3) / 7);
  const months = MONTHS_IN[spacing];
  if (!months) return day;
  const date = new Date(day * DAY_IN_MS);
  return Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / months);
}

export function periodEnd(period: number, spacing: Spacing): Day {
  if (spacing === 'weekly') return period * 7 + 3;
  const months = MONTHS_IN[spacing];
  if (!months) return period;
  const nextMonth = (period + 1) * months;
  return monthEnd(Math.floor(nextMonth / 12), nextMonth % 12);
}

export function isMonthBased(spacing: Spacing): boolean {
  return MONTHS_IN[spacing] !== undefined;
}

export function periodsPerYearOf(spacing: Spacing): PeriodsPerYear | undefined {
  return REGULAR_SPACINGS.find((regular) => regular.spacing === spacing)?.periodsPerYear;
}

/** The median distance between neighbours in ascending, distinct days. */
export function typicalStep(days: ArrayLike<Day>): number {
  const steps = new Float64Array(Math.max(0, days.length - 1));
  for (let index = 0; index < steps.length; index++) steps[index] = days[index + 1] - days[index];
  return median(steps);
}

export function spacingOf(days: ArrayLike<Day>): Spacing {
  const step = typicalStep(days);
  return (
    REGULAR_SPACINGS.find(({ shortest, longest }) => step >= shortest && step <= longest)?.spacing ??
    'irregular'
  );
}

/** The index of the last of the ascending days that is not after `day`, or -1. */
export function lastUpTo(days: Int32Array, day: Day): number {
  let [low, high] = [0, days.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (days[middle] <= day) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
