import type { Note, Panel } from '../data/contract';
import { PortfolioProblem } from '../engine/portfolio/portfolio-problem';
import { Sample, type Observations } from '../engine/portfolio/sample';
import { loadGlpk } from '../engine/solvers/glpk';
import type { Settings } from '../shared/settings/schema';
import { heldMandate } from './trades/held-mandate';

/** A panel on its way to a worker, which keeps it under `cacheKey` so that it is copied only once. */
export interface Dataset {
  cacheKey: string;
  panel: Panel;
  knownAssets: string[];
}

export interface DatasetInput {
  dataset: Dataset;
  settings: Settings;
}

export function observationsOf({
  assets,
  dates,
  returns,
  riskFree,
  references,
  periodsPerYear,
}: Panel): Observations {
  return {
    assets,
    returns: { rows: dates.length, cols: assets.length, data: returns },
    riskFree,
    references: new Map(Object.entries(references)),
    periodsPerYear,
  };
}

export function mandateOn(
  { panel, knownAssets }: Dataset,
  settings: Settings,
): ReturnType<typeof heldMandate> {
  return heldMandate(settings, { ...panel, knownAssets });
}

/** The factor and the radial fit outlive a change of target, limits or rules. */
const samples = new WeakMap<Dataset, Sample>();

export function sampleOf(dataset: Dataset): Sample {
  const sample = samples.get(dataset) ?? new Sample(observationsOf(dataset.panel));
  samples.set(dataset, sample);
  return sample;
}

export async function problemOf({
  dataset,
  settings,
}: DatasetInput): Promise<{ problem: PortfolioProblem; notes: Note[] }> {
  const sample = sampleOf(dataset);
  const { mandate, notes } = mandateOn(dataset, settings);
  return { problem: new PortfolioProblem(sample, mandate, settings.portfolio, await loadGlpk()), notes };
}
