import { isWithinBand, turnoverBetween } from '../../engine/backtest/holdings';
import { fitWithinTurnover, type GaveWay } from '../../engine/backtest/least-turnover';
import type { Decide } from '../../engine/backtest/walk-forward';
import { InputError } from '../../engine/input-error';
import { selectColumns } from '../../engine/linalg/matrix';
import { BUDGET_LABEL, type Mandate } from '../../engine/portfolio/mandate';
import { PortfolioProblem } from '../../engine/portfolio/portfolio-problem';
import { Sample, type Observations } from '../../engine/portfolio/sample';
import type { Fit, Rule } from '../../engine/rules/rule';
import type { Glpk } from '../../engine/solvers/glpk';
import type { Settings } from '../../shared/settings/schema';
import { mandateOf, needsHoldings } from '../mandate';
import type { Dataset } from '../problem';
import { feesOf, weighedCosts } from '../trades/costs';

type Choice = Pick<Fit, 'weights' | 'learnt'> & { gaveWay?: GaveWay; isSkipped?: true };
export type WindowDecision = Choice | { failure: string };

/** A backtest's step, from the window, the universe and the holdings to weights. */
export interface Step {
  needsHoldings: boolean;
  /** `universe` lists the assets that may be held. Holdings and weights run over all the assets. */
  open(window: Observations, universe: number[], rules: Rule[]): Decide<WindowDecision>;
}

/** The mandate on the assets of the day. A group's limit rests while all its members are out. */
function mandateAmong(
  { panel, knownAssets }: Dataset,
  settings: Settings,
  assets: string[],
  trading: { holdings?: Float64Array; maxTurnover?: number } = {},
): Mandate {
  const [selected, present] = [new Set(panel.assets), new Set(assets)];
  const groups = settings.constraints.groups.filter(
    (group) =>
      group.assets.some((asset) => present.has(asset)) || !group.assets.some((asset) => selected.has(asset)),
  );
  const resting = settings.constraints.groups.filter((group) => !groups.includes(group));
  const activeGroups = settings.constraints.activeGroups.filter(
    ({ group }) => !resting.some(({ name }) => name === group),
  );
  const constraints = { ...settings.constraints, groups, activeGroups, maxTurnover: trading.maxTurnover };
  const { holdings } = trading;
  const { mandate } = mandateOf({ ...settings, constraints }, { ...panel, assets, knownAssets, holdings });
  const fees = feesOf(settings.holdings, assets, settings.backtest.costBps);
  return {
    ...mandate,
    costs: holdings && weighedCosts(settings.holdings, panel.periodsPerYear, holdings, fees),
  };
}

/** Whether each rebalance depends on the last, so that the windows have to be taken in turn. */
export function runsInTurn(settings: Settings): boolean {
  return needsHoldings(settings) || settings.holdings.weighCosts || Boolean(settings.backtest.driftBand);
}

/** Whether the mandate asks for nothing that all in its one asset would not give. */
function allowsAllInOne({ target, riskFreeAsset, limits }: Mandate): boolean {
  return (
    !riskFreeAsset &&
    typeof target === 'string' &&
    limits.every(({ lower, upper, on }) => {
      if (on.kind === 'each' && on.assets.length === 0) return true;
      const isOnWeight = on.kind === 'each' || (on.kind === 'distance' && !on.centre);
      const value = on.kind === 'sum' ? on.coefficients[0] : isOnWeight ? 1 : NaN;
      return lower <= value && value <= upper;
    })
  );
}

export function mandateStep(dataset: Dataset, settings: Settings, glpk: Glpk): Step {
  const { panel } = dataset;
  // A mandate that is wrong for the whole panel is the user's to mend, and not a failure of each window.
  const whole = mandateAmong(dataset, settings, panel.assets);
  const limit = settings.constraints.maxTurnover;
  const { driftBand } = settings.backtest;
  return {
    needsHoldings: runsInTurn(settings),
    open(window, universe, rules) {
      const isWhole = universe.length === panel.assets.length;
      const assets = universe.map((asset) => panel.assets[asset]);
      let shared: PortfolioProblem | undefined;

      function chooseAlone({ objective }: Rule, holdings?: Float64Array): Choice {
        if (assets.length === 0) throw new InputError('No asset has a full window of returns.');
        if (objective.optimises && !allowsAllInOne(mandateAmong(dataset, settings, assets))) {
          throw new InputError(
            `Only ${assets[0]} has a full window of returns, and it cannot meet the mandate alone.`,
          );
        }
        const weights = Float64Array.of(1);
        const turnover = holdings && objective.optimises ? turnoverBetween(holdings, weights) : 0;
        const isBeyond = turnover > (limit ?? Infinity) + 1e-12;
        return { weights, gaveWay: isBeyond ? { turnover, to: [BUDGET_LABEL] } : undefined };
      }

      function choose(rule: Rule, holdings?: Float64Array): Choice {
        if (!isWhole && assets.length < 2) return chooseAlone(rule, holdings);
        const problem = (shared ??= new PortfolioProblem(
          new Sample(
            isWhole ? window : { ...window, assets, returns: selectColumns(window.returns, universe) },
          ),
          isWhole ? whole : mandateAmong(dataset, settings, assets),
          settings.portfolio,
          glpk,
        ));
        // The first purchase has no limit on its turnover.
        if (!holdings) return problem.fit(rule);
        const within = (maxTurnover?: number): PortfolioProblem =>
          problem.with(mandateAmong(dataset, settings, assets, { holdings, maxTurnover }));
        if (limit === undefined) return within().fit(rule);
        const { fit, gaveWay } = fitWithinTurnover(within, rule, holdings, limit);
        return { weights: fit.weights, learnt: fit.learnt, gaveWay };
      }

      return (rule, held) => {
        try {
          const chosen = choose(rules[rule], held && Float64Array.from(universe, (asset) => held[asset]));
          const weights = new Float64Array(panel.assets.length);
          universe.forEach((asset, k) => (weights[asset] = chosen.weights[k]));
          if (held && driftBand && isWithinBand(held, weights, driftBand))
            return { weights: held, learnt: chosen.learnt, isSkipped: true };
          return { weights, learnt: chosen.learnt, gaveWay: chosen.gaveWay };
        } catch (error) {
          if (error instanceof InputError) return { failure: error.message };
          throw error;
        }
      };
    },
  };
}
