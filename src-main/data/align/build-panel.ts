import { InputError } from '../../engine/input-error';
import { formatPercent, listed } from '../../shared/wording';
import { periodEnd, type Day } from '../calendar';
import type { RiskFreeSeries } from '../classify/risk-free';
import type { DataSettings, Panel, UniverseKind } from '../contract';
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
  { assets, references, factors, frequency, riskFree, universe }: PanelParts,
  settings: DataSettings,
  findings: Findings,
): Panel {
  const { spacing, periodsPerYear } = frequency;
  const all = [...new Set([...assets, ...references.map(({ series }) => series)])];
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
  const { steps: shared, extents } = findSteps(tracks, timeline);
  const isChanging = universe === 'changing';
  const inRange = (isChanging ? changingSteps(tracks, timeline, periodsPerYear) : shared).filter(
    ({ end }) => end >= range.first && end <= range.last,
  );
  const required = tracks.filter((track) => references.some(({ series }) => series === track.series));
  const requested = isChanging ? coveredByReferences(inRange, required, timeline, findings) : inRange;
  if (requested.length === 0) throw emptyWindow(extents, range, timeline, settings);

  const runsBetweenDates = assets.every(({ kind, namesMonths }) => kind === 'prices' && !namesMonths);
  const context = { timeline, periodsPerYear, runsBetweenDates };
  const { steps, rates } = riskFree
    ? alignRiskFree(riskFree, requested, context, findings)
    : { steps: requested, rates: constantRates(requested, settings, context, findings) };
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
    // Where the risk-free series cuts the window shorter still, leaving out an asset would gain nothing.
    if (first === requested[0]) noteLimit('first', extents, range, timeline, new Set(names), findings);
    if (last === requested.at(-1)) noteLimit('last', extents, range, timeline, new Set(names), findings);
    noteGaps(requested, extents, range, timeline, findings);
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
  const returnsOf = (series: Series): Float64Array => {
    const own = (isChanging ? returnsWhileListed : returnsOver)(
      steps,
      trackOf.get(series) ?? tracks[0],
      timeline,
    );
    checkReturns(series, isChanging ? own.map((value) => value || 0) : own, dates);
    return own;
  };
  const quality = new QualityCheck(dates, spacing === 'daily');
  const returns = new Float64Array(steps.length * assets.length);
  for (let start = 0; start < assets.length; start += COLUMNS_AT_ONCE) {
    const columns = assets.slice(start, start + COLUMNS_AT_ONCE).map((series) => {
      const own = returnsOf(series);
      quality.inspect(series, own);
      return own;
    });
    writeExcess(returns, start, columns, rates);
  }
  quality.report(findings);

  return {
    assets: names,
    dates,
    dated: spacing !== 'rows',
    periodsPerYear,
    returns,
    riskFree: rates,
    // Unlike assignment, fromEntries takes a name such as __proto__ for an ordinary key.
    references: Object.fromEntries([
      ...references.map(({ name, series }) => [
        name,
        returnsOf(series).map((value, period) => value - rates[period]),
      ]),
      ...factors.map(({ name, series }) => [name, factorReturns(series, steps, context)]),
    ]),
  };
}
