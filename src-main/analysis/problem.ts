import type { Note, Panel } from '../data/contract';
import { PortfolioProblem } from '../engine/portfolio/portfolio-problem';
import type { Rule } from '../engine/portfolio/rules';
import { Sample, type Observations } from '../engine/portfolio/sample';
import type { SimulatedRule } from '../engine/simulation/experiment';
import { loadGlpk } from '../engine/solvers/glpk';
import { exponentialSpectrum, powerSpectrum } from '../engine/spectral/risk-spectra';
import { normalisedMeasure, singleLevel } from '../engine/spectral/spectral-measure';
import { mandateOf } from './mandate';
import { ruleSpec } from '../shared/rules/rule-names';
import type { Settings } from '../shared/settings/schema';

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

export function simulatedRuleOf(name: string): SimulatedRule {
  const spec = ruleSpec(name);
  switch (spec.kind) {
    case 'cvar':
      return { kind: 'spectrum', measure: singleLevel(spec.parameters[0]) };
    case 'exponential':
      return { kind: 'spectrum', measure: exponentialSpectrum(spec.parameters[0]) };
    case 'power':
      return { kind: 'spectrum', measure: powerSpectrum(spec.parameters[0]) };
    case 'spectrum':
      return {
        kind: 'spectrum',
        measure: normalisedMeasure({
          levels: spec.parameters.filter((_, k) => k % 2 === 0),
          masses: spec.parameters.filter((_, k) => k % 2 === 1),
        }),
      };
    default:
      return { kind: spec.kind };
  }
}

export function ruleOf(name: string): Rule {
  const rule = simulatedRuleOf(name);
  if (rule.kind === 'oracle') throw new Error('The oracle rule exists only in simulations.');
  return rule;
}

export function observationsOf({ assets, dates, returns, benchmarks, periodsPerYear }: Panel): Observations {
  return {
    assets,
    returns: { rows: dates.length, cols: assets.length, data: returns },
    benchmarks: new Map(Object.entries(benchmarks)),
    periodsPerYear,
  };
}

export function mandateOn({ panel, knownAssets }: Dataset, settings: Settings): ReturnType<typeof mandateOf> {
  return mandateOf(settings, { ...panel, knownAssets });
}

/** The factor and the radial fit outlive a change of target, limits or rules. */
const samples = new WeakMap<Dataset, Sample>();

export async function problemOf({
  dataset,
  settings,
}: DatasetInput): Promise<{ problem: PortfolioProblem; notes: Note[] }> {
  const sample = samples.get(dataset) ?? new Sample(observationsOf(dataset.panel));
  samples.set(dataset, sample);
  const { mandate, notes } = mandateOn(dataset, settings);
  return { problem: new PortfolioProblem(sample, mandate, settings.portfolio, await loadGlpk()), notes };
}
