import { InputError } from '../../engine/input-error';
import { formatPercent, listed } from '../../shared/wording';
import { periodEnd, type Day } from '../calendar';
import type { RiskFreeSeries } from '../classify/risk-free';
import type { DataSettings, Panel, UniverseKind } from '../contract';
import { Converter, type Conversion } from '../currencies/converter';
import type { Findings } from '../findings';
import { enforceLimit } from '../limits';
import type { Series } from '../series';
import { checkReturns, checkValues, untilRuin } from './checks/check-values';
import { refuseFaults } from './checks/faults';
import { noteCalendar, noteGaps } from './checks/gap-notes';
import { QualityCheck } from './checks/quality';
import {
  changingSteps,
  coveredByReferences,
  noteChangingSteps,
  returnsWhileListed,
} from './periods/changing-steps';
import type { Frequency } from './periods/frequency';
import { findSteps, returnsOver, type Step } from './periods/steps';
import { buildTimeline } from './periods/timeline';
import { emptyWindow, noteLimit, requestedRange } from './periods/window';
import { alignRiskFree, factorReturns, periodsIn, type RiskFreeContext } from './risk-free';
import { toTracks } from './track';

export interface ReferenceSeries {
  name: string;
  series: Series;
}

export interface PanelParts {
  assets: Series[];
  /** Columns of the assets' files, which are aligned like assets. */
  references: ReferenceSeries[];
  /** Columns of the risk-free file, which follow the assets' calendar as the rate does. */
  factors: ReferenceSeries[];
  frequency: Frequency;
  riskFree?: RiskFreeSeries;
  universe?: UniverseKind;
  conversion?: Conversion;
  /** Asks for the periods before the shared ones too, with gaps where an asset had not begun, and for these proxies beside them. */
  past?: Series[];
}

/** Writing one column at a time into rows would miss the cache at every value. */
const COLUMNS_AT_ONCE = 16;

function writeExcess(panel: Float64Array, start: number, columns: Float64Array[], rates: Float64Array): void {
  const width = panel.length / rates.length;
  for (let period = 0; period < rates.length; period++) {
    for (let column = 0; column < columns.length; column++)
      panel[period * width + start + column] = columns[column][period] - rates[period];
  }
}

function constantRates(
  steps: Step[],
  { riskFree }: DataSettings,
  context: RiskFreeContext,
  findings: Findings,
): Float64Array {
  const annualRate = riskFree.source === 'rate' ? riskFree.annualRate : 0;
  if (annualRate !== 0)
    findings.inform(
      'risk-free-rate',
      `Returns are in excess of a constant ${formatPercent(annualRate)} a year.`,
    );
  return Float64Array.from(
    steps,
    (step) => (annualRate * periodsIn(step, context.timeline)) / context.periodsPerYear,
  );
}

/** The cheap half of an import: puts the series on one calendar and takes their excess returns. */
export function buildPanel(
  { assets, references, factors, frequency, riskFree, universe, conversion, past }: PanelParts,
  settings: DataSettings,
  findings: Findings,
): Panel {
  const { spacing, periodsPerYear } = frequency;
  const needed = new Set([...assets, ...references.map(({ series }) => series)]);
  const all = [...new Set([...needed, ...(past ?? [])])];
  const tracks = toTracks(all, spacing);
  const empty = tracks.filter(({ values }) => values.every(Number.isNaN)).map(({ series }) => series.name);
  if (empty.length > 0) {
    throw new InputError(
      `There is no value for a whole period of ${listed(empty)}. Leave out or complete these series.`,
      'empty-window',
      empty,
    );
  }
  const timeline = buildTimeline(tracks, spacing);
  enforceLimit('cells', (timeline.days.length * tracks.length) / 8, 'The table of all dates and assets');
  const range = requestedRange(timeline, settings);
  const { steps: shared, extents } = findSteps(
    tracks.filter(({ series }) => needed.has(series)),
    timeline,
  );
  const isChanging = universe === 'changing';
  const hasGaps = isChanging || past !== undefined;
  const isInRange = ({ end }: Step): boolean => end >= range.first && end <= range.last;
  const common = shared.filter(isInRange);
  // A reference that is also an asset is filled in with it.
  const required = tracks.filter(
    ({ series }) =>
      references.some((own) => own.series === series) && (isChanging || !assets.includes(series)),
  );
  const upTo = (last: number): Step[] =>
    coveredByReferences(
      changingSteps(tracks, timeline, periodsPerYear).filter((step) => isInRange(step) && step.end <= last),
      required,
      timeline,
      findings,
    );
  const requested = isChanging
    ? upTo(Infinity)
    : past && common.length > 0
      ? [...upTo(common[0].start), ...common]
      : common;
  if (requested.length === 0) throw emptyWindow(extents, range, timeline, settings);

  const converter = conversion && new Converter(conversion, tracks, requested, timeline, periodsPerYear);
  const rated = converter?.cover(requested, findings) ?? requested;
  converter?.noteTiming(findings);

  const runsBetweenDates = assets.every(({ kind, namesMonths }) => kind === 'prices' && !namesMonths);
  const context = { timeline, periodsPerYear, runsBetweenDates };
  const { steps, rates } = riskFree
    ? alignRiskFree(riskFree, rated, context, findings)
    : { steps: rated, rates: constantRates(rated, settings, context, findings) };
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const endOf = (slot: number): Day => periodEnd(timeline.periods[slot], spacing);
  const used = tracks.map(({ series, periods, days }): [Series, [Day, Day]] => {
    const firstPrice =
      days[periods.findIndex((period) => period >= timeline.periods[first.start])] ?? Infinity;
    return [series, [series.kind === 'prices' ? firstPrice : endOf(first.start) + 1, endOf(last.end)]];
  });
  refuseFaults(used);
  checkValues(universe ? untilRuin(used, findings) : used, findings);

  const names = assets.map(({ name }) => name);
  if (isChanging) noteChangingSteps(requested, timeline, findings);
  else {
    // Where a series of rates cuts the window shorter still, leaving out an asset would gain nothing.
    if (first === common[0] && !past) noteLimit('first', extents, range, timeline, new Set(names), findings);
    if (last === requested.at(-1)) noteLimit('last', extents, range, timeline, new Set(names), findings);
    noteGaps(common, extents, range, timeline, findings);
  }
  noteCalendar(
    steps,
    tracks,
    timeline,
    [endOf(first.start), settings.to ? endOf(range.last) : Infinity],
    findings,
  );

  const dates = steps.map(({ end }, index) => (spacing === 'rows' ? String(index + 1) : timeline.label(end)));
  const trackOf = new Map(tracks.map((track) => [track.series, track]));
  const returnsOf = (series: Series, quality?: QualityCheck): Float64Array => {
    const track = trackOf.get(series) ?? tracks[0];
    const local = (hasGaps ? returnsWhileListed : returnsOver)(steps, track, timeline);
    checkReturns(series, hasGaps ? local.map((value) => value || 0) : local, dates);
    // A moving exchange rate would hide a stale price.
    quality?.inspect(series, local);
    return converter?.apply(track, steps, local) ?? local;
  };
  const quality = new QualityCheck(dates, spacing === 'daily');
  const returns = new Float64Array(steps.length * assets.length);
  for (let start = 0; start < assets.length; start += COLUMNS_AT_ONCE) {
    const columns = assets.slice(start, start + COLUMNS_AT_ONCE).map((series) => returnsOf(series, quality));
    writeExcess(returns, start, columns, rates);
  }
  quality.report(findings);

  const excessOf = (series: Series): Float64Array =>
    returnsOf(series).map((value, period) => value - rates[period]);
  return {
    assets: names,
    dates,
    dated: spacing !== 'rows',
    periodsPerYear,
    returns,
    riskFree: rates,
    // Unlike assignment, fromEntries takes a name such as __proto__ for an ordinary key.
    references: Object.fromEntries([
      ...references.map(({ name, series }) => [name, excessOf(series)]),
      ...factors.map(({ name, series }) => [name, factorReturns(series, steps, context)]),
    ]),
    ...(past && {
      proxies: {
        of: {},
        series: Object.fromEntries(
          past.filter((own) => !assets.includes(own)).map((own) => [own.name, excessOf(own)]),
        ),
      },
    }),
    ...(converter && { currencies: converter.describe(assets, steps) }),
  };
}
