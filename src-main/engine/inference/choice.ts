/** The intervals that a sample's diagnostics call for. */
import { DIAGNOSTIC_LEVEL, FEW_PERIODS_PER_ASSET, SHORT_PERIODS_PER_ASSET } from '../../shared/thresholds';
import { isSearched } from '../portfolio/mandate';
import type { Fit, IntervalKind, Problem } from '../rules/rule';
import { defaultBlockLength } from './bootstrap';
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

/**
 * In the units of `workOfFit`: about three seconds of one core where the quick intervals can stand in, and a minute
 * for a rule that has no others. They are sizes and not times, so that results never depend on the machine.
 */
const MOST_BOOTSTRAP_WORK = { optional: 3e8, needed: 6e9 };
const SOLVES_PER_SEARCH = 4;
export const FITS_PER_ROBUST_MODEL = 2;

export function workOfFit(periods: number, assets: number): number {
  return periods * (100 + assets ** 2);
}

export function isBootstrapAffordable(
  { sample, mandate }: Problem,
  refits: number,
  need: keyof typeof MOST_BOOTSTRAP_WORK = 'needed',
): boolean {
  const work =
    workOfFit(sample.periods, sample.assets.length) * (isSearched(mandate.target) ? SOLVES_PER_SEARCH : 1);
  return refits * work <= MOST_BOOTSTRAP_WORK[need];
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
  if (periods < FEW_PERIODS_PER_ASSET * mostHeld) return { ...found, kind: 'model-free', obstacle: 'short' };
  const uncertain = fits.filter(({ intervals }) => intervals.length > 0).length;
  const refits = uncertain + (problem.mandate.risk?.kind === 'robust' ? FITS_PER_ROBUST_MODEL : 0);
  if (!isBootstrapAffordable(problem, refits * resamples, 'optional'))
    return { ...found, kind: 'model-free', obstacle: 'slow' };
  return { ...found, kind: 'bootstrap' };
}

/**
 * The options for a choice's quick intervals, which also serve the rules that its kind does not cover. Storms last for
 * months, so where these stand in for the bootstrap their blocks are as long as the root of the periods.
 */
export function quickOptions(
  { kind, finiteSample, dependent, obstacle }: IntervalChoice,
  periods: number,
  blockLength = obstacle === 'slow' ? Math.ceil(Math.sqrt(periods)) : defaultBlockLength(periods),
): Omit<AsymptoticOptions, 'random'> {
  return {
    method: kind === 'elliptical' ? kind : 'model-free',
    finiteSample,
    allowForBias: true,
    blockLength: dependent ? blockLength : 1,
    likeRefits: dependent,
  };
}
