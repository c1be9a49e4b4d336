import type { Panel, ReportProgress } from '../../data/contract';
import { rebalancePeriods } from '../../engine/backtest/schedule';
import { survivalIn, walkForward } from '../../engine/backtest/walk-forward';
import { InputError } from '../../engine/input-error';
import { selectPeriods } from '../../engine/portfolio/sample';
import { loadGlpk } from '../../engine/solvers/glpk';
import { range } from '../../shared/lists';
import type { BacktestSettings } from '../../shared/settings/schema';
import { FEW_PERIODS_PER_ASSET } from '../../shared/thresholds';
import { observationsOf, type DatasetInput } from '../problem';
import { ruleOf } from '../rules';
import type { WindowFit, WindowSpan } from './result';
import { mandateStep } from './step';

/** Years of history that suit each frequency. */
const USUAL_YEARS: Record<number, number> = { 365: 3, 252: 3, 52: 5, 12: 20, 4: 30, 1: 40 };

/** The usual window, or longer for many assets, but leaving at least half the data (a third if need be) to test on. */
function defaultWindow({ assets, dates, periodsPerYear }: Panel): number {
  const wanted = Math.max(
    USUAL_YEARS[periodsPerYear] * periodsPerYear,
    FEW_PERIODS_PER_ASSET * assets.length,
  );
  const room = Math.floor(dates.length * (dates.length / 2 >= 2 * assets.length ? 1 / 2 : 2 / 3));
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
  const window = settings.window ?? defaultWindow(panel);
  const { start } = settings;
  if (start && !panel.dated)
    throw new InputError(
      'The data have no dates, so the backtest cannot start on one. Leave the start empty.',
    );
  const first = start ? dates.findIndex((date) => compareDates(date, start) >= 0) : window;
  if (first < 0)
    throw new InputError(
      `The backtest cannot start in ${start}: the data end in ${dates.at(-1)}. Choose an earlier start.`,
    );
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
  return periods.map((period) => ({ first: settings.expanding ? 0 : period - length, period }));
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
  const observations = observationsOf(panel);
  const market = { returns: observations.returns, riskFree: panel.riskFree };
  const rules = settings.backtest.rules.map(ruleOf);
  const step = mandateStep(dataset, settings, await loadGlpk());
  const isAlive = survivalIn(market);
  const universeAt = (period: number): number[] =>
    Array.from(panel.assets.keys()).filter((asset) => isAlive(asset, period));
  const decisions = walkForward(market, spans, rules.length, step.needsHoldings, (span) => {
    onProgress(spans.indexOf(span) / spans.length, `Fitting ${spans.length} windows`);
    return step.open(
      selectPeriods(observations, range(span.first, span.period)),
      universeAt(span.period),
      rules,
    );
  });
  return spans.map(({ first, period }, k) => ({
    first,
    period,
    fits: decisions[k].map((decision) =>
      'failure' in decision ? decision : { weights: Array.from(decision.weights) },
    ),
    model: decisions[k].flatMap((decision) => ('learnt' in decision && decision.learnt) || [])[0],
  }));
}
