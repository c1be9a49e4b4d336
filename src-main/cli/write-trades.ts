import { realpath } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../engine/input-error';
import type { Job } from '../library/job';
import { checkOutput, writeAtomically } from '../project/disk';
import type { Basis } from '../shared/basis';
import { parseRule, ruleName } from '../shared/rules/rule-names';
import { textOf, type Given } from './flags/flag';

/** The same for every spelling of a path, whether or not the file exists yet. */
async function placeOf(path: string): Promise<string> {
  const folder = await realpath(dirname(resolve(path))).catch(() => dirname(resolve(path)));
  const place = await realpath(path).catch(() => join(folder, basename(path)));
  return process.platform === 'linux' ? place : place.toLowerCase();
}

function ruleIn(given: Given, rules: string[]): string | undefined {
  const text = textOf(given, '--trade-to');
  if (text === undefined) return undefined;
  const rule = parseRule(text);
  if (!('problem' in rule) && rules.includes(ruleName(rule))) return ruleName(rule);
  throw new InputError(`--trade-to cannot be "${text}": it must be one of --rules, ${rules.join(', ')}.`);
}

/** Checks `--trades` and `--trade-to` before anything is computed. Returns what writes the list, if one is asked for. */
export async function orderTrades(
  { session, project, context }: Job,
  given: Given,
): Promise<(basis: Basis) => Promise<void>> {
  const { holdings, portfolio } = project.settings;
  holdings.rule = ruleIn(given, portfolio.rules) ?? holdings.rule;
  const [path, out] = [textOf(given, '--trades'), textOf(given, '--out')];
  if (path === undefined) return async () => {};
  await checkOutput(path);
  const format = extname(path).toLowerCase().slice(1);
  if (format !== 'csv' && format !== 'xlsx')
    throw new InputError(`--trades cannot be "${path}". Give a name that ends in .csv or .xlsx.`);
  if (out !== undefined && (await placeOf(out)) === (await placeOf(path)))
    throw new InputError('--trades and --out name the same file. Give each a name of its own.');
  return async (basis) => writeAtomically(path, await session.tradeFile(basis, format, context));
}
