import type { ReportProgress } from '../../data/contract';
import { workOfFit } from '../../engine/inference/choice';
import { ifPossible } from '../../engine/input-error';
import { isSearched, targetRow } from '../../engine/portfolio/mandate';
import { rowBinds } from '../../engine/solvers/free-directions';
import { ruleOf } from '../rules';
import type { Fitted } from './fitted';
import type { Sensitivity } from './result';

const ONE_POINT = 0.01;
/** In the units of `workOfFit`: enough for every asset of a usual problem, and for the largest few of a wide one. */
const WORK = 2e8;
const CASES = { least: 3, most: 40, mostWhenGiven: 100 };

/** The assets, largest holding first, and how many refits one table may take. */
export function casesToTry({ problem, lead }: Fitted): { ranked: number[]; affordable: number } {
  const { sample, mandate } = problem;
  const { weights, optimum } = lead;
  const within = (most: number, cost: number): number =>
    Math.min(
      most,
      Math.max(CASES.least, Math.floor(WORK / (cost * workOfFit(sample.periods, weights.length)))),
    );
  const ranked = Array.from(weights.keys()).sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]));
  if (!sample.given) return { ranked, affordable: within(CASES.most, 1) };
  // Given risk brings two more tables, so the work goes first to the weights that no limit holds still.
  const held = new Set(
    optimum?.constraints.rows.filter((row) => rowBinds(row, weights)).map(({ asset }) => asset),
  );
  const cost = optimum?.spectral ? (isSearched(mandate.target) ? 8 : 2) : 1;
  return {
    ranked: ranked.sort((a, b) => Number(held.has(a)) - Number(held.has(b))),
    affordable: within(CASES.mostWhenGiven, cost),
  };
}

/** Intervals take given figures as true, so this shows what hangs on each. Undefined where none is given or used. */
export function sensitivityOf(fitted: Fitted, onProgress: ReportProgress): Sensitivity | undefined {
  const { problem, lead } = fitted;
  const { sample, mandate } = problem;
  const { beliefs } = mandate;
  const { optimum, name } = lead;
  if (beliefs?.source.kind !== 'given' || !optimum) return undefined;
  if (targetRow(optimum.constraints) < 0 && optimum.meanReward === 0) return undefined;
  const { source } = beliefs;
  const { ranked, affordable } = casesToTry(fitted);
  const assets = ranked.slice(0, affordable);
  const cases = assets.flatMap((asset, index) => {
    onProgress(index / assets.length, 'Raising each expected return');
    const means = source.means.slice();
    means[asset] += ONE_POINT / sample.observations.periodsPerYear;
    const fit = ifPossible(() =>
      problem
        .holding(lead.search)
        .with({ beliefs: { ...beliefs, source: { ...source, means } } })
        .fit(ruleOf(name)),
    );
    return fit ? [{ asset, weights: Array.from(fit.weights) }] : [];
  });
  return { rule: name, cases };
}
