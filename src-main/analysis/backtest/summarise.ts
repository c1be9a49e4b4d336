import type { Panel } from '../../data/contract';
import { followHoldings, type TrackRecord } from '../../engine/backtest/holdings';
import { listingsIn } from '../../engine/backtest/listings';
import { compareWithBaseline } from '../../engine/backtest/paired-bootstrap';
import {
  drawdownPath,
  performanceOf,
  returnOver,
  rollingVolatility,
  wealthPath,
} from '../../engine/backtest/performance';
import { calendarYears, REBALANCES_A_YEAR } from '../../engine/backtest/schedule';
import { InputError } from '../../engine/input-error';
import type { Tariff } from '../../engine/solvers/trade-costs';
import { information, warning } from '../../shared/notes';
import { baselineOf } from '../../shared/settings/baseline';
import { holdingsSchema } from '../../shared/settings/holdings';
import { canonical } from '../../shared/settings/keys';
import type { BacktestSettings } from '../../shared/settings/schema';
import { FEW_PERIODS_PER_ASSET } from '../../shared/thresholds';
import { mandateOn, type DatasetInput } from '../problem';
import { feesOf } from '../trades/costs';
import { costNotes } from './cost-notes';
import { filledWindowNotes, membersAt } from './filled-windows';
import {
  followingNotes,
  hindsightIn,
  hindsightNotes,
  incidents,
  turnoverNotes,
  universeNotes,
} from './notes';
import type { BacktestResult, RuleBacktest, TrackSummary, WindowFit } from './result';
import { searchNotes } from './search-notes';
import { benchmarkTrack, marketOf, universeChanges } from './universe';
import { compareDates } from './windows';

const RESAMPLES = 2000;
/** A bootstrap of fewer blocks than this says nothing. */
const LEAST_BLOCKS = 3;
/** Rolling volatility takes a year, but no fewer periods than this. */
const LEAST_ROLLING_PERIODS = 12;

/** Everything that follows from the fitted weights; cheap, so that costs and sub-periods need no refit. */
export function summariseBacktest({
  dataset,
  settings,
  windows,
}: DatasetInput & { windows: WindowFit[] }): BacktestResult {
  const { panel } = dataset;
  const { dates, periodsPerYear } = panel;
  const { rules, costBps, rebalance, expanding, universe, blockMonths } = settings.backtest;
  const start = windows[0].period;
  const market = marketOf(panel);
  const listings = listingsIn(market);
  const stocked = windows.map((span) => ({ ...span, members: membersAt(panel, listings, span) }));
  const changes = universeChanges(panel, stocked);
  const { mandate, notes: mandateNotes } = mandateOn(dataset, settings);
  const benchmark = mandate.benchmark && benchmarkTrack(panel, mandate.benchmark, stocked);
  const conventions = {
    periodsPerYear,
    benchmark: benchmark?.excess,
    rebalancesPerYear: Math.min(periodsPerYear, REBALANCES_A_YEAR[rebalance]),
  };
  const spans = subPeriodSpans(panel, settings.backtest, start);
  const years = calendarYears(panel, start);
  const rollingWindow = Math.max(LEAST_ROLLING_PERIODS, periodsPerYear);
  const measure = (track: TrackRecord): TrackSummary => ({
    performance: performanceOf(track, conventions),
    subPeriods: spans.map(([from, to]) => performanceOf(track, conventions, from, to)),
    wealth: wealthPath(track.total),
    drawdown: drawdownPath(track.total),
    rollingVolatility: rollingVolatility(track.excess, rollingWindow, periodsPerYear),
    yearReturns: years.map(({ from, to }) => returnOver(track, from, to)),
  });
  const follow = (rule: number, tariffs?: Tariff[]): TrackRecord => {
    const trades = windows.map(({ period, fits }) => ({ period, ...fits[rule] }));
    return followHoldings(market, trades, tariffs);
  };

  const fees = feesOf(settings.holdings, panel.assets, costBps);
  const hasOwnCosts = canonical(fees) !== canonical(feesOf(holdingsSchema.parse({}), panel.assets, costBps));
  const isCostly = costBps > 0 || hasOwnCosts;
  const tracks = rules.map((_, rule) => follow(rule, fees));
  const results = rules.map((rule, r): RuleBacktest => {
    const track = tracks[r];
    return {
      rule,
      ...measure(track),
      beforeCosts: performanceOf(isCostly ? follow(r) : track, conventions),
      turnovers: track.rebalances.map(({ turnover }) => turnover),
      failures: windows.flatMap(({ period, fits: { [r]: fit } }) =>
        'failure' in fit ? [{ date: dates[period], reason: fit.failure }] : [],
      ),
      gaveWay: windows.flatMap(({ period, fits: { [r]: fit } }) =>
        'weights' in fit && fit.gaveWay ? [{ date: dates[period], ...fit.gaveWay }] : [],
      ),
      skipped: windows.filter(({ fits: { [r]: fit } }) => 'weights' in fit && fit.isSkipped).length,
      ruinedOn: track.ruined ? dates[start + track.total.length - 1] : null,
      versusBaseline: null,
    };
  });
  if (results.every(({ failures }) => failures.length === windows.length)) {
    throw new InputError(
      `No window could be solved. The first, before ${dates[start]}: ${results[0].failures[0].reason}`,
    );
  }

  const baseline = baselineOf(settings.backtest);
  const blockLength = Math.max(1, Math.round((blockMonths * periodsPerYear) / 12));
  const comparable = Array.from(rules.keys()).filter(
    (r) => !tracks[r].ruined && results[r].failures.length < windows.length,
  );
  const others = comparable.filter((r) => rules[r] !== baseline);
  const hindsight = hindsightIn(settings, mandate.benchmark);
  const notes = [
    ...mandateNotes,
    ...searchNotes(settings),
    ...hindsightNotes(hindsight, settings),
    ...incidents(results, windows.length),
    ...turnoverNotes(results, settings),
    ...costNotes(results, windows.length, settings, isCostly),
    ...universeNotes(panel, listings, stocked, changes),
    ...filledWindowNotes(panel, stocked),
    ...followingNotes(panel, settings, mandate.benchmark, stocked),
  ];
  if (dates.length - start < LEAST_BLOCKS * blockLength) {
    notes.push(
      information(
        'short-test',
        `The test is shorter than ${LEAST_BLOCKS} blocks of ${blockMonths} months, too short to tell a difference from noise.`,
      ),
    );
  } else if (others.length < comparable.length) {
    const options = { periodsPerYear, blockLength, resamples: RESAMPLES, seed: settings.portfolio.seed };
    const differences = compareWithBaseline(
      tracks[rules.indexOf(baseline)].excess,
      others.map((r) => tracks[r].excess),
      options,
    );
    others.forEach((r, k) => (results[r].versusBaseline = differences[k]));
  }
  const window = start - windows[0].first;
  const mostAssets = Math.max(...stocked.map(({ members }) => members.length));
  if (window < FEW_PERIODS_PER_ASSET * mostAssets) {
    notes.push(
      warning(
        'few-periods',
        `The window has only ${(window / mostAssets).toFixed(1)} periods per asset, so rules that do not shrink follow noise. Prefer the robust rule, a longer window or fewer assets.`,
      ),
    );
  }

  return {
    assets: panel.assets,
    periodsPerYear,
    window,
    expanding,
    rebalance,
    universe,
    universeChanges: changes,
    maxTurnover: settings.constraints.maxTurnover ?? null,
    costBps,
    hasOwnCosts,
    weighsCosts: isCostly && settings.holdings.weighCosts,
    driftBand: settings.backtest.driftBand ?? null,
    riskFreeAsset: settings.portfolio.riskFreeAsset,
    dates: dates.slice(start),
    windows: stocked.map(({ members, ...fit }) => ({
      ...fit,
      assetCount: members.length,
      date: dates[fit.period],
      from: dates[fit.first],
      to: dates[fit.period - 1],
    })),
    subPeriods: spans.map(([from, to]) => ({ from: dates[from], to: dates[to - 1] })),
    years: years.map(({ year, partial }) => ({ year, partial })),
    rollingWindow,
    benchmark: benchmark
      ? {
          ...measure(benchmark),
          series: mandate.benchmark && 'series' in mandate.benchmark ? mandate.benchmark.series : null,
        }
      : null,
    hindsight,
    baseline,
    blockLength,
    rules: results,
    notes,
  };
}

/** Pairs of a first period and the one after the last. */
function subPeriodSpans(
  { dates, dated }: Panel,
  { subPeriods }: BacktestSettings,
  start: number,
): [number, number][] {
  if (!dated) {
    if (subPeriods?.length)
      throw new InputError('The data have no dates, so there can be no sub-periods. Remove them.');
    return [];
  }
  const decades = [...new Set(dates.slice(start).map((date) => date.slice(0, 3)))];
  const wanted =
    subPeriods ??
    (decades.length > 1 ? decades.map((decade) => ({ from: `${decade}0-01`, to: `${decade}9-12` })) : []);
  return wanted.map(({ from, to }) => {
    const inside = Array.from(dates.keys()).filter(
      (t) => t >= start && compareDates(dates[t], from) >= 0 && compareDates(dates[t], to) <= 0,
    );
    if (inside.length === 0) {
      throw new InputError(
        `The sub-period ${from} to ${to} has no periods in the backtest, which runs from ${dates[start]} to ${dates.at(-1)}. Change or remove it.`,
      );
    }
    return [inside[0], inside[inside.length - 1] + 1];
  });
}
