import type { Note, Panel } from '../data/contract';
import { PortfolioProblem } from '../engine/portfolio/portfolio-problem';
import { Sample, type Observations } from '../engine/portfolio/sample';
import { GivenSample, sampleUnder } from '../engine/risk/given-sample';
import { loadGlpk } from '../engine/solvers/glpk';
import type { Settings } from '../shared/settings/schema';
import { riskModelOf } from './given/given-risk';
import { lacksHistory } from './given/no-history';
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
  filled,
}: Panel): Observations {
  return {
    assets,
    returns: { rows: dates.length, cols: assets.length, data: returns },
    riskFree,
    references: new Map(Object.entries(references)),
    periodsPerYear,
    filled,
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

/** With the covariance that the settings give, if they give one. */
export function sampleOf({ dataset, settings }: DatasetInput): Sample {
  const { panel, knownAssets } = dataset;
  const risk = riskModelOf(settings, { ...panel, knownAssets });
  const first = (): Sample =>
    risk?.kind === 'given' && lacksHistory(panel)
      ? new GivenSample(risk, { ...panel, series: Object.keys(panel.references) })
      : new Sample(observationsOf(panel));
  const sample = sampleUnder(risk, samples.get(dataset) ?? first());
  samples.set(dataset, sample);
  return sample;
}

export async function problemOf({
  dataset,
  settings,
}: DatasetInput): Promise<{ problem: PortfolioProblem; notes: Note[] }> {
  const sample = sampleOf({ dataset, settings });
  const { mandate, notes } = mandateOn(dataset, settings);
  return { problem: new PortfolioProblem(sample, mandate, settings.portfolio, await loadGlpk()), notes };
}
