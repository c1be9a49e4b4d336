/** The intervals that a sample's diagnostics call for. */
import { DIAGNOSTIC_LEVEL, FEW_PERIODS_PER_ASSET, SHORT_PERIODS_PER_ASSET } from '../../shared/thresholds';
import { isSearched } from '../portfolio/mandate';
import type { Fit, IntervalKind, Problem } from '../rules/rule';
import type { Diagnostic, Diagnostics } from './diagnostics';
import type { AsymptoticOptions } from './intervals';

export interface IntervalChoice {
  kind: IntervalKind;
  finiteSample: boolean;
  /** Whether the periods depend on each other, and whether they are other than elliptical. */
  dependent: boolean;
  irregular: boolean;
  /** Why the bootstrap is not used although the periods are dependent. */
  obstacle?: 'slow' | 'short';
}

/** About a minute of one core, in the units of `workOfFit`. It is a size and not a time, so that results never depend on the machine. */
const MOST_BOOTSTRAP_WORK = 6e9;
const SOLVES_PER_SEARCH = 4;

export function workOfFit(periods: number, assets: number): number {
  return periods * (100 + assets ** 2);
}

export function isBootstrapAffordable({ sample, mandate }: Problem, refits: number): boolean {
  const work =
    workOfFit(sample.periods, sample.assets.length) * (isSearched(mandate.target) ? SOLVES_PER_SEARCH : 1);
  return refits * work <= MOST_BOOTSTRAP_WORK;
}

export function chooseIntervals(
  problem: Problem,
  fits: Fit[],
  diagnostics: Diagnostics,
  resamples: number,
): IntervalChoice {
  const { periods, assets } = problem.sample;
  const fails = ({ pValue }: Diagnostic): boolean => pValue < DIAGNOSTIC_LEVEL;
  const dependent = fails(diagnostics.autocorrelation) || fails(diagnostics.volatilityClustering);
  const irregular = fails(diagnostics.skewness) || fails(diagnostics.ownJumps);
  const found = { finiteSample: periods < SHORT_PERIODS_PER_ASSET * assets.length, dependent, irregular };
  // In a short sample the tests have little power, so passing them earns the elliptical formula no trust.
  if (!dependent) return { ...found, kind: irregular || found.finiteSample ? 'model-free' : 'elliptical' };
  // A resample repeats a third of its periods, and so overfits where the sample itself does not yet.
  const mostHeld = Math.max(
    0,
    ...fits.map(({ weights, optimum }) => (optimum ? weights.filter(Boolean).length : 0)),
  );
  const uncertain = fits.filter(({ intervals }) => intervals.length > 0).length;
  if (!isBootstrapAffordable(problem, uncertain * resamples))
    return { ...found, kind: 'model-free', obstacle: 'slow' };
  if (periods < FEW_PERIODS_PER_ASSET * mostHeld) return { ...found, kind: 'model-free', obstacle: 'short' };
  return { ...found, kind: 'bootstrap' };
}

/** The options for a choice's quick intervals, which also serve the rules that its kind does not cover. */
export function quickOptions(
  { kind, finiteSample, dependent }: IntervalChoice,
  blockLength: number,
): Omit<AsymptoticOptions, 'random'> {
  return {
    method: kind === 'elliptical' ? kind : 'model-free',
    finiteSample,
    allowForBias: true,
    blockLength: dependent ? blockLength : 1,
  };
}
