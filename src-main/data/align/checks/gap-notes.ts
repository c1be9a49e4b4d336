import { RANK } from '../../../shared/notes';
import { counted, listed } from '../../../shared/wording';
import { isoDate, isWeekend, typicalStep, weekdayOf, type Day } from '../../calendar';
import type { Findings } from '../../findings';
import { tradesEveryDay } from '../periods/seven-days';
import { LONGEST_HOLIDAY_DAYS, type Extent, type Step } from '../periods/steps';
import type { Timeline } from '../periods/timeline';
import type { SlotRange } from '../periods/window';
import type { Track } from '../track';

/** A last period shorter than this share of the usual one is incomplete. */
const SHORT_PERIOD = 0.7;
const [FRIDAY, SUNDAY] = [4, 6];

/** "BRAVO (2023-05-01 and 3 more)" for each series that lacks one of the slots. */
function whoLacks(slots: ReadonlySet<number>, extents: readonly Extent[], timeline: Timeline): string {
  const lacking = extents
    .map(({ track, holes }) => ({ name: track.series.name, own: holes.filter((slot) => slots.has(slot)) }))
    .filter(({ own }) => own.length > 0)
    .sort((a, b) => b.own.length - a.own.length);
  return listed(lacking.map(({ name, own }) => `${name} (${listed(own.map(timeline.label), 2)})`));
}

/** Weekends on which only some assets trade are no gaps in the others, and are taken out of `bridged`. */
function noteWeekends(
  bridged: Set<number>,
  extents: readonly Extent[],
  { days }: Timeline,
  findings: Findings,
): void {
  const weekends = [...bridged].filter((slot) => isWeekend(days[slot]));
  if (weekends.length === 0) return;
  const span: [Day, Day] = [days[weekends[0]], days[weekends[weekends.length - 1]]];
  const all = extents.map(({ track }) => track.series);
  const names = all.filter((series) => tradesEveryDay(series, span)).map(({ name }) => name);
  if (names.length === 0 || names.length === all.length) return;
  weekends.forEach((slot) => bridged.delete(slot));
  findings.inform(
    'weekend-trading',
    `${listed(names)} ${names.length > 1 ? 'trade' : 'trades'} at weekends, unlike the other assets. Those returns were compounded up to the next shared date, so none is lost.`,
  );
}

/** Says what was done about values that are missing within the slots that every series spans. */
export function noteGaps(
  steps: readonly Step[],
  extents: readonly Extent[],
  range: SlotRange,
  timeline: Timeline,
  findings: Findings,
): void {
  const [bridged, dropped] = [new Set<number>(), new Set<number>()];
  const stretches: string[] = [];
  const breaks: string[] = [];
  let next = Math.max(range.first, ...extents.map(({ first }) => first));
  const dropUpTo = (last: number): void => {
    if (last < next) return;
    for (let slot = next; slot <= last; slot++) dropped.add(slot);
    stretches.push(
      last === next
        ? `of ${timeline.label(last)}`
        : `from ${timeline.label(next)} to ${timeline.label(last)}`,
    );
  };
  for (const { start, end } of steps) {
    dropUpTo(start);
    next = end + 1;
    for (let slot = start + 1; slot < end; slot++) bridged.add(slot);
    if (timeline.spacing === 'daily' && timeline.days[end] - timeline.days[start] > LONGEST_HOLIDAY_DAYS) {
      breaks.push(timeline.label(end));
    }
  }
  dropUpTo(Math.min(range.last, ...extents.map(({ last }) => last)));

  if (timeline.spacing === 'daily') noteWeekends(bridged, extents, timeline, findings);
  if (breaks.length > 0) {
    findings.warn(
      'long-gap',
      `The dates are daily, but there is a gap of over two weeks before ${listed(breaks, 3)}. Check that those returns are daily too.`,
    );
  }
  if (bridged.size > 0) {
    const text =
      `There is a gap in ${whoLacks(bridged, extents, timeline)}. Every asset's return was compounded up to the next shared date, ` +
      `so no return is lost, and the window has ${counted(bridged.size, 'period')} fewer.`;
    if (timeline.isByDay) findings.inform('bridged-dates', text);
    else findings.warn('bridged-dates', text, { rank: RANK.minor });
  }
  if (dropped.size > 0) {
    const lacking = whoLacks(dropped, extents, timeline) || 'the dates';
    findings.warn(
      'gap-in-dates',
      `There is a gap in ${lacking} that cannot be bridged. The returns ${listed(stretches, 3)} were left out for every asset.`,
    );
  }
}

/** Says where the dates do not fit the calendar that they were put on. `from` and `to` bound what is worth a mention. */
export function noteCalendar(
  steps: readonly Step[],
  tracks: readonly Track[],
  timeline: Timeline,
  [from, to]: [Day, Day],
  findings: Findings,
): void {
  const datesOf = (pick: (track: Track) => Day[]): string[] =>
    [...new Set(tracks.flatMap(pick))]
      .filter((day) => day >= from && day <= to)
      .sort((a, b) => a - b)
      .map(isoDate);
  const namesOf = (pick: (track: Track) => Day[]): string =>
    listed(
      tracks.filter((track) => pick(track).length > 0).map(({ series }) => series.name),
      3,
    );
  const partial = datesOf((track) => track.partial);
  if (partial.length > 0) {
    findings.inform(
      'partial-periods',
      `Periods that the data of ${namesOf((track) => track.partial)} cover only in part were left out: those of ${listed(partial)}.`,
    );
  }
  const crowded = datesOf((track) => track.crowded);
  if (crowded.length > 0) {
    findings.warn(
      'crowded-periods',
      `The data of ${namesOf((track) => track.crowded)} are ${timeline.spacing} but have several rows in the periods of ${listed(crowded)}. ` +
        'The last price was taken, or the returns were compounded.',
    );
  }
  const ends = steps.map(({ end }) => timeline.days[end]);
  const weekdays = new Set(ends.map(weekdayOf));
  if (timeline.spacing === 'daily' && ends.length > 14 && weekdays.has(SUNDAY) && !weekdays.has(FRIDAY)) {
    findings.warn(
      'shifted-week',
      'The dates run from Sunday to Thursday. Unless that is the trading week, a time zone has moved them back a day.',
    );
  }
  const isCalendar = !timeline.isByDay && timeline.spacing !== 'rows' && timeline.spacing !== 'weekly';
  if (
    isCalendar &&
    ends.length > 3 &&
    ends[ends.length - 1] - ends[ends.length - 2] < SHORT_PERIOD * typicalStep(ends)
  ) {
    findings.warn(
      'short-last-period',
      `The last period, to ${isoDate(ends[ends.length - 1])}, is shorter than the others. End the window before it to leave it out.`,
      { rank: RANK.minor },
    );
  }
}
