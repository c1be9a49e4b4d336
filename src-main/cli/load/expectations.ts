import { existsSync } from 'node:fs';
import type { Note, TableOptions } from '../../analysis/contract';
import { failureOf } from '../../analysis/failure';
import { InputError } from '../../engine/input-error';
import {
  readAssetInputs,
  type AssetInputs,
  type SpellAnswer,
  type TableName,
} from '../../library/asset-inputs';
import type { Job } from '../../library/job';
import { hasAssets, hasHistory } from '../../shared/history';
import { hasHoldings } from '../../shared/holdings/book';
import { RANK, warning } from '../../shared/notes';
import type { Settings } from '../../shared/settings/schema';
import { answerIn, answerText } from '../flags/answers';
import { EXPECTATION_FLAGS, TABLE_ANSWERS } from '../flags/expectations';
import { nameOf, textOf, type Given } from '../flags/flag';
import { loadBenchmarkSeries } from './benchmark-series';

const SCALE = '--scale-benchmark';
const SERIES = '--benchmark-returns';

const flagFor = (table: TableName, option: keyof typeof TABLE_ANSWERS): string =>
  `--${table}-${TABLE_ANSWERS[option].split(' ')[0]}`;

export const spell: SpellAnswer = (table, option, value) =>
  option in TABLE_ANSWERS
    ? `${flagFor(table, option as keyof typeof TABLE_ANSWERS)} ${answerText(value)}`
    : SCALE;

export const isNamedMeans = (means?: string): means is 'history' | 'equilibrium' | 'risk' =>
  means === 'history' || means === 'equilibrium' || means === 'risk';

/** Applies the flags on expected returns that name a source or a file. Returns the notes. */
export async function loadExpectations(job: Job, given: Given): Promise<Note[]> {
  const first = EXPECTATION_FLAGS.map(nameOf).find((flag) => given.has(flag));
  if (!first) return [];
  if (!hasAssets(job.project))
    throw new InputError(`${first} does not apply without data of your own. Give files, or leave it out.`);
  const { settings } = job.project;
  if (given.has(SERIES) && !hasHistory(job.project))
    throw new InputError(
      `${SERIES} needs a history of the assets too. Give data files, or the benchmark’s weights with --benchmark.`,
    );
  const means = textOf(given, '--means');
  const isNamed = isNamedMeans(means);
  if (isNamed) settings.expectations.source = means;
  else if (means !== undefined) {
    if (!existsSync(means)) {
      throw new InputError(
        `--means cannot be "${means}": there is no such file. Write history, equilibrium, risk, or the path of a table.`,
      );
    }
    // What a project said of its own figures does not hold for new ones.
    settings.expectations.compound = given.has('--compound');
  }
  const inputs: AssetInputs = {
    means: tableOf('means', isNamed ? undefined : means, given),
    benchmark: tableOf('benchmark', textOf(given, '--benchmark'), given),
    views: textOf(given, '--views'),
  };
  const series = textOf(given, SERIES);
  // New weights replace a project's series, which would otherwise come first.
  if (inputs.benchmark) settings.benchmark.series = undefined;
  if (series !== undefined)
    await loadBenchmarkSeries(job, series).catch((error: unknown) => Promise.reject(blamedOn(SERIES, error)));
  // First, so that a fault in the data is not blamed on a flag.
  await job.session.analyses.readForBacktest(job.project, job.context);
  const notes: Note[] = [];
  for (const name of ['means', 'benchmark', 'views'] as const) {
    const read = readAssetInputs(job, { [name]: inputs[name] }, spell);
    notes.push(...(await read.catch((error: unknown) => Promise.reject(blamedOn(`--${name}`, error)))));
  }
  return [...notes, ...checkEffects(settings, given)];
}

export function blamedOn(flag: string, error: unknown): unknown {
  const { kind, message, code } = failureOf(error);
  return kind === 'input' ? new InputError(`${flag}: ${message}`, code) : error;
}

export function tableOf(table: TableName, file: string | undefined, given: Given): AssetInputs[TableName] {
  const options: Record<string, unknown> = {};
  const needFile = (flag: string): void => {
    if (file === undefined)
      throw new InputError(`${flag} has no table to apply to. Give --${table} a file, or leave it out.`);
  };
  for (const option of Object.keys(TABLE_ANSWERS) as (keyof typeof TABLE_ANSWERS)[]) {
    const flag = flagFor(table, option);
    const value = textOf(given, flag);
    if (value === undefined) continue;
    needFile(flag);
    const allowed = /<(\w+\|\w+)>/.exec(TABLE_ANSWERS[option])?.[1].split('|');
    if (allowed && !allowed.includes(value))
      throw new InputError(`${flag} cannot be "${value}": it must be ${allowed.join(' or ')}.`);
    options[option] = answerIn(option, value);
  }
  if (table === 'benchmark' && given.has(SCALE)) {
    needFile(SCALE);
    options.total = 'scale';
  }
  return file === undefined ? undefined : { file, options: options as TableOptions };
}

function checkEffects({ expectations, benchmark, holdings }: Settings, given: Given): Note[] {
  const { source, views } = expectations;
  if (source === 'equilibrium' && Object.keys(benchmark.weights).length === 0)
    throw new InputError('--means equilibrium needs a benchmark. Give its weights with --benchmark.');
  if (given.has('--compound') && source !== 'given')
    throw new InputError('--compound describes your own figures. Give --means a file, or leave it out.');
  if (given.has('--premium') && source !== 'equilibrium')
    throw new InputError('--premium scales an equilibrium. Add --means equilibrium, or leave it out.');
  if (given.has('--risk-price') && source !== 'risk' && !given.has('--holdings') && !hasHoldings(holdings))
    throw new InputError(
      '--risk-price has no holdings to work on. Give --holdings or --means risk, or leave it out.',
    );
  const hasAbsoluteView = views.some(
    ({ assets }) => Math.abs(Object.values(assets).reduce((a, b) => a + b)) > 1e-9,
  );
  const notes: Note[] = [];
  if (given.has('--cash-return') && source !== 'given' && !hasAbsoluteView) {
    notes.push(
      warning(
        'idle-flag',
        '--cash-return has no effect: it is taken off given figures and absolute views, and there are none. To take a rate off history, use --risk-free.',
        { rank: RANK.minor },
      ),
    );
  }
  return notes;
}
