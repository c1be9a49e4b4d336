/** Where histories differ, each further asset costs periods. This finds the selections worth choosing among. */
import type { Spacing } from '../../calendar';
import type { DataSettings, Selection } from '../../contract';
import type { Series } from '../../series';
import { findSteps, isLongStep, type Extent } from '../periods/steps';
import { buildTimeline, type Timeline } from '../periods/timeline';
import { requestedRange, type SlotRange } from '../periods/window';
import { toTracks, type Track } from '../track';

/** Slots in which an asset has returns without a break. */
interface Run extends SlotRange {
  track: Track;
}

const FEWEST = { assets: 2, periods: 4 };
/** The lengths that are tried, as shares of the longest that two assets have. */
const LENGTHS = [0, 1 / 16, 1 / 8, 1 / 4, 3 / 8, 1 / 2, 2 / 3, 5 / 6, 1];
const MOST_OFFERED = 8;

function runsOf({ track, first, last, holes }: Extent, isBreak: (gap: SlotRange) => boolean): Run[] {
  const runs: Run[] = [];
  let start = first;
  for (let index = 0; index < holes.length; index++) {
    const gap = { first: holes[index], last: holes[index] };
    while (holes[index + 1] === gap.last + 1) gap.last = holes[++index];
    if (!isBreak(gap)) continue;
    runs.push({ track, first: start, last: gap.first - 1 });
    start = gap.last + (track.series.kind === 'prices' ? 2 : 1);
  }
  return [...runs, { track, first: start, last }];
}

const clipped = (runs: Run[], range: SlotRange): Run[] =>
  runs
    .map((run) => ({ ...run, first: Math.max(run.first, range.first), last: Math.min(run.last, range.last) }))
    .filter(({ first, last }) => first <= last);

/** The most runs that share `length` slots; of equals, the latest. */
function mostSharing(runs: readonly Run[], length: number, slots: number): Track[] {
  const changes = new Int32Array(slots + 1);
  const long = runs.filter(({ first, last }) => last - first + 1 >= length);
  for (const { first, last } of long) {
    changes[first]++;
    changes[last - length + 2]--;
  }
  let [count, most, start] = [0, 0, 0];
  changes.forEach((change, slot) => {
    if ((count += change) >= most) [most, start] = [count, slot];
  });
  return long
    .filter(({ first, last }) => first <= start && last >= start + length - 1)
    .map(({ track }) => track);
}

function longestShared(runs: readonly Run[]): number {
  let [longest, reach] = [0, -1];
  for (const { first, last } of [...runs].sort((a, b) => a.first - b.first)) {
    longest = Math.max(longest, Math.min(reach, last) - first + 1);
    reach = Math.max(reach, last);
  }
  return longest;
}

export class TradeOff {
  private readonly required: Track[];
  private readonly slots: number;
  /** Under two views of a short gap: that it is bridged, and that it is not, since many such leave no shared date. */
  private readonly runs: Run[][];

  /** `references` must have every period too. */
  constructor(
    private readonly assets: readonly Series[],
    references: readonly Series[],
    private readonly spacing: Spacing,
    private readonly settings: DataSettings,
  ) {
    const tracks = toTracks([...new Set([...assets, ...references])], spacing).filter(
      ({ values }) => !values.every(Number.isNaN),
    );
    this.required = tracks.filter(({ series }) => references.includes(series));
    const timeline = tracks.length > 0 ? buildTimeline(tracks, spacing) : undefined;
    this.slots = timeline?.days.length ?? 0;
    this.runs = timeline ? this.findRuns(tracks, timeline) : [];
  }

  /** Each is checked by aligning it. None has both fewer assets and fewer periods than another. */
  selections(): Selection[] {
    const candidates = this.runs.flatMap((runs) => {
      const longest = longestShared(runs);
      return LENGTHS.map((share) =>
        mostSharing(runs, Math.max(FEWEST.periods, Math.round(share * longest)), this.slots),
      );
    });
    const efficient: Selection[] = [];
    for (const selection of this.aligned(candidates))
      if (selection.periods > (efficient.at(-1)?.periods ?? FEWEST.periods - 1)) efficient.push(selection);
    const size = ({ assets, periods }: Selection): number => assets.length * periods;
    const largest = efficient.reduce((a, b) => (size(b) > size(a) ? b : a), efficient[0]);
    const spread = new Set(
      Array.from({ length: MOST_OFFERED - 1 }, (_, index) =>
        Math.round((index * (efficient.length - 1)) / (MOST_OFFERED - 2)),
      ),
    );
    return efficient
      .filter((selection, index) => selection === largest || spread.has(index))
      .map((selection) => ({ ...selection, isLargest: selection === largest }));
  }

  /** The most assets that were found to share so many periods. An offer is taken as it was made. */
  withAtLeast(periods: number, offered: readonly Selection[]): Selection | undefined {
    const exact = offered.find((selection) => selection.periods === periods);
    if (exact) return exact;
    // Holidays make periods fewer than slots.
    const lengths = [1, 1.03, 1.1].map((margin) => Math.ceil(margin * periods));
    const fitted = this.aligned(
      this.runs.flatMap((runs) => lengths.map((length) => mostSharing(runs, length, this.slots))),
    );
    return [...fitted, ...offered]
      .sort(byAssetsThenPeriods)
      .find((selection) => selection.periods >= periods);
  }

  private findRuns(tracks: Track[], timeline: Timeline): Run[][] {
    const range = requestedRange(timeline, this.settings);
    const { extents } = findSteps(tracks, timeline);
    for (const { track, first, last } of extents) {
      if (this.required.includes(track))
        [range.first, range.last] = [Math.max(range.first, first), Math.min(range.last, last)];
    }
    const held = new Set(this.assets);
    const own = extents.filter(({ track }) => held.has(track.series));
    const isLong = ({ first, last }: SlotRange): boolean => isLongStep(timeline, first - 1, last + 1);
    const views = own.some(({ holes }) => holes.length > 0) ? [isLong, (): boolean => true] : [isLong];
    return views.map((isBreak) =>
      clipped(
        own.flatMap((extent) => runsOf(extent, isBreak)),
        range,
      ),
    );
  }

  private aligned(candidates: Track[][]): Selection[] {
    const distinct = new Map(
      candidates
        .filter((tracks) => tracks.length >= FEWEST.assets)
        .map((tracks) => [tracks.map(({ series }) => series.name).join('\t'), tracks]),
    );
    return [...distinct.values()].flatMap((tracks) => this.align(tracks) ?? []).sort(byAssetsThenPeriods);
  }

  private align(tracks: Track[]): Selection | undefined {
    const all = [...new Set([...tracks, ...this.required])];
    const timeline = buildTimeline(all, this.spacing);
    const range = requestedRange(timeline, this.settings);
    const steps = findSteps(all, timeline).steps.filter(({ end }) => end >= range.first && end <= range.last);
    if (steps.length === 0) return undefined;
    const kept = new Set(tracks.map(({ series }) => series));
    return {
      assets: [...kept].map(({ name }) => name),
      leftOut: this.assets.filter((series) => !kept.has(series)).map(({ name }) => name),
      periods: steps.length,
      first: timeline.label(steps[0].end),
      last: timeline.label(steps[steps.length - 1].end),
      isLargest: false,
    };
  }
}

function byAssetsThenPeriods(a: Selection, b: Selection): number {
  return b.assets.length - a.assets.length || b.periods - a.periods;
}
