/** Turns the settings on expected returns into the engine's terms. */
import type { Note } from '../data/contract';
import { InputError } from '../engine/input-error';
import { scaled, sum } from '../engine/linalg/vector';
import type { Beliefs, Source, View } from '../engine/portfolio/forecast';
import type { Settings } from '../shared/settings/schema';
import { listed, percentText } from '../shared/wording';
import { information, warning } from './notes';
import type { Locator } from './universe';

/** Rounded weights may miss 100% by this much, and are scaled. A wider miss is likelier to be a mistake. */
export const WEIGHT_TOTAL_SLACK = 0.02;

export function beliefsOf(settings: Settings, locator: Locator, notes: Note[]): Beliefs {
  const { views, cashReturn } = settings.expectations;
  const source = sourceOf(settings, locator, notes);
  const usable = views.flatMap(({ assets, return: value, confidence }, k): View[] => {
    const named = Object.keys(assets).filter((asset) => assets[asset] !== 0);
    const absent = locator.unselected(named, `View ${k + 1}`);
    if (absent.length > 0) {
      notes.push(warning(`View ${k + 1} is not used, because the selection leaves out ${listed(absent)}.`));
      return [];
    }
    const weights = locator.vectorOf(assets);
    return [
      { weights, value: (value - cashReturn * sum(weights)) / locator.universe.periodsPerYear, confidence },
    ];
  });
  return { source, views: usable };
}

function sourceOf(settings: Settings, locator: Locator, notes: Note[]): Source {
  const { source, given, compound, cashReturn, premium } = settings.expectations;
  const { assets, periodsPerYear } = locator.universe;
  if (source === 'history') return { kind: source };
  if (source === 'equilibrium')
    return {
      kind: source,
      benchmark: benchmarkOf(settings, locator, notes),
      premium: premium && premium / periodsPerYear,
    };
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

/** The benchmark's weights on the assets in use, scaled to total 1. */
export function benchmarkOf(
  { benchmark: { weights } }: Settings,
  locator: Locator,
  notes: Note[],
): Float64Array {
  const members = Object.keys(weights).filter((asset) => weights[asset] !== 0);
  const absent = locator.unselected(members, 'The benchmark');
  const [whole, inUse] = [sum(Object.values(weights)), locator.vectorOf(weights)];
  const refuse = (message: string): InputError => new InputError(message, 'no-benchmark');
  if (members.length === 0)
    throw refuse('There is no benchmark. Give its weights, or choose another source of expected returns.');
  if (Math.abs(whole - 1) > WEIGHT_TOTAL_SLACK + 1e-12)
    throw refuse(`The benchmark’s weights total ${percentText(whole)}. Make them total 100%.`);
  if (!(sum(inUse) > 0))
    throw refuse('The selection leaves out all of the benchmark. Select its members, or change its weights.');
  if (absent.length > 0) {
    notes.push(
      warning(
        `The selection leaves out ${listed(absent)}, ${percentText(1 - sum(inUse) / whole, 1)} of the benchmark. Its other weights are scaled to total 100%.`,
      ),
    );
  } else if (Math.abs(whole - 1) > 5e-5) {
    notes.push(
      information(`The benchmark’s weights total ${percentText(whole)}, and are scaled to total 100%.`),
    );
  }
  return scaled(inUse, 1 / sum(inUse));
}
