import { flatTariff } from '../../src-main/engine/solvers/trade-costs';
import { followHoldings, type Trade } from '../../src-main/engine/backtest/holdings';
import { performanceOf, type Performance } from '../../src-main/engine/backtest/performance';
import { rebalancePeriods, REBALANCES_A_YEAR } from '../../src-main/engine/backtest/schedule';
import { ifPossible } from '../../src-main/engine/input-error';
import { selectRows } from '../../src-main/engine/linalg/matrix';
import { sum } from '../../src-main/engine/linalg/vector';
import type { Mandate } from '../../src-main/engine/portfolio/mandate';
import type { RadialLaw } from '../../src-main/engine/radial/radial-law';
import type { Rule } from '../../src-main/engine/rules/rule';
import { MVO } from '../../src-main/engine/rules/rules';
import { paperPopulation } from '../../src-main/engine/simulation/population';
import { Random } from '../../src-main/engine/statistics/random';
import { range } from '../../src-main/shared/lists';
import { drawSample, problemOn, trueWeights } from './coverage-designs';
import type { Design, Market } from './out-of-sample-designs';

const COST_RATE = 0.001;
const LEAST_RISK: Mandate = { target: 'none', atLeast: false, riskFreeAsset: false, limits: [] };

/** After costs. Undefined for a rule that cannot solve every window. */
export type Outcomes = Record<'shortSales' | 'longOnly', (Performance | undefined)[]>;

export function backtestLeastRisk(design: Design, market: Market, rules: Rule[]): Outcomes {
  const { window, rebalance, start } = design;
  const { assets, dates, riskFree, periodsPerYear } = market;
  const returns = { rows: dates.length, cols: assets.length, data: market.returns };
  const first = start ? dates.findIndex((date) => date >= start) : window;
  const floor = {
    id: 'weights',
    label: 'Long only',
    lower: 0,
    upper: Infinity,
    on: { kind: 'each' as const, assets: range(0, assets.length) },
  };
  const [shortSales, longOnly] = [0, 1].map(() => rules.map((): Trade[] => []));
  for (const period of rebalancePeriods(market, rebalance, first, !start)) {
    const problem = problemOn(selectRows(returns, range(period - window, period)), LEAST_RISK);
    const limited = problem.with({ limits: [floor] });
    rules.forEach((rule, k) => {
      const weights = ifPossible(() => problem.fit(rule).weights);
      shortSales[k].push({ period, weights });
      longOnly[k].push({
        period,
        weights: rule.objective.optimises ? ifPossible(() => limited.fit(rule).weights) : weights,
      });
    });
  }
  const frequencies = { periodsPerYear, rebalancesPerYear: REBALANCES_A_YEAR[rebalance] };
  const follow = (trades: Trade[]): Performance | undefined =>
    trades.every(({ weights }) => weights)
      ? performanceOf(
          followHoldings(
            { returns, riskFree },
            trades,
            Array.from({ length: returns.cols }, () => flatTariff(COST_RATE)),
          ),
          frequencies,
        )
      : undefined;
  return { shortSales: shortSales.map(follow), longOnly: longOnly.map(follow) };
}

/** The squared error of the least-risk weights over MVO's, on the paper's five assets and 500 periods. */
export function squaredErrorRatio(rule: Rule, law: RadialLaw, replications: number): number {
  const design = { population: paperPopulation(), law, periods: 500, mandate: LEAST_RISK };
  const truth = trueWeights(design, MVO);
  const totals = [0, 0];
  for (let replication = 0; replication < replications; replication++) {
    const problem = problemOn(drawSample(design, new Random(1, replication)), LEAST_RISK);
    [rule, MVO].forEach((each, k) => {
      totals[k] += sum(problem.fit(each).weights.map((weight, i) => (weight - truth[i]) ** 2));
    });
  }
  return totals[0] / totals[1];
}
