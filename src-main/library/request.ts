/** Turns what a script passes into a project. */
import Papa from 'papaparse';
import * as z from 'zod';
import type { Progress, SourceFile, TableOptions } from '../analysis/contract';
import { InputError } from '../engine/input-error';
import { bare } from '../shared/settings/declare';
import { holdingsSchema } from '../shared/settings/holdings';
import { adviceOf, valueAt, type SettingPath } from '../shared/settings/paths';
import { settingsSchema, type GivenSettings, type Settings } from '../shared/settings/schema';
import { markChosen, markChosenWhere } from '../shared/settings/start';
import { tableOptionsSchema } from '../shared/settings/table-options';
import { listed } from '../shared/wording';
import type { Session } from '../workers/session';
import {
  assumeMeans,
  readAssetInputs,
  type AssetInputs,
  type LoadedProject,
  type TableName,
} from './asset-inputs';
import { fillRegister, settleProject } from './names';
import { addFile, addFiles, holdsData, openProject, type FileInput } from './open-project';
import { addPrices, useAccounts } from './order-inputs';
import { applySuggestions } from './suggestions';

/** Periods x assets, oldest first. `null` or NaN is a missing value. */
export type Rows = ArrayLike<number | null>[];

type AnyTable = 'table' | 'encoding' | 'decimalMark' | 'column' | 'prefer';

export interface Request {
  /** Data files, or one project file. */
  files?: FileInput[];
  /** Simple returns as decimals, in place of `files`. */
  returns?: Rows;
  prices?: Rows;
  /** The columns of `returns` or `prices`. */
  assets?: string[];
  /** Their rows, as `YYYY-MM-DD` or `YYYY-MM`. Without dates, give `settings.data.read.periodsPerYear`. */
  dates?: string[];
  riskFreeFile?: FileInput;
  /** Exchange rates, for `settings.data.currency.base`. */
  fxFiles?: FileInput[];
  /** Factors' returns, for exposures and shocks. */
  factorsFile?: FileInput;
  /** A table of expected returns, which become the source. */
  meansFile?: FileInput;
  /** Volatilities, correlations or covariances, which become the risk model. With a matrix, no other data are needed. */
  riskFile?: FileInput;
  /** A table of the benchmark's weights. */
  benchmarkFile?: FileInput;
  /** A table of what is held today: weights, values, or shares with prices. */
  holdingsFile?: FileInput;
  /** Views, as JSON or as a sentence on each line. */
  viewsFile?: FileInput;
  /** Answers to what those tables leave open. */
  meansOptions?: Pick<TableOptions, AnyTable | 'unit'>;
  riskOptions?: Pick<TableOptions, AnyTable | 'unit'>;
  benchmarkOptions?: Pick<TableOptions, AnyTable> & { total?: 'scale' };
  holdingsOptions?: Omit<TableOptions, 'prefer'>;
  /** Prices for what the holdings do not price, by name; and whether the data's last close gives the rest. */
  orderPrices?: Record<string, number>;
  lastClose?: boolean;
  /** Starts from what the window would choose for these inputs. `settings` override it. */
  suggest?: boolean;
  /** As in a project file. They are laid over the defaults, or over a project's own. */
  settings?: GivenSettings;
  onProgress?: (progress: Pick<Progress, 'fraction' | 'stage'>) => void;
  signal?: AbortSignal;
  /** Threads. Results never depend on it. */
  workers?: number;
}

type Part = Record<string, unknown>;

const isPart = (value: unknown): value is Part =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export async function projectOf(session: Session, request: Request): Promise<LoadedProject> {
  const { files, returns, prices, riskFreeFile, settings = {} } = request;
  if ([files?.length, returns, prices].filter(Boolean).length > 1)
    throw new InputError('Give only one of files, returns and prices.');
  const rows = returns ?? prices;
  const project = await openProject(
    session,
    rows ? [tableOf(rows, request)] : (files ?? []),
    request.suggest,
  );
  const { data } = project.settings;
  if (rows) data.read = returns ? { kind: 'returns', unit: 'decimal' } : { kind: 'prices' };
  if (rows) data.read.decimalMark = 'point';
  if (riskFreeFile) {
    project.sources.riskFree = await addFile(session, riskFreeFile);
    Object.assign(data.riskFree, { source: 'file', read: {} });
  }
  if (request.factorsFile)
    Object.assign(project.settings.ahead, {
      factorFile: await addFile(session, request.factorsFile),
      factors: [],
    });
  if (request.fxFiles) project.sources.rates = await addFiles(session, request.fxFiles);
  // What a project said of its own figures does not hold for new ones.
  if (request.meansFile) project.settings.expectations.compound = false;
  project.settings = checked(laidOver(settingsSchema, project.settings, settings), settings);
  const job = { session, project, context: { signal: request.signal, onProgress: request.onProgress } };
  const inputs = assetInputsOf(request);
  await fillRegister(job, settings.register?.aliases ?? {}, holdsData(files ?? []));
  const inputNotes = await readAssetInputs(
    job,
    inputs,
    (table, option, value) => `${table}Options: { ${option}: ${JSON.stringify(value)} }`,
  );
  if (!settings.expectations?.source) inputNotes.push(...assumeMeans(project));
  if (settings.holdings?.account) useAccounts(job, settings.holdings.account, 'settings.holdings.account');
  const isGiven = (path: SettingPath): boolean => valueAt(settings, path) !== undefined;
  inputNotes.push(...(await settleProject(job, (path) => isGiven(path) && !settings.holdings?.currency)));
  if (request.orderPrices ?? request.lastClose) {
    const prices = holdingsSchema.shape.prices.safeParse(request.orderPrices);
    if (!prices.success) throw new InputError('orderPrices must give a number above zero for each name.');
    inputNotes.push(...(await addPrices(job, prices.data, Boolean(request.lastClose), 'orderPrices')));
  }
  markChosenWhere(project.settings, isGiven);
  if (request.meansFile) markChosen(project.settings, 'means');
  if (request.suggest) inputNotes.push(...(await applySuggestions(job)));
  return { ...project, inputNotes: [...project.inputNotes, ...inputNotes] };
}

function assetInputsOf(request: Request): AssetInputs {
  const { expectations, risk, benchmark, holdings } = request.settings ?? {};
  const rivals = {
    meansFile: expectations?.given ?? (expectations?.source === 'given' ? undefined : expectations?.source),
    riskFile:
      risk?.volatilities ?? risk?.correlations ?? (risk?.source === 'given' ? undefined : risk?.source),
    benchmarkFile: benchmark?.weights,
    holdingsFile:
      holdings?.weights ?? holdings?.shares ?? holdings?.values ?? holdings?.prices ?? holdings?.cash,
    viewsFile: expectations?.views,
  };
  for (const name of Object.keys(rivals) as (keyof typeof rivals)[]) {
    if (request[name] && rivals[name] !== undefined)
      throw new InputError(
        `${name} would replace part of the settings given with it. Give only one of them.`,
      );
  }
  const inputOf = (table: TableName): AssetInputs[TableName] => {
    const [file, given] = [request[`${table}File`], request[`${table}Options`]];
    if (!file && given)
      throw new InputError(`${table}Options has no table to apply to. Give ${table}File, or leave it out.`);
    const options = tableOptionsSchema.safeParse(given ?? {});
    if (options.success) return file ? { file, options: options.data } : undefined;
    const [issue] = options.error.issues;
    throw new InputError(`${[`${table}Options`, ...issue.path].join('.')}: ${issue.message}.`);
  };
  const riskInput = inputOf('risk');
  return {
    means: inputOf('means'),
    risk: riskInput && { ...riskInput, beside: request.meansFile },
    benchmark: inputOf('benchmark'),
    holdings: inputOf('holdings'),
    views: request.viewsFile,
  };
}

/** Arrays take the same road as files, and so get the same checks and notes. */
function tableOf(rows: Rows, { assets, dates }: Request): SourceFile {
  const names = assets ?? Array.from({ length: rows[0]?.length ?? 0 }, (_, i) => `Asset ${i + 1}`);
  const ragged = rows.findIndex((row) => row.length !== names.length);
  if (ragged >= 0) {
    throw new InputError(
      `Row ${ragged} has ${rows[ragged].length} values for ${names.length} assets. Give one row for each period, with one value for each asset.`,
    );
  }
  if (dates && dates.length !== rows.length)
    throw new InputError(
      `There are ${dates.length} dates for ${rows.length} rows. Give one date for each row.`,
    );
  const lines = rows.map((row, t) => [
    ...(dates ? [dates[t]] : []),
    ...Array.from(row, (value) => (value === null || Number.isNaN(value) ? 'NA' : String(value))),
  ]);
  const text = Papa.unparse([[...(dates ? ['Date'] : []), ...names], ...lines]);
  return { name: 'array.csv', bytes: new TextEncoder().encode(text) };
}

/** Parts are merged; a list, or a table by asset, is replaced whole. */
function laidOver(schema: z.ZodType | undefined, base: unknown, changes: unknown): unknown {
  const part = schema && bare(schema);
  if (!(part instanceof z.ZodObject) || !isPart(base) || !isPart(changes))
    return changes === undefined ? base : changes;
  const changed = Object.entries(changes).map(([key, value]) => [
    key,
    laidOver(part.shape[key], base[key], value),
  ]);
  return { ...base, ...Object.fromEntries(changed) };
}

function checked(draft: unknown, given: GivenSettings): Settings {
  const result = settingsSchema.safeParse(draft);
  if (!result.success) {
    const [issue] = result.error.issues;
    const name = ['settings', ...issue.path].join('.');
    throw new InputError(
      /^[A-Z]/.test(adviceOf(issue)) ? `${name}: ${issue.message}` : `${name} ${adviceOf(issue)}.`,
    );
  }
  refuseUnknown(given, result.data, 'settings');
  return result.data;
}

/** The schema drops what it does not know, and a misspelt setting must not pass for one that was applied. */
function refuseUnknown(given: unknown, kept: unknown, name: string): void {
  if (!isPart(given) || !isPart(kept)) return;
  for (const [key, value] of Object.entries(given)) {
    if (value !== undefined && !(key in kept)) {
      throw new InputError(
        `${name}.${key} is not a setting. Correct the spelling; ${name} has ${listed(Object.keys(kept), 20)}, among others.`,
      );
    }
    refuseUnknown(value, kept[key], `${name}.${key}`);
  }
}
