import { InputError } from '../../engine/input-error';
import { GAUSSIAN_LAW, LAPLACE_LAW, studentLaw } from '../../engine/radial/named-laws';
import type { RadialLaw } from '../../engine/radial/radial-law';
import { problemOf, type Dataset } from '../problem';
import type { Settings } from '../../shared/settings/schema';

/** The Lab works without data, except on the user's own. */
export interface LabInput {
  dataset?: Dataset;
  settings: Settings;
}

export function requireDataset({ dataset }: LabInput): Dataset {
  if (!dataset) throw new InputError('This needs data of your own. Open a file of prices or returns first.');
  return dataset;
}

export async function lawNamed(name: string, input: LabInput): Promise<RadialLaw> {
  if (name === 'gaussian') return GAUSSIAN_LAW;
  if (name === 'laplace') return LAPLACE_LAW;
  if (name !== 'fitted') return studentLaw(Number(name.slice(1)));
  return (await problemOf({ ...input, dataset: requireDataset(input) })).problem.radialLaw;
}

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
