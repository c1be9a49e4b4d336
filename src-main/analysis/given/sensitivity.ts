/** How the weights hang on each given volatility and correlation. */

import { ifPossible } from '../../engine/input-error';
import { rowOf } from '../../engine/linalg/matrix';
import type { GivenRisk } from '../../engine/portfolio/sample';
import { nearestCorrelation } from '../../engine/risk/nearest-correlation';
import type { ReportProgress } from '../contract';
import type { Fitted } from '../estimate/fitted';
import { casesToTry } from '../estimate/sensitivity';
import { ruleOf } from '../rules';
import type { RiskCase, RiskSensitivity } from './result';

/** A point a year, and a tenth. */
const STEPS = { volatility: 0.01, correlation: 0.1 };
/** The pairs among this many holdings are tried, and all pairs if there are no more assets. */
const MOST_PAIRED = 10;
/** A case is only shown to two decimals. */
const TOLERANCE = 1e-5;

/** Undefined unless the lead rule optimises under given figures. */
export function riskSensitivityOf(fitted: Fitted, onProgress: ReportProgress): RiskSensitivity | undefined {
  const { problem, lead } = fitted;
  const { given, assets, observations } = problem.sample;
  if (!given || !lead.optimum) return undefined;
  const root = Math.sqrt(observations.periodsPerYear);
  const caseOf = (about: number[], from: number, to: number, change: Partial<GivenRisk>): RiskCase[] => {
    const fit = ifPossible(() =>
      problem
        .holding(lead.search)
        .with({ risk: { ...given, ...change } })
        .fit(ruleOf(lead.name)),
    );
    return fit ? [{ assets: about.map((i) => assets[i]), from, to, weights: Array.from(fit.weights) }] : [];
  };
  const { ranked, affordable } = casesToTry(fitted);
  const tried = ranked.filter((i) => !Number.isNaN(given.volatilities[i])).slice(0, affordable);
  const volatilities = tried.flatMap((asset, index) => {
    onProgress(index / tried.length, 'Raising each volatility');
    const raised = given.volatilities.slice();
    raised[asset] += STEPS.volatility / root;
    return caseOf([asset], root * given.volatilities[asset], root * raised[asset], { volatilities: raised });
  });

  const { correlations: matrix } = given;
  if (!matrix) return { volatilities, correlations: [] };
  const paired =
    assets.length <= MOST_PAIRED ? ranked : ranked.slice(0, MOST_PAIRED).filter((i) => lead.weights[i] !== 0);
  const pairs = paired.flatMap((i, k) => paired.slice(0, k).map((j) => [j, i])).slice(0, affordable);
  const correlations = pairs.flatMap(([i, j], index) => {
    onProgress(index / pairs.length, 'Moving each correlation');
    const from = rowOf(matrix, i)[j];
    const moved = { ...matrix, data: matrix.data.slice() };
    rowOf(moved, i)[j] = rowOf(moved, j)[i] =
      from + (from + STEPS.correlation < 1 ? 1 : -1) * STEPS.correlation;
    const possible = nearestCorrelation(moved, TOLERANCE);
    return caseOf([i, j], from, rowOf(possible, i)[j], { correlations: possible });
  });
  return { volatilities, correlations };
}
