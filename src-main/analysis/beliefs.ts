/** Turns the settings on expected returns into the engine's terms. */
import type { Note } from '../data/contract';
import { InputError } from '../engine/input-error';
import { scaled, sum } from '../engine/linalg/vector';
import type { Beliefs, Source, View } from '../engine/portfolio/forecast';
import type { Mandate } from '../engine/portfolio/mandate';
import { information, warning } from '../shared/notes';
import { needsBenchmark, needsWeights, tracksBenchmark } from '../shared/settings/benchmark-use';
import type { Settings } from '../shared/settings/schema';
import { WEIGHT_TOTAL_SLACK } from '../shared/thresholds';
import { listed, percentText } from '../shared/wording';
import { lacksHistory } from './given/no-history';
import type { Locator } from './universe';

export function beliefsOf(
  settings: Settings,
  locator: Locator,
  notes: Note[],
  benchmark: Mandate['benchmark'],
): Beliefs {
  const { views, cashReturn } = settings.expectations;
  const source = sourceOf(settings, locator, benchmark);
  const usable = views.flatMap(({ assets, return: value, confidence }, k): View[] => {
    const named = Object.keys(assets).filter((asset) => assets[asset] !== 0);
    const absent = locator.unselected(named, `View ${k + 1}`);
    if (absent.length > 0) {
      notes.push(
        warning(
          'view-unused',
          `View ${k + 1} is not used, because the selection leaves out ${listed(absent)}.`,
        ),
      );
      return [];
    }
    const weights = locator.vectorOf(assets);
    return [
      { weights, value: (value - cashReturn * sum(weights)) / locator.universe.periodsPerYear, confidence },
    ];
  });
  return { source, views: usable };
}

function sourceOf(settings: Settings, locator: Locator, benchmark: Mandate['benchmark']): Source {
  const { source, given, compound, cashReturn, premium } = settings.expectations;
  const { assets, periodsPerYear } = locator.universe;
  if (source === 'history' && lacksHistory(locator.universe))
    throw new InputError(
      'There is no history to take expected returns from. Give your own, or let them go with risk.',
      'missing-means',
    );
  if (source === 'history') return { kind: source };
  if (source === 'risk')
    return { kind: source, price: settings.holdings.riskPrice / Math.sqrt(periodsPerYear) };
  if (source === 'equilibrium') {
    if (benchmark && 'weights' in benchmark)
      return { kind: source, benchmark: benchmark.weights, premium: premium && premium / periodsPerYear };
    throw new InputError(
      'There is no benchmark with weights. Give its weights, or choose another source of expected returns.',
      'no-benchmark',
    );
  }
  const figures = locator.vectorOf(given, NaN);
  const missing = assets.filter((_, i) => Number.isNaN(figures[i]));
  if (missing.length > 0) {
    throw new InputError(
      `There is no expected return for ${listed(missing)}. Give one for each asset in use, or leave out those that have none.`,
      'missing-means',
      missing.length <= assets.length - 2 ? missing : undefined,
    );
  }
  return { kind: source, compound, means: figures.map((figure) => (figure - cashReturn) / periodsPerYear) };
}

/** Weights that do not make a benchmark yet, as while they are being typed, stand in the way only of what needs one. */
export function benchmarkOf(settings: Settings, locator: Locator, notes: Note[]): Mandate['benchmark'] {
  const { weights, series } = settings.benchmark;
  const hasWeights = Object.values(weights).some((weight) => weight !== 0);
  if (series !== undefined && !(hasWeights && needsWeights(settings))) {
    if (hasWeights)
      notes.push(
        information(
          'benchmark-is-series',
          `The benchmark is the series ${series}, so its weights are not used.`,
        ),
      );
    return { series };
  }
  if (!hasWeights) {
    if (!tracksBenchmark(settings)) return undefined;
    throw new InputError(
      `${settings.portfolio.relative ? 'Risk cannot be measured from the benchmark' : 'The tracking error cannot be limited'}, because there is no benchmark. Give its weights, or a series of its prices or returns.`,
      'no-benchmark',
    );
  }
  if (series !== undefined)
    notes.push(
      information(
        'benchmark-is-weights',
        `An equilibrium and active weights need the benchmark’s weights, so those are the benchmark, and the series ${series} is not used.`,
      ),
    );
  try {
    return { weights: benchmarkWeights(settings, locator, notes) };
  } catch (error) {
    if (!(error instanceof InputError) || needsBenchmark(settings)) throw error;
    notes.push(warning('benchmark-unused', `The benchmark is not used. ${error.message}`));
    return undefined;
  }
}

/** On the assets in use, scaled to total 1. */
function benchmarkWeights(
  { benchmark: { weights } }: Settings,
  locator: Locator,
  notes: Note[],
): Float64Array {
  const members = Object.keys(weights).filter((asset) => weights[asset] !== 0);
  const absent = locator.unselected(members, 'The benchmark');
  const [whole, inUse] = [sum(Object.values(weights)), locator.vectorOf(weights)];
  const refuse = (message: string): InputError => new InputError(message, 'no-benchmark');
  if (Math.abs(whole - 1) > WEIGHT_TOTAL_SLACK + 1e-12)
    throw refuse(`The benchmark’s weights total ${percentText(whole)}. Make them total 100%.`);
  if (!(sum(inUse) > 0))
    throw refuse('The selection leaves out all of the benchmark. Select its members, or change its weights.');
  if (absent.length > 0) {
    notes.push(
      warning(
        'benchmark-in-part',
        `The selection leaves out ${listed(absent)}, ${percentText(1 - sum(inUse) / whole, 1)} of the benchmark. Its other weights are scaled to total 100%.`,
      ),
    );
  } else if (Math.abs(whole - 1) > 5e-5) {
    notes.push(
      information(
        'benchmark-scaled',
        `The benchmark’s weights total ${percentText(whole)}, and are scaled to total 100%.`,
      ),
    );
  }
  return scaled(inUse, 1 / sum(inUse));
}
