/** Brings series from different files onto one calendar, by compounding the more frequent. */
import { requestedDays } from '../../data/align/periods/window';
import { compound } from '../../data/align/track';
import { periodEnd, periodOf, REGULAR_SPACINGS, type Day, type Spacing } from '../../data/calendar';
import type { Panel } from '../../data/contract';
import { InputError } from '../../engine/input-error';
import type { Matrix } from '../../engine/linalg/matrix';

export type Calendar = Pick<Panel, 'dates' | 'dated' | 'periodsPerYear'>;

/** A side's own periods from `start` up to, but not including, `end`. */
type Run = [start: number, end: number];

export interface SharedPeriods {
  /** The end of each. */
  dates: string[];
  periodsPerYear: number;
  /** For each calendar, the run of its periods that makes up each shared one. */
  runs: Run[][];
}

/** Days that a weekend and holidays may put between two daily returns. */
const LONGEST_CLOSURE = 6;

export const endsOf = ({ dates }: Calendar): Day[] => dates.map((to) => requestedDays({ to })[1]);

function spacingOf({ periodsPerYear }: Calendar): Spacing {
  return REGULAR_SPACINGS.find((regular) => regular.periodsPerYear === periodsPerYear)?.spacing ?? 'daily';
}

/** The stretches of days, each after its first figure and up to its second, that could be shared. */
function candidates(ends: Day[][], coarsest: number, spacing: Spacing, isByWeekday: boolean): [Day, Day][] {
  const own = ends[coarsest];
  if (spacing === 'daily') {
    const sets = ends.map((days) => new Set(days));
    const common = own.filter((day) => sets.every((days) => days.has(day)));
    return common.map((day, k) => [day - common[k - 1] <= LONGEST_CLOSURE ? common[k - 1] : day - 1, day]);
  }
  // Weekly prices may be Wednesdays', and daily series can follow them.
  if (isByWeekday)
    return own.map((day, k) => [day - own[k - 1] <= 7 + LONGEST_CLOSURE ? own[k - 1] : day - 7, day]);
  return own.map((day) => [-1, 0].map((k) => periodEnd(periodOf(day, spacing) + k, spacing)) as [Day, Day]);
}

export function sharedPeriods(calendars: Calendar[]): SharedPeriods {
  const [first] = calendars;
  if (calendars.every(({ dates }) => dates.join() === first.dates.join())) {
    const each = first.dates.map((_, t): Run => [t, t + 1]);
    return { dates: first.dates, periodsPerYear: first.periodsPerYear, runs: calendars.map(() => each) };
  }
  if (calendars.some(({ dated }) => !dated))
    throw new InputError('Series without dates cannot be matched unless they are equally long. Add dates.');
  const periodsPerYear = Math.min(...calendars.map((calendar) => calendar.periodsPerYear));
  const coarsest = calendars.findIndex((calendar) => calendar.periodsPerYear === periodsPerYear);
  const [spacings, ends] = [calendars.map(spacingOf), calendars.map(endsOf)];
  const spacing = spacings[coarsest];
  const isByWeekday = spacing === 'weekly' && spacings.filter((own) => own === spacing).length === 1;
  const shared: SharedPeriods = { dates: [], periodsPerYear, runs: calendars.map(() => []) };
  const next = calendars.map(() => 0);
  for (const [after, until] of candidates(ends, coarsest, spacing, isByWeekday)) {
    const runs = ends.map((days, side): Run => {
      while (days[next[side]] <= after) next[side]++;
      const start = next[side];
      while (days[next[side]] <= until) next[side]++;
      return [start, next[side]];
    });
    const isWhole = runs.every(([start, end], side) => {
      if (start === end || spacings[side] === spacing) return start < end;
      const step = spacings[side] === 'daily' ? LONGEST_CLOSURE : 372 / calendars[side].periodsPerYear;
      // Where a series begins or ends, a missing day may be no holiday.
      const slack = spacings[side] === 'daily' && (start === 0 || end === ends[side].length) ? 3 : step;
      const days = ends[side].slice(start, end);
      return (
        days[0] - after <= Math.min(step, slack + 1) &&
        until - days[days.length - 1] < slack &&
        days.every((day, k) => k === 0 || day - days[k - 1] <= step)
      );
    });
    if (!isWhole) continue;
    shared.dates.push(calendars[coarsest].dates[runs[coarsest][1] - 1]);
    runs.forEach((run, side) => shared.runs[side].push(run));
  }
  return shared;
}

export function compoundedOver(runs: Run[], returns: Float64Array): Float64Array {
  return Float64Array.from(runs, ([start, end]) => returns.subarray(start, end).reduce(compound));
}

/** Each column so. */
export function compoundedRows(runs: Run[], { cols, data }: Matrix): Matrix {
  const rows = new Float64Array(runs.length * cols);
  runs.forEach(([start, end], k) => {
    for (let t = start; t < end; t++)
      for (let i = 0; i < cols; i++) rows[k * cols + i] = compound(rows[k * cols + i], data[t * cols + i]);
  });
  return { rows: runs.length, cols, data: rows };
}
