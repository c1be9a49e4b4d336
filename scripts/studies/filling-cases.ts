/** Hides the early history of some assets, fills it in again, and measures the result against what was hidden. */
import { findIntervals, planIntervals, resample } from '../../src-main/analysis/estimate/uncertainty';
import { observationsOf, problemOf, type DatasetInput } from '../../src-main/analysis/problem';
import { ruleOf } from '../../src-main/analysis/rules';
import type { Panel } from '../../src-main/data/contract';
import { filledPanel, periodsOfPanel } from '../../src-main/data/history/long-panel';
import { columnOf, timesVector } from '../../src-main/engine/linalg/matrix';
import type { Random } from '../../src-main/engine/statistics/random';
import { standardDeviation } from '../../src-main/engine/statistics/summary';
import { range } from '../../src-main/shared/lists';
import { resamplesOf, type Settings } from '../../src-main/shared/settings/schema';

const quietly = (): void => {};

export function someOf(assets: number, count: number, random: Random): number[] {
  const left = range(0, assets);
  return range(0, count).flatMap(() => left.splice(random.integerBelow(left.length), 1));
}

/** The `young` keep only their last `real` periods. */
export function refilled(whole: Panel, young: number[], real: number, seed: number): Panel {
  const returns = whole.returns.slice();
  for (const asset of young)
    for (let t = 0; t < whole.dates.length - real; t++) returns[t * whole.assets.length + asset] = NaN;
  return filledPanel({ ...whole, returns }, seed, true).panel;
}

/** For each young asset: its true and its filled return in a year, and its filled volatility over the true one. */
export function yearErrors(
  whole: Panel,
  filled: Panel,
  young: number[],
  year: string,
): { truth: number; error: number; risk: number }[] {
  const inYear = (panel: Panel, asset: number): Float64Array =>
    columnOf(observationsOf(panel).returns, asset).filter((_, t) => panel.dates[t].startsWith(year));
  const growth = (returns: Float64Array): number =>
    returns.reduce((total, value) => total * (1 + value), 1) - 1;
  return young.map((asset) => {
    const [real, made] = [inYear(whole, asset), inYear(filled, asset)];
    return {
      truth: growth(real),
      error: growth(made) - growth(real),
      risk: standardDeviation(made) / standardDeviation(real),
    };
  });
}

const inputOf = (panel: Panel, settings: Settings): DatasetInput => ({
  dataset: { cacheKey: '', panel, knownAssets: panel.assets },
  settings,
});

export async function weightsOn(panel: Panel, settings: Settings): Promise<Float64Array> {
  const { problem } = await problemOf(inputOf(panel, settings));
  return problem.fit(ruleOf(settings.portfolio.rules[0])).weights;
}

/** For each asset, whether the first rule's 95% interval holds the `truth`, and its width. */
export async function intervalsOn(
  panel: Panel,
  settings: Settings,
  truth: Float64Array,
): Promise<{ holds: number; width: number }[]> {
  const input = inputOf(panel, settings);
  const plan = await planIntervals(input, quietly);
  const refits =
    plan.resampled.length > 0
      ? await resample({ ...input, plan, first: 0, end: resamplesOf(settings.portfolio) })
      : [];
  const found = (await findIntervals({ ...input, plan, refits }, quietly))[settings.portfolio.rules[0]];
  if (!found) throw new Error('The rule has no intervals.');
  const { lower, upper } = found;
  return Array.from(truth, (weight, i) => ({
    holds: Number(lower[i] - 1e-6 <= weight && weight <= upper[i] + 1e-6),
    width: upper[i] - lower[i],
  }));
}

/** Out of sample, the volatility of weights fitted to a filled window over that of weights fitted to its real end. */
export async function volatilityRatio(
  whole: Panel,
  settings: Settings,
  { window, real, young, held }: { window: number; real: number; young: number[]; held: number },
): Promise<number> {
  const earned: number[][] = [[], []];
  for (let end = window; end + held <= whole.dates.length; end += held) {
    const [long, short, next] = [
      range(end - window, end),
      range(end - real, end),
      range(end, end + held),
    ].map((periods) => periodsOfPanel(whole, periods));
    for (const [k, panel] of [refilled(long, young, real, end), short].entries())
      earned[k].push(...timesVector(observationsOf(next).returns, await weightsOn(panel, settings)));
  }
  return standardDeviation(earned[0]) / standardDeviation(earned[1]);
}
