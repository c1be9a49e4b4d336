import type { Note, Panel } from '../../data/contract';
import { followHoldings, type TrackRecord } from '../../engine/backtest/holdings';
import { compareWithBaseline } from '../../engine/backtest/paired-bootstrap';
import { drawdownPath, performanceOf, wealthPath } from '../../engine/backtest/performance';
import { REBALANCES_A_YEAR } from '../../engine/backtest/schedule';
import { InputError } from '../../engine/input-error';
import { groupBy } from '../../shared/lists';
import { ruleLabel } from '../../shared/rules/rule-names';
import { baselineOf } from '../../shared/settings/baseline';
import type { BacktestSettings, Settings } from '../../shared/settings/schema';
import { FEW_PERIODS_PER_ASSET } from '../../shared/thresholds';
import { listed } from '../../shared/wording';
import { information, warning } from '../notes';
import { mandateOn, observationsOf, type DatasetInput } from '../problem';
import type { BacktestResult, RuleBacktest, WindowFit } from './result';
import { searchNotes } from './search-notes';
import { compareDates } from './windows';

const RESAMPLES = 2000;
/** A bootstrap of fewer blocks than this says nothing. */
const LEAST_BLOCKS = 3;

/** Everything that follows from the fitted weights; cheap, so that costs and sub-periods need no refit. */
export function summariseBacktest({
  dataset,
  settings,
  windows,
}: DatasetInput & { windows: WindowFit[] }): BacktestResult {
  const { panel } = dataset;
  const { dates, periodsPerYear } = panel;
  const { rules, costBps, rebalance, expanding, blockMonths } = settings.backtest;
  const start = windows[0].period;
  const market = { returns: observationsOf(panel).returns, riskFree: panel.riskFree };
  const frequencies = {
    periodsPerYear,
    rebalancesPerYear: Math.min(periodsPerYear, REBALANCES_A_YEAR[rebalance]),
  };
  const spans = subPeriodSpans(panel, settings.backtest, start);
  const follow = (rule: number, costRate: number): TrackRecord => {
    const trades = windows.map(({ period, fits }) => ({ period, ...fits[rule] }));
    return followHoldings(market, trades, costRate);
  };

  const tracks = rules.map((_, rule) => follow(rule, costBps / 1e4));
  const results = rules.map((rule, r): RuleBacktest => {
    const track = tracks[r];
    return {
      rule,
      performance: performanceOf(track, frequencies),
      beforeCosts: performanceOf(costBps > 0 ? follow(r, 0) : track, frequencies),
      subPeriods: spans.map(([from, to]) => performanceOf(track, frequencies, from, to)),
      wealth: wealthPath(track.total),
      drawdown: drawdownPath(track.total),
      turnovers: track.rebalances.map(({ turnover }) => turnover),
      failures: windows.flatMap(({ period, fits: { [r]: fit } }) =>
        'failure' in fit ? [{ date: dates[period], reason: fit.failure }] : [],
      ),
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
  const notes = [
    ...mandateOn(dataset, settings).notes,
    ...searchNotes(settings),
    ...hindsight(settings),
    ...incidents(results, windows.length),
  ];
  if (dates.length - start < LEAST_BLOCKS * blockLength) {
    notes.push(
      information(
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
  if (window < FEW_PERIODS_PER_ASSET * panel.assets.length) {
    notes.push(
      warning(
        `The window has only ${(window / panel.assets.length).toFixed(1)} periods per asset, so rules that do not shrink follow noise. Prefer the robust rule, a longer window or fewer assets.`,
      ),
    );
  }

  return {
    assets: panel.assets,
    periodsPerYear,
    window,
    expanding,
    rebalance,
    costBps,
    riskFreeAsset: settings.portfolio.riskFreeAsset,
    dates: dates.slice(start),
    windows: windows.map((fit) => ({
      ...fit,
      date: dates[fit.period],
      from: dates[fit.first],
      to: dates[fit.period - 1],
    })),
    subPeriods: spans.map(([from, to]) => ({ from: dates[from], to: dates[to - 1] })),
    baseline,
    blockLength,
    rules: results,
    notes,
  };
}

/** What the analyst believes today was not known in the windows. */
function hindsight({ expectations: { source, views } }: Settings): Note[] {
  const believed = [
    ...(source === 'given' ? ['expected returns'] : []),
    ...(views.length > 0 ? ['views'] : []),
  ];
  const implied = 'The equilibrium is implied afresh in each window, from today’s benchmark weights.';
  return [
    ...(believed.length > 0
      ? [
          warning(
            `Every window uses the ${listed(believed)} that you hold today. That is hindsight: this is no test of them, and may flatter the rules that follow them.`,
          ),
        ]
      : []),
    ...(source === 'equilibrium' ? [information(implied)] : []),
  ];
}

/** Rules that failed in the same windows for the same reason share a note. */
function incidents(results: RuleBacktest[], rebalances: number): Note[] {
  const failing = groupBy(
    results.filter(({ failures }) => failures.length > 0),
    ({ failures }) => JSON.stringify([failures.length, failures[0]]),
  );
  const unsolved = [...failing.values()].map((rules) => {
    const [{ failures }] = rules;
    const held =
      failures.length === rebalances
        ? 'cash was held throughout'
        : 'the holdings were kept (cash, before the first solution)';
    return warning(
      `${listed(
        rules.map(({ rule }) => ruleLabel(rule)),
        8,
      )}: ${failures.length} of ${rebalances} windows could not be solved, and ${held}. The first was for ${failures[0].date}. ${failures[0].reason}`,
    );
  });
  const ruined = results.flatMap(({ rule, ruinedOn }) =>
    ruinedOn ? [warning(`${ruleLabel(rule)} lost everything in ${ruinedOn}. Its statistics end there.`)] : [],
  );
  return [...unsolved, ...ruined];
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
