import type { Decide } from '../../engine/backtest/walk-forward';
import { InputError } from '../../engine/input-error';
import { selectColumns } from '../../engine/linalg/matrix';
import { PortfolioProblem } from '../../engine/portfolio/portfolio-problem';
import { Sample, type Observations } from '../../engine/portfolio/sample';
import type { Fit, Rule } from '../../engine/rules/rule';
import type { Glpk } from '../../engine/solvers/glpk';
import type { Settings } from '../../shared/settings/schema';
import { mandateOf, needsHoldings } from '../mandate';
import type { Dataset } from '../problem';

export type WindowDecision = Pick<Fit, 'weights' | 'learnt'> | { failure: string };

/** A backtest's step, from the window, the universe and the holdings to weights. */
export interface Step {
  needsHoldings: boolean;
  /** `universe` lists the assets that may be held. Holdings and weights run over all the assets. */
  open(window: Observations, universe: number[], rules: Rule[]): Decide<WindowDecision>;
}

export function mandateStep({ panel, knownAssets }: Dataset, settings: Settings, glpk: Glpk): Step {
  // A mandate that is wrong for the whole panel is the user's to mend, and not a failure of each window.
  const whole = mandateOf(settings, { ...panel, knownAssets }).mandate;
  const followsHoldings = needsHoldings(settings);
  return {
    needsHoldings: followsHoldings,
    open(window, universe, rules) {
      const isWhole = universe.length === panel.assets.length;
      const assets = universe.map((asset) => panel.assets[asset]);
      let sample: Sample | undefined;
      let shared: PortfolioProblem | undefined;
      const problemFor = (held?: Float64Array): PortfolioProblem => {
        sample ??= new Sample(
          isWhole ? window : { ...window, assets, returns: selectColumns(window.returns, universe) },
        );
        const holdings = held && Float64Array.from(universe, (asset) => held[asset]);
        const mandate =
          isWhole && !holdings
            ? whole
            : mandateOf(settings, { ...panel, assets, knownAssets, holdings }).mandate;
        return new PortfolioProblem(sample, mandate, settings.portfolio, glpk);
      };
      return (rule, held) => {
        try {
          const fit = (followsHoldings ? problemFor(held) : (shared ??= problemFor())).fit(rules[rule]);
          const weights = new Float64Array(panel.assets.length);
          universe.forEach((asset, k) => (weights[asset] = fit.weights[k]));
          return { weights, learnt: fit.learnt };
        } catch (error) {
          if (error instanceof InputError) return { failure: error.message };
          throw error;
        }
      };
    },
  };
}
