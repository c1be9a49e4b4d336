import { realpath } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../../engine/input-error';
import type { Job } from '../../library/job';
import { checkOutput, writeAtomically } from '../../project/disk';
import type { AnalysisInputs } from '../../shared/analysis-inputs';
import { textOf, type Given } from '../flags/flag';
import { ruleIn } from '../flags/lead';

/** The same for every spelling of a path, whether or not the file exists yet. */
async function placeOf(path: string): Promise<string> {
  const folder = await realpath(dirname(resolve(path))).catch(() => dirname(resolve(path)));
  const place = await realpath(path).catch(() => join(folder, basename(path)));
  return process.platform === 'linux' ? place : place.toLowerCase();
}

/** Checks `--trades` and `--trade-to` before anything is computed. Returns what writes the list, if one is asked for. */
export async function orderTrades(
  { session, project, context }: Job,
  given: Given,
): Promise<(inputs: AnalysisInputs) => Promise<void>> {
  const { holdings, portfolio } = project.settings;
  holdings.rule = ruleIn(given, '--trade-to', portfolio.rules) ?? holdings.rule;
  const [path, out] = [textOf(given, '--trades'), textOf(given, '--out')];
  if (path === undefined) return async () => {};
  await checkOutput(path);
  const format = extname(path).toLowerCase().slice(1);
  if (format !== 'csv' && format !== 'xlsx')
    throw new InputError(`--trades cannot be "${path}". Give a name that ends in .csv or .xlsx.`);
  if (out !== undefined && (await placeOf(out)) === (await placeOf(path)))
    throw new InputError('--trades and --out name the same file. Give each a name of its own.');
  return async (inputs) => writeAtomically(path, await session.tradeFile(inputs, format, context));
}
