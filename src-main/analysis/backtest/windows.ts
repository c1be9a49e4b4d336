import type { Panel } from '../../data/contract';
import { rebalancePeriods } from '../../engine/backtest/schedule';
import { InputError } from '../../engine/input-error';
import { PortfolioProblem } from '../../engine/portfolio/portfolio-problem';
import { Sample, selectPeriods } from '../../engine/portfolio/sample';
import { loadGlpk } from '../../engine/solvers/glpk';
import { mandateOn, observationsOf, ruleOf, type DatasetInput } from '../problem';
import type { BacktestSettings } from '../../shared/settings/schema';
import { FEW_PERIODS_PER_ASSET } from '../../shared/settings/thresholds';
import type { WindowFit, WindowSpan } from './result';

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

/** Each window sees its own periods and nothing else, and starts cold, so the order of the work cannot matter. */
export async function fitWindows({
  dataset,
  settings,
  spans,
}: DatasetInput & { spans: WindowSpan[] }): Promise<WindowFit[]> {
  const glpk = await loadGlpk();
  const observations = observationsOf(dataset.panel);
  const { mandate } = mandateOn(dataset, settings);
  const rules = settings.backtest.rules.map(ruleOf);
  return spans.map(({ first, period }) => {
    const periods = Array.from({ length: period - first }, (_, k) => first + k);
    const problem = new PortfolioProblem(
      new Sample(selectPeriods(observations, periods)),
      mandate,
      settings.portfolio,
      glpk,
    );
    let model: WindowFit['model'];
    const fits = rules.map((rule) => {
      try {
        const weights = Array.from(problem.fit(rule).weights);
        if (rule.kind === 'adaptive') {
          model = {
            targetIndex: problem.targetIndex,
            fourthMoment: problem.radialLaw.fourthMoment,
            ...problem.adaptiveMeasure,
          };
        }
        return { weights };
      } catch (error) {
        if (error instanceof InputError) return { failure: error.message };
        throw error;
      }
    });
    return { first, period, fits, model };
  });
}
