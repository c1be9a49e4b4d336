import { realpath } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../../engine/input-error';
import type { Job } from '../../library/job';
import type { TradeFileKind } from '../../presentation/trades/tables';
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

/** Checks `--trades`, `--orders` and `--trade-to` before anything is computed. Returns what writes the lists asked for. */
export async function orderTrades(
  { session, project, context }: Job,
  given: Given,
): Promise<(inputs: AnalysisInputs) => Promise<void>> {
  const { holdings, portfolio } = project.settings;
  holdings.rule = ruleIn(given, '--trade-to', portfolio.rules) ?? holdings.rule;
  const out = textOf(given, '--out');
  const taken = new Map(out === undefined ? [] : [[await placeOf(out), '--out']]);
  const files: (TradeFileKind & { path: string })[] = [];
  for (const flag of ['--trades', '--orders']) {
    const path = textOf(given, flag);
    if (path === undefined) continue;
    await checkOutput(path);
    const format = extname(path).toLowerCase().slice(1);
    if (format !== 'csv' && format !== 'xlsx')
      throw new InputError(`${flag} cannot be "${path}". Give a name that ends in .csv or .xlsx.`);
    const place = await placeOf(path);
    if (taken.has(place))
      throw new InputError(
        `${flag} and ${taken.get(place)} name the same file. Give each a name of its own.`,
      );
    taken.set(place, flag);
    files.push({ path, format, isBare: flag === '--orders' });
  }
  return async (inputs) => {
    // All are made first, so that none is written if one is refused.
    const contents: (Uint8Array | string)[] = [];
    for (const file of files) contents.push(await session.tradeFile(inputs, file, context));
    for (const [k, { path }] of files.entries()) await writeAtomically(path, contents[k]);
  };
}
