import type { Panel, ReportProgress } from '../../data/contract';
import { firstHeldPeriod } from '../../data/history/long-panel';
import { listedThrough, listingsIn, type Listing } from '../../engine/backtest/listings';
import { rebalancePeriods } from '../../engine/backtest/schedule';
import { walkForward } from '../../engine/backtest/walk-forward';
import { InputError } from '../../engine/input-error';
import { sum } from '../../engine/linalg/vector';
import { loadGlpk } from '../../engine/solvers/glpk';
import { groupBy } from '../../shared/lists';
import type { BacktestSettings } from '../../shared/settings/schema';
import { FEW_PERIODS_PER_ASSET } from '../../shared/thresholds';
import { type DatasetInput } from '../problem';
import { ruleOf } from '../rules';
import { membersAt, windowOf } from './filled-windows';
import type { WindowFit, WindowSpan } from './result';
import { mandateStep } from './step';
import { marketOf } from './universe';

/** Years of history that suit each frequency. */
const USUAL_YEARS: Record<number, number> = { 365: 3, 252: 3, 52: 5, 12: 20, 4: 30, 1: 40 };

interface Size {
  assets: number;
  history: number;
}

/** Of a changing universe: the average number of assets listed, and the median asset's longest history. */
function usualSize(listings: Listing[], periods: number): Size {
  const lengthOf = ({ first, end }: Listing): number => end - first;
  const longest = [...groupBy(listings, ({ asset }) => asset).values()]
    .map((own) => Math.max(...own.map(lengthOf)))
    .sort((a, b) => a - b);
  return {
    assets: Math.ceil(sum(listings.map(lengthOf)) / periods),
    history: longest[longest.length >> 1] ?? 0,
  };
}

/** The usual window, or longer for many assets, but leaving at least half the data (a third if need be) to test on. */
function defaultWindow({ assets, history }: Size, periodsPerYear: number): number {
  const wanted = Math.max(USUAL_YEARS[periodsPerYear] * periodsPerYear, FEW_PERIODS_PER_ASSET * assets);
  const room = Math.floor(history * (history / 2 >= 2 * assets ? 1 / 2 : 2 / 3));
  const periods = Math.min(wanted, room);
  return Math.max(4, periods >= 3 * periodsPerYear ? periods - (periods % periodsPerYear) : periods);
}

/** Compares to the precision that both share, so that the month 2000-01 holds the day 2000-01-31. */
export function compareDates(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  const [left, right] = [a.slice(0, length), b.slice(0, length)];
  return left < right ? -1 : Number(left > right);
}

export function planWindows(panel: Panel, settings: BacktestSettings): WindowSpan[] {
  const { dates } = panel;
  const listings = settings.universe === 'changing' ? listingsIn(marketOf(panel)) : undefined;
  const size = listings
    ? usualSize(listings, dates.length)
    : { assets: panel.assets.length, history: dates.length };
  const window = settings.window ?? defaultWindow(size, panel.periodsPerYear);
  const { start } = settings;
  if (start && !panel.dated)
    throw new InputError(
      'The data have no dates, so the backtest cannot start on one. Leave the start empty.',
    );
  const ready = listings ? 0 : firstHeldPeriod(panel);
  const first = start ? dates.findIndex((date) => compareDates(date, start) >= 0) : Math.max(window, ready);
  if (first < 0)
    throw new InputError(
      `The backtest cannot start in ${start}: the data end in ${dates.at(-1)}. Choose an earlier start.`,
    );
  if (first < ready || ready > dates.length - 2) {
    const remedy = ready > dates.length - 2 ? 'Leave out the youngest' : `Start in ${dates[ready]} or later`;
    throw new InputError(
      `An asset can be held only after a year of real returns, whatever is filled in before them. ${remedy}, or use a changing universe.`,
      'no-test-periods',
    );
  }
  const length = settings.window ?? (first >= 4 ? Math.min(window, first) : window);
  if (first < length) {
    const later = length < dates.length ? `start in ${dates[length]} or later, or ` : '';
    throw new InputError(
      `Only ${first} periods come before ${start}, and the window needs ${length}. Either ${later}shorten the window.`,
    );
  }
  const aligned = rebalancePeriods(panel, settings.rebalance, first, !start);
  const periods = aligned.length > 0 ? aligned : rebalancePeriods(panel, settings.rebalance, first, false);
  if (periods.length === 0 || dates.length - periods[0] < 2) {
    throw new InputError(
      `A window of ${length} periods leaves fewer than two of the ${dates.length} to test on. Shorten the window, start earlier or widen the dates.`,
      'no-test-periods',
    );
  }
  if (listings)
    return changingWindows(
      panel,
      settings,
      listings,
      periods.map((period) => ({ first: period - length, period })),
    );
  return periods.map((period) => ({ first: settings.expanding ? 0 : period - length, period }));
}

/** The test begins once there is a choice. An expanding window goes back as far as all the assets of the day do. */
function changingWindows(
  { dates }: Panel,
  { start, expanding }: BacktestSettings,
  listings: Listing[],
  rolling: WindowSpan[],
): WindowSpan[] {
  const skipped = rolling.findIndex((span) => listedThrough(listings, span).length >= 2);
  const window = `a full window of ${rolling[0].period - rolling[0].first} periods`;
  if (skipped < 0 || dates.length - rolling[skipped].period < 2) {
    throw new InputError(
      `No two assets have ${window} at the same rebalance, with periods left to test on. Shorten the window, or add assets.`,
      'no-test-periods',
    );
  }
  if (start && skipped > 0) {
    throw new InputError(
      `Fewer than two assets have ${window} before ${start}. Either start in ${dates[rolling[skipped].period]} or later, or shorten the window.`,
    );
  }
  return rolling.slice(skipped).map((span) => {
    const members = expanding ? listedThrough(listings, span) : [];
    return members.length > 0 ? { ...span, first: Math.max(...members.map(({ first }) => first)) } : span;
  });
}

/**
 * Each window sees its own periods and nothing else, and starts cold, so the order of the work cannot matter. A
 * mandate that looks at the holdings is given all the windows at once, and they are then taken in turn.
 */
export async function fitWindows(
  { dataset, settings, spans }: DatasetInput & { spans: WindowSpan[] },
  onProgress: ReportProgress,
): Promise<WindowFit[]> {
  const { panel } = dataset;
  const market = marketOf(panel);
  const rules = settings.backtest.rules.map(ruleOf);
  const step = mandateStep(dataset, settings, await loadGlpk());
  const listings = listingsIn(market);
  const decisions = walkForward(market, spans, rules.length, step.needsHoldings, (span) => {
    onProgress(spans.indexOf(span) / spans.length, `Fitting ${spans.length} windows`);
    const members = membersAt(panel, listings, span);
    try {
      return step.open(
        windowOf(panel, members, span, settings.portfolio.seed),
        members.map(({ asset }) => asset),
        rules,
      );
    } catch (error) {
      // Its past could not be filled in.
      if (error instanceof InputError) return () => ({ failure: error.message });
      throw error;
    }
  });
  return spans.map(({ first, period }, k) => ({
    first,
    period,
    fits: decisions[k].map((decision) =>
      'failure' in decision
        ? decision
        : {
            weights: Array.from(decision.weights),
            ...(decision.gaveWay && { gaveWay: decision.gaveWay }),
            ...(decision.isSkipped && { isSkipped: true }),
          },
    ),
    model: decisions[k].flatMap((decision) => ('learnt' in decision && decision.learnt) || [])[0],
  }));
}
