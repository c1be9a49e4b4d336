/** The calendar and the returns of a panel whose assets come and go. */
import { counted, listed } from '../../../shared/wording';
import { isWeekend } from '../../calendar';
import type { Findings } from '../../findings';
import { compound, type Track } from '../track';
import { tradesEveryDay } from './seven-days';
import { isLongStep, type Step } from './steps';
import type { Timeline } from './timeline';

/** The slots at which no period can end, because some series skips them and then goes on. */
function skippedSlots(tracks: readonly Track[], timeline: Timeline, periodsPerYear: number): Uint8Array {
  const { days, isByDay } = timeline;
  const skipped = new Uint8Array(days.length);
  for (const track of tracks) {
    // A missing weekly or monthly return is lost, whereas the next price makes up for a missing one.
    if (!isByDay && track.series.kind !== 'prices') continue;
    const values = timeline.spread(track);
    for (let slot = 0, previous = -1; slot < days.length; slot++) {
      if (Number.isNaN(values[slot])) continue;
      if (previous >= 0 && previous < slot - 1 && !isLongStep(timeline, previous, slot))
        skipped.fill(1, previous + 1, slot);
      previous = slot;
    }
  }
  // A year must have as many periods while only assets that trade at weekends are listed.
  if (periodsPerYear === 252 && tracks.some(({ series }) => tradesEveryDay(series, [-Infinity, Infinity])))
    days.forEach((day, slot) => slot > 0 && isWeekend(day) && (skipped[slot] = 1));
  return skipped;
}

/** NaN where the track has no return. One whose history ends within a step has its return up to then. */
export function returnsWhileListed(steps: readonly Step[], track: Track, timeline: Timeline): Float64Array {
  const values = timeline.spread(track);
  const isPrice = track.series.kind === 'prices';
  const returns = new Float64Array(steps.length).fill(NaN);
  steps.forEach(({ start, end }, index) => {
    const isListed = isPrice
      ? values[start] > 0
      : !Number.isNaN(values[start + 1]) || (timeline.isByDay && !Number.isNaN(values[start]));
    for (let slot = start + 1; isListed && slot <= end; slot++) {
      if (Number.isNaN(values[slot])) continue;
      returns[index] = isPrice
        ? values[slot] / values[start] - 1
        : compound(returns[index] || 0, values[slot]);
    }
  });
  return returns;
}

/** The periods in which some track has a return. Short gaps are bridged for all, as in the common window. */
export function changingSteps(tracks: readonly Track[], timeline: Timeline, periodsPerYear: number): Step[] {
  const skipped = skippedSlots(tracks, timeline, periodsPerYear);
  const hasPrices = tracks.some(({ series }) => series.kind === 'prices');
  const steps: Step[] = [];
  for (let start = 0, end = 1; end < skipped.length; end++) {
    if (skipped[end]) continue;
    if (!isLongStep(timeline, start, end)) steps.push({ start, end });
    // Where gaps overlap for too long to be bridged, each is a break in its own series.
    else
      for (let slot = start; slot < end; slot++)
        if (!(hasPrices && isLongStep(timeline, slot, slot + 1))) steps.push({ start: slot, end: slot + 1 });
    start = end;
  }
  const isUsed = new Uint8Array(steps.length);
  for (const track of tracks)
    returnsWhileListed(steps, track, timeline).forEach((value, k) => Number.isNaN(value) || (isUsed[k] = 1));
  return steps.filter((_, k) => isUsed[k]);
}

/** A reference series is needed in every period. */
export function coveredByReferences(
  steps: Step[],
  references: readonly Track[],
  timeline: Timeline,
  findings: Findings,
): Step[] {
  return references.reduce((left, track) => {
    const returns = returnsWhileListed(left, track, timeline);
    const covered = left.filter((_, k) => !Number.isNaN(returns[k]));
    if (covered.length > 0 && covered.length < left.length) {
      const [first, last] = [covered[0], covered[covered.length - 1]].map(({ end }) => timeline.label(end));
      findings.warn(
        'reference-gaps',
        `The series ${track.series.name} has no return in ${counted(left.length - covered.length, 'period')}, which are left out. Its data run from ${first} to ${last}.`,
      );
    }
    return covered;
  }, steps);
}

export function noteChangingSteps(steps: readonly Step[], timeline: Timeline, findings: Findings): void {
  const bridging = steps.filter(({ start, end }) => end > start + 1);
  const resuming = steps.filter(({ start }, k) => k > 0 && start > steps[k - 1].end);
  const datesOf = (some: Step[]): string =>
    listed(
      some.map(({ end }) => timeline.label(end)),
      3,
    );
  if (bridging.length > 0) {
    findings.inform(
      'bridged-dates',
      `Where a listed asset skips a date, every return was compounded up to the next shared one: ${datesOf(bridging)}. No return is lost.`,
    );
  }
  if (resuming.length > 0)
    findings.warn(
      'gap-in-dates',
      `There is a gap in the dates before ${datesOf(resuming)}, whose returns were left out.`,
    );
}
