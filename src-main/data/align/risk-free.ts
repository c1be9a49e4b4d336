import { InputError } from '../../engine/input-error';
import { mean } from '../../engine/statistics/summary';
import { RANK } from '../../shared/notes';
import { counted, formatPercent, listed } from '../../shared/wording';
import {
  isMonthBased,
  lastUpTo,
  periodEnd,
  periodOf,
  periodsPerYearOf,
  typicalStep,
  weekdaysBetween,
  type Day,
} from '../calendar';
import type { RiskFreeSeries } from '../classify/risk-free';
import type { Findings } from '../findings';
import { withoutMissing, type RawSeries } from '../series';
import { refuseFaults } from './checks/faults';
import { LONGEST_HOLIDAY_DAYS, type Step } from './periods/steps';
import { formatDay, type Timeline } from './periods/timeline';
import { compound, toTracks } from './track';

export interface RiskFreeContext {
  timeline: Timeline;
  periodsPerYear: number;
  /** Whether periods run between the dates of prices, rather than over whole weeks or months of the calendar. */
  runsBetweenDates: boolean;
}

/** The risk-free return of a step, or NaN where the series does not cover it. */
type RateOver = (step: Step) => number;

/** A yield is known for this many of its own usual steps. */
const YIELD_LIFE = 1.5;
/** Weekdays at either end of a daily series that may be holidays. */
const HOLIDAY_WEEKDAYS = 2;

function daysOf({ start, end }: Step, { timeline, runsBetweenDates }: RiskFreeContext): [Day, Day] {
  const dayAt = (slot: number): Day =>
    runsBetweenDates || timeline.isByDay
      ? timeline.days[slot]
      : periodEnd(timeline.periods[slot], timeline.spacing);
  return [dayAt(start), dayAt(end)];
}

function fromYields({ days, values, spacing }: RiskFreeSeries, context: RiskFreeContext): RateOver {
  const life = spacing === 'rows' ? 0 : Math.max(LONGEST_HOLIDAY_DAYS, YIELD_LIFE * typicalStep(days) || 0);
  return (step) => {
    const [start] = daysOf(step, context);
    const index = lastUpTo(days, start);
    return index >= 0 && start - days[index] <= life
      ? (values[index] * periodsIn(step, context.timeline)) / context.periodsPerYear
      : NaN;
  };
}

/** A step across a holiday is still one trading period; one across a missing month is two months. */
export function periodsIn({ start, end }: Step, timeline: Timeline): number {
  return timeline.isByDay ? 1 : end - start;
}

function fromDailyReturns({ days, values }: RiskFreeSeries, context: RiskFreeContext): RateOver {
  const slack = context.timeline.isByDay ? 0 : context.timeline.spacing === 'weekly' ? 1 : HOLIDAY_WEEKDAYS;
  return (step) => {
    const [start, end] = daysOf(step, context);
    const [before, last] = [lastUpTo(days, start), lastUpTo(days, end)];
    if (before < 0 && (last < 0 || weekdaysBetween(start, days[0] - 1) > HOLIDAY_WEEKDAYS)) return NaN;
    if (last === days.length - 1 && (last === before || weekdaysBetween(days[last], end) > slack)) return NaN;
    let total = 0;
    for (let index = before + 1; index <= last; index++) total = compound(total, values[index]);
    for (let index = Math.max(before, 0); index <= last && days[index] < end; index++) {
      if (days[index + 1] - days[index] > LONGEST_HOLIDAY_DAYS) return NaN;
    }
    return total;
  };
}

function fromPeriodReturns(series: RiskFreeSeries, { timeline }: RiskFreeContext): RateOver {
  const [track] = toTracks([{ ...series, kind: 'returns' }], timeline.spacing);
  const byPeriod = new Map([...track.periods].map((period, index) => [period, track.values[index]]));
  return ({ start, end }) =>
    timeline.periods
      .slice(start + 1, end + 1)
      .map((period) => byPeriod.get(period) ?? NaN)
      .reduce(compound);
}

function rateOver(series: RiskFreeSeries, context: RiskFreeContext): RateOver {
  const { spacing } = context.timeline;
  if ((series.spacing === 'rows') !== (spacing === 'rows')) {
    const undated = spacing === 'rows' ? 'the assets have' : `${series.file} has`;
    throw new InputError(
      `The risk-free series cannot be matched, because ${undated} no dates. Add dates, or use a constant rate.`,
    );
  }
  if (series.kind === 'yield') return fromYields(series, context);
  if (series.spacing === 'daily') return fromDailyReturns(series, context);
  const isFineEnough = (periodsPerYearOf(series.spacing) ?? 0) >= (periodsPerYearOf(spacing) ?? Infinity);
  if (isFineEnough || series.spacing === spacing) return fromPeriodReturns(series, context);
  throw new InputError(
    `The risk-free returns in ${series.file} are ${series.spacing}, but the assets' returns are ${spacing}. ` +
      'Compound the assets to a lower frequency, or give a series at least as frequent as theirs, annual yields or a constant rate.',
  );
}

function refuseFaultsOver(series: RiskFreeSeries, steps: readonly Step[], context: RiskFreeContext): void {
  const [[start], [lastStart, end]] = [steps[0], steps[steps.length - 1]].map((step) =>
    daysOf(step, context),
  );
  const known = series.days[Math.max(0, lastUpTo(series.days, start))];
  const { spacing } = context.timeline;
  refuseFaults([
    [
      series,
      series.kind === 'yield' ? [known, lastStart] : [start + 1, periodEnd(periodOf(end, spacing), spacing)],
    ],
  ]);
}

/** The steps that the series covers, and its return over each. */
export function alignRiskFree(
  whole: RiskFreeSeries,
  allSteps: Step[],
  context: RiskFreeContext,
  findings: Findings,
): { steps: Step[]; rates: Float64Array } {
  const series = withoutMissing(whole);
  const { days } = series;
  const allRates = allSteps.map(rateOver(series, context));
  refuseFaultsOver(series, allSteps, context);
  const steps = allSteps.filter((_, index) => !Number.isNaN(allRates[index]));
  const rates = allRates.filter((rate) => !Number.isNaN(rate));

  const { timeline } = context;
  const span = (some: Step[]): string =>
    `from ${timeline.label(some[0].end)} to ${timeline.label(some[some.length - 1].end)}`;
  const [first, last] = [days[0], days[days.length - 1]].map((day) =>
    formatDay(day, series.spacing, series.namesMonths),
  );
  const extent = `The risk-free series ${series.name} runs from ${first} to ${last}`;
  if (steps.length === 0) {
    throw new InputError(
      `${extent}, and the assets ${span(allSteps)}. Give a series that covers them, or a constant rate.`,
    );
  }
  const inside = allSteps.slice(allSteps.indexOf(steps[0]), allSteps.indexOf(steps[steps.length - 1]) + 1);
  if (inside.length < allSteps.length) {
    findings.warn(
      'risk-free-span',
      `${extent}, so the window was trimmed by ${counted(allSteps.length - inside.length, 'period')}, to run ${span(steps)}.`,
      { rank: RANK.minor },
    );
  }
  if (steps.length < inside.length) {
    const kept = new Set(steps);
    const lost = inside.filter((step) => !kept.has(step)).map(({ end }) => timeline.label(end));
    findings.warn(
      'risk-free-gaps',
      `Periods for which the risk-free series ${series.name} has no value were left out: ${listed(lost)}.`,
    );
  }
  if (series.kind === 'returns' && series.spacing === 'daily') {
    const closed = steps.filter(
      (step) => new Set(daysOf(step, context).map((day) => lastUpTo(days, day))).size === 1,
    );
    if (closed.length > 0) {
      findings.inform(
        'risk-free-holidays',
        `${series.name} has no return on ${listed(
          closed.map(({ end }) => timeline.label(end)),
          3,
        )}; these count as its holidays, with no interest.`,
      );
    }
  }
  const isEarlyInMonth = ({ end }: Step): boolean =>
    periodOf(timeline.days[end] - 4, 'monthly') < periodOf(timeline.days[end], 'monthly');
  if (
    series.kind === 'returns' &&
    context.runsBetweenDates &&
    isMonthBased(series.spacing) &&
    steps.every(isEarlyInMonth)
  ) {
    findings.inform(
      'risk-free-timing',
      'Prices dated at the start of a month were matched with the risk-free return of that month, as if they were its closing prices.',
    );
  }
  const how =
    series.kind === 'yield'
      ? `the last annual yield known at the start of each period, divided by ${context.periodsPerYear}`
      : 'the return of each period';
  findings.inform(
    'risk-free-rate',
    `Returns are in excess of ${series.name} in ${series.file}, read as ${how}. It averages ${formatPercent(mean(rates) * context.periodsPerYear)} a year.`,
  );
  return { steps, rates: Float64Array.from(rates) };
}

/** The return over each step of another column of the risk-free file. */
export function factorReturns(
  series: RawSeries,
  steps: readonly Step[],
  context: RiskFreeContext,
): Float64Array {
  const own: RiskFreeSeries = { ...withoutMissing(series), kind: 'returns' };
  const returns = Float64Array.from(steps, rateOver(own, context));
  refuseFaultsOver(own, steps, context);
  const lacking = steps
    .filter((_, index) => !Number.isFinite(returns[index]))
    .map(({ end }) => context.timeline.label(end));
  if (lacking.length === 0) return returns;
  throw new InputError(
    `The series ${series.name} has no return for ${listed(lacking, 3)}. Choose another, or other dates.`,
  );
}
