/** Turns the returns of tracks into those of an investor in the base currency. */

import { InputError } from '../../engine/input-error';
import { groupBy } from '../../shared/lists';
import { RANK } from '../../shared/notes';
import { counted, listed } from '../../shared/wording';
import { isLongStep, type Step } from '../align/periods/steps';
import type { Timeline } from '../align/periods/timeline';
import { periodsIn } from '../align/risk-free';
import type { Track } from '../align/track';
import { isMonthBased, isoDate, periodEnd, periodOf, weekdayOf, type Day } from '../calendar';
import type { PanelCurrencies } from '../contract';
import type { Findings } from '../findings';
import type { Series } from '../series';
import type { RateBook } from './rate-book';

/** For each series that is not in the base currency. With a `hedgeCost`, a year, it needs no rates. */
export type Foreign = Map<Series, { currency: string; hedgeCost?: number }>;

export interface Conversion {
  book: RateBook;
  foreign: Foreign;
}

/** A monthly value that is dated this early in its month is likely to stand for the whole of it. */
const EARLY_DAYS = 4;

const isEarlyInMonth = (day: Day): boolean =>
  periodOf(day - EARLY_DAYS, 'monthly') < periodOf(day, 'monthly');

export class Converter {
  /** For each track that is not hedged, by slot. */
  private readonly rates = new Map<Track, Float64Array>();
  /** For each currency, the slots at which one of its tracks is listed and has no rate. */
  private readonly unrated = new Map<string, Uint8Array>();

  constructor(
    private readonly conversion: Conversion,
    tracks: readonly Track[],
    steps: readonly Step[],
    private readonly timeline: Timeline,
    private readonly periodsPerYear: number,
  ) {
    const [first, last] = [steps[0].start, steps[steps.length - 1].end];
    const byCurrency = new Map<string, Float64Array>();
    for (const track of tracks) {
      const { currency, hedgeCost } = conversion.foreign.get(track.series) ?? {};
      if (currency === undefined || hedgeCost !== undefined) continue;
      if (timeline.spacing === 'rows')
        throw new InputError(
          `${track.series.name} cannot be converted from ${currency}, because the data have no dates. Add a column of dates.`,
        );
      const rates =
        (timeline.isByDay && byCurrency.get(currency)) ||
        Float64Array.from(this.daysOf(track), (day, slot) =>
          slot < first || slot > last ? NaN : conversion.book.rate(currency, day),
        );
      byCurrency.set(currency, rates);
      this.rates.set(track, rates);
      this.markUnrated(track, currency, rates);
    }
  }

  /** The steps that have every rate at both ends. A short gap in the rates is bridged, as one in the prices is. */
  cover(steps: readonly Step[], findings: Findings): Step[] {
    const lacks = (slot: number): boolean => [...this.unrated.values()].some((own) => own[slot]);
    const [covered, bridged, lost]: Step[][] = [[], [], []];
    for (let k = 0; k < steps.length; k++) {
      const { start } = steps[k];
      let last = k;
      while (!lacks(start) && lacks(steps[last].end) && steps[last + 1]?.start === steps[last].end) last++;
      const { end } = steps[last];
      const run = steps.slice(k, last + 1);
      if (lacks(start) || lacks(end) || (last > k && isLongStep(this.timeline, start, end)))
        run.forEach((step) => lost.push(step));
      else {
        covered.push(last > k ? { start, end } : steps[k]);
        bridged.push(...run.slice(0, -1));
      }
      k = last;
    }
    this.noteGaps(covered, bridged, lost, findings);
    return covered;
  }

  /** `local` are the track's own returns over the steps. */
  apply(track: Track, steps: readonly Step[], local: Float64Array): Float64Array {
    const { hedgeCost } = this.conversion.foreign.get(track.series) ?? {};
    if (hedgeCost) {
      const cost = (k: number): number =>
        (hedgeCost * periodsIn(steps[k], this.timeline)) / this.periodsPerYear;
      return local.map((value, k) => Math.max(-1, value - cost(k)));
    }
    const rates = this.rates.get(track);
    return rates
      ? local.map((value, k) => ((1 + value) * rates[steps[k].end]) / rates[steps[k].start] - 1)
      : local;
  }

  describe(assets: readonly Series[], steps: readonly Step[]): PanelCurrencies {
    const {
      book: { base },
      foreign,
    } = this.conversion;
    const byCurrency = new Map(
      [...this.rates].map(([{ series }, rates]) => [foreign.get(series)?.currency, rates]),
    );
    const moves = [...byCurrency].map(([currency, rates]) => [
      currency,
      // There may be no rate before its assets were listed.
      Float64Array.from(steps, ({ start, end }) => rates[end] / rates[start] - 1 || 0),
    ]);
    return {
      base,
      assets: assets.map((series) => {
        const { currency = base, hedgeCost } = foreign.get(series) ?? {};
        return { currency, isHedged: hedgeCost !== undefined };
      }),
      moves: Object.fromEntries(moves),
    };
  }

  /** Some vendors date the close of a week or a month by its first day. */
  noteTiming(findings: Findings): void {
    const isEarly = ({ series: { kind, spacing, namesMonths, days } }: Track): boolean =>
      spacing === 'weekly'
        ? days.filter((day) => weekdayOf(day) === 0).length > days.length / 2
        : kind === 'prices' &&
          isMonthBased(spacing) &&
          !namesMonths &&
          days.slice(0, -1).every(isEarlyInMonth);
    const names = [...this.rates.keys()].filter(isEarly).map(({ series }) => series.name);
    if (names.length === 0) return;
    findings.warn(
      'rate-timing',
      `The values of ${listed(names, 3)} are dated at the start of each period, and were converted at the rates of those dates. ` +
        'If they are the closes of the period’s end, as Yahoo’s are, the rates lag behind: use daily data and compound them.',
    );
  }

  /** The day whose rate serves each slot: the track's own, where it has one that is not just a name for the period. */
  private daysOf(track: Track): Day[] {
    const { isByDay, days, periods, spacing } = this.timeline;
    if (isByDay) return days;
    const { kind, namesMonths, spacing: own } = track.series;
    const dated = this.timeline.spread({
      ...track,
      values: track.values.map((value, k) => (Number.isNaN(value) ? NaN : track.days[k])),
    });
    return periods.map((period, slot) => {
      const day = dated[slot];
      if (Number.isNaN(day) && own === 'weekly' && spacing === own && !Number.isNaN(dated[slot + 1] ?? NaN))
        return dated[slot + 1] - 7;
      const isName = namesMonths || (kind === 'returns' && isMonthBased(own) && isEarlyInMonth(day));
      return Number.isNaN(day) || isName ? periodEnd(period, spacing) : day;
    });
  }

  private markUnrated(track: Track, currency: string, rates: Float64Array): void {
    const unrated = this.unrated.get(currency) ?? new Uint8Array(rates.length);
    this.unrated.set(currency, unrated);
    const values = this.timeline.spread(track);
    let [first, last] = [0, values.length - 1];
    while (Number.isNaN(values[first])) first++;
    while (Number.isNaN(values[last])) last--;
    for (let slot = track.series.kind === 'prices' ? first : first - 1; slot <= last; slot++)
      if (Number.isNaN(rates[slot])) unrated[slot] = 1;
  }

  private noteGaps(covered: Step[], bridged: Step[], lost: Step[], findings: Findings): void {
    const { label } = this.timeline;
    const lacking = (steps: Step[]): string[] =>
      [...this.unrated]
        .filter(([, own]) => steps.some(({ start, end }) => own[start] || own[end]))
        .map(([currency]) => currency);
    const spanOf = (steps: Step[]): string =>
      `from ${label(steps[0].end)} to ${label(steps[steps.length - 1].end)}`;
    const extentOf = (steps: Step[]): string => {
      const spans = groupBy(lacking(steps), (currency) =>
        this.conversion.book.span(currency).map(isoDate).join(' to '),
      );
      return `The exchange rates of ${listed(
        [...spans].map(([span, own]) => `${listed(own)} run from ${span}`),
        3,
      )}`;
    };
    if (covered.length === 0 && lost.length > 0) {
      throw new InputError(
        `${extentOf(lost)}, and the assets ${spanOf(lost)}. No period has a rate at most a week old at both its ends. Give daily rates that cover those dates.`,
        'missing-rate',
      );
    }
    const isLate = ({ end }: Step): boolean => end > covered[covered.length - 1].end;
    const outside = lost.filter((step) => step.end < covered[0].end || isLate(step));
    if (outside.length > 0) {
      findings.warn(
        'rates-span',
        `${extentOf(outside)}, so the window was trimmed by ${counted(outside.length, 'period')}, to run ${spanOf(covered)}.`,
        // The latest periods are those that matter, and newer rates are easily had.
        { rank: outside.some(isLate) ? RANK.answer : RANK.minor },
      );
    }
    const gap = (steps: Step[]): string =>
      `There is a gap of over a week in the exchange rates of ${listed(lacking(steps))}, at ${listed(
        steps.map(({ end }) => label(end)),
        3,
      )}.`;
    const inside = lost.filter((step) => step.end > covered[0].end && !isLate(step));
    if (inside.length > 0)
      findings.warn('rate-gaps', `${gap(inside)} Those returns were left out for every asset.`);
    if (bridged.length > 0)
      findings.warn(
        'rate-gaps',
        `${gap(bridged)} Every return was compounded up to the next date that has one.`,
        { rank: RANK.minor },
      );
  }
}
