import { InputError } from '../../../engine/input-error';
import { droppable, RANK } from '../../../shared/notes';
import { counted, listed, quoted } from '../../../shared/wording';
import { dayOf, isRealDate, monthEnd, type Day } from '../../calendar';
import type { DataSettings } from '../../contract';
import type { Findings } from '../../findings';
import type { Extent } from './steps';
import type { Timeline } from './timeline';

/** Slots of the timeline, both included. */
export interface SlotRange {
  first: number;
  last: number;
}

type Edge = keyof SlotRange;

const nameOf = ({ track }: Extent): string => track.series.name;

function readBound(text: string, edge: Edge): Day {
  const [year, month, day] = (/^(\d{4})-(\d\d)(?:-(\d\d))?$/.exec(text.trim()) ?? [])
    .slice(1)
    .map((part) => part && Number(part)) as (number | undefined)[];
  if (year === undefined || month === undefined || !isRealDate(year, month, day ?? 1)) {
    throw new InputError(
      `The ${edge} date, ${quoted(text)}, cannot be read. Write it as 2024-12 or 2024-12-31.`,
    );
  }
  return day !== undefined || edge === 'first' ? dayOf(year, month, day ?? 1) : monthEnd(year, month);
}

/** The user's first and last date, both included. */
export function requestedDays({ from, to }: Pick<DataSettings, 'from' | 'to'>): [Day, Day] {
  const [earliest, latest] = [
    from ? readBound(from, 'first') : -Infinity,
    to ? readBound(to, 'last') : Infinity,
  ];
  if (earliest > latest)
    throw new InputError(`The first date, ${from}, lies after the last, ${to}. Swap them.`);
  return [earliest, latest];
}

/** The slots that the user's first and last date allow. */
export function requestedRange(timeline: Timeline, settings: DataSettings): SlotRange {
  if (timeline.spacing === 'rows' && (settings.from || settings.to)) {
    throw new InputError(
      'The data have no dates, so they cannot be cut by date. Clear the first and last date.',
    );
  }
  const [earliest, latest] = requestedDays(settings);
  const { days } = timeline;
  return {
    first: days.filter((day) => day < earliest).length,
    last: days.filter((day) => day <= latest).length - 1,
  };
}

/** Explains why no period is left. */
export function emptyWindow(
  extents: readonly Extent[],
  range: SlotRange,
  timeline: Timeline,
  { from, to }: DataSettings,
): InputError {
  const fail = (message: string, culprits?: Extent[]): InputError =>
    new InputError(message, 'empty-window', culprits?.map(nameOf));
  const empty = extents.filter(({ first, last }) => first > last);
  if (empty.length > 0)
    return fail(
      `There are too few values for a return of ${listed(empty.map(nameOf))}. Leave out or complete these series.`,
      empty,
    );
  const span = ({ first, last }: SlotRange): string =>
    `from ${timeline.label(first)} to ${timeline.label(last)}`;
  const asked = [from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(' ');
  const outside = extents.filter(({ first, last }) => first > range.last || last < range.first);
  if (outside.length === extents.length) {
    const all = {
      first: Math.min(...extents.map(({ first }) => first)),
      last: Math.max(...extents.map(({ last }) => last)),
    };
    return fail(`There are no returns ${asked}: the data run ${span(all)}. Choose dates within that.`);
  }
  if (outside.length > 0) {
    const spans = outside.map((extent) => `${nameOf(extent)} (${span(extent)})`);
    return fail(
      `There are no returns ${asked} for ${listed(spans)}. Leave out these series, or choose other dates.`,
      outside,
    );
  }
  const latest = extents.reduce((a, b) => (b.first > a.first ? b : a));
  const earliest = extents.reduce((a, b) => (b.last < a.last ? b : a));
  if (latest.first > earliest.last) {
    return fail(
      `No period is common to all assets: ${nameOf(earliest)} runs ${span(earliest)} and ${nameOf(latest)} ${span(latest)}. Leave one of them out.`,
      [earliest],
    );
  }
  const patchiest = extents.reduce((a, b) => (b.holes.length > a.holes.length ? b : a));
  return fail(
    `No period${asked && ` ${asked}`} has values for every series; ${nameOf(patchiest)} lacks the most. Leave it out, or choose a lower frequency or other dates.`,
    [patchiest],
  );
}

/** Says which series keep the window from reaching further at one edge, and what leaving them out would gain. */
export function noteLimit(
  edge: Edge,
  extents: readonly Extent[],
  range: SlotRange,
  timeline: Timeline,
  assets: ReadonlySet<string>,
  findings: Findings,
): void {
  const inward = edge === 'first' ? 1 : -1;
  const depth = (extent: Extent): number => Math.max(0, inward * (extent[edge] - range[edge]));
  const sorted = [...extents].sort((a, b) => depth(b) - depth(a));
  const limiting = sorted.filter((extent) => depth(extent) === depth(sorted[0]));
  const next = sorted[limiting.length];
  if (!next) return;

  const names = limiting.map(nameOf);
  const [verb, beyond] = edge === 'first' ? ['start', 'earlier'] : ['end', 'later'];
  const others = sorted
    .slice(limiting.length)
    .filter((extent) => depth(extent) > depth(sorted[sorted.length - 1]));
  const alsoShort = others.map((extent) => `${nameOf(extent)} (${timeline.label(extent[edge])})`);
  findings.warn(
    'window-limited',
    `The window ${verb}s at ${timeline.label(sorted[0][edge])} because ${listed(names)} ${names.length > 1 ? 'have' : 'has'} no ${beyond} returns. ` +
      `Without ${names.length > 1 ? 'them' : 'it'} the window would ${verb} ${counted(depth(sorted[0]) - depth(next), 'period')} ${beyond}, ` +
      `at ${timeline.label(range[edge] + inward * depth(next))}.${others.length > 0 ? ` Also short: ${listed(alsoShort)}.` : ''}`,
    { rank: RANK.minor, ...droppable(names.filter((name) => assets.has(name))) },
  );
}
