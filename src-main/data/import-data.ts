import { InputError } from '../engine/input-error';
import { moneyIn } from '../shared/holdings/base-currency';
import { mergedDetails, type DetailsByAsset, type RegisterEntries } from '../shared/register/entries';
import { AssetRegister } from '../shared/register/register';
import { counted, listed } from '../shared/wording';
import { buildPanel, type PanelParts } from './align/build-panel';
import { noteSeries } from './align/checks/series-notes';
import { decideFrequency } from './align/periods/frequency';
import { requestedDays } from './align/periods/window';
import { AssetChoice } from './align/selection/asset-choice';
import { findSeries, selectAssets, usualAssets } from './align/selection/select';
import { AmbiguityError, rememberPartial, SelectionError } from './ambiguity-error';
import { readNameLists } from './asset-tables/name-list';
import { chooseRiskFreeColumn, interpretRiskFree } from './classify/risk-free';
import type { ImportedData, PanelRequest, ReportProgress } from './contract';
import { assignedIn } from './currencies/asset-currencies';
import { Exchange, withoutRates } from './currencies/exchange';
import { ratesAmong } from './currencies/quotes';
import { Findings } from './findings';
import { findHazards } from './hazards/hazards';
import { rateOffer } from './hazards/rate-offer';
import { withHistory, type HistorySource } from './history/with-history';
import { lastPricesOf } from './last-prices';
import { ReadingLog } from './reading-log';
import type { FileSeries, RawSeries, Series } from './series';
import { classifyAssets, classifyFactors, readRemembering, type ReadFiles } from './sources';

const READING_SHARE = 0.85;
const ALREADY_EXCESS = /[-_ ]rf$|excess|^(?:smb|hml|rmw|cma|umd|wml)$/i;

function describeLayout(all: readonly FileSeries[]): string {
  const files = all.filter(({ layout }) => layout !== '');
  const columns = files.reduce((sum, { series }) => sum + series.length, 0);
  if (files.length > 1 && columns === files.length) return `${files.length} files, one for each asset.`;
  const layouts = listed([...new Set(files.map(({ layout }) => layout))]);
  return `${columns} series in ${counted(files.length, 'file')}, with ${layouts}.`;
}

async function readRiskFreeFile(
  { riskFreeFile, settings }: PanelRequest,
  onProgress: ReportProgress,
): Promise<ReadFiles | undefined> {
  if (settings.riskFree.source !== 'file') return undefined;
  if (!riskFreeFile)
    throw new InputError('No risk-free file is given. Choose one, or another source for the rate.');
  return readRemembering(new Findings('riskFree'), [riskFreeFile], settings.riskFree.read, (_, stage) =>
    onProgress(READING_SHARE, stage),
  );
}

async function readRateFiles(
  { rateFiles = [], settings }: PanelRequest,
  onProgress: ReportProgress,
): Promise<ReadFiles | undefined> {
  if (rateFiles.length === 0) return undefined;
  return readRemembering(new Findings('rates'), rateFiles, settings.currency.read, (_, stage) =>
    onProgress(READING_SHARE, stage),
  );
}

function noteDoubleSubtraction(assets: readonly string[], findings: Findings): void {
  const names = assets.filter((name) => ALREADY_EXCESS.test(name));
  // One name alone, such as CMA, may be a ticker.
  if (names.length > 1 || names.some((name) => name.length > 3)) {
    findings.warn(
      'double-subtraction',
      `The risk-free rate was subtracted from ${listed(names)}, which may be excess or long-short returns already.`,
    );
  }
}

/** A failed import lists no assets, so a fault in some of them has to say which would be left. */
function offeringSelection<Result>(selected: string[], step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof AmbiguityError) throw error;
    const culprits = new Set(error.culprits);
    const remaining = selected.filter((name) => !culprits.has(name));
    throw remaining.length > 0 && remaining.length < selected.length
      ? new SelectionError(error, remaining)
      : error;
  }
}

/** `details` are those of the lists of names among the files, and `entries` add the project's. */
function namesIn(
  read: ReadFiles,
  request: PanelRequest,
  findings: Findings,
): { details: DetailsByAsset; entries: RegisterEntries; register: AssetRegister } {
  const columns = read.files.flatMap(({ series }) => series.map(({ name }) => name));
  const { aliases = {}, details: known = {} } = request.register ?? {};
  const details = readNameLists(
    read.nameLists,
    new AssetRegister(columns, { aliases, details: {} }),
    findings,
  );
  const entries = { aliases, details: mergedDetails(known, details) };
  return { details, entries, register: new AssetRegister(columns, entries) };
}

function riskFreeColumnIn({ files }: ReadFiles, column: string | undefined, findings: Findings): RawSeries {
  const names = listed(
    files.map(({ file }) => file),
    3,
  );
  return chooseRiskFreeColumn(
    files.flatMap(({ series }) => series),
    names,
    column,
    findings,
  );
}

async function readPanel(
  request: PanelRequest,
  log: ReadingLog,
  onProgress: ReportProgress,
): Promise<ImportedData> {
  const { files, universe } = request;
  const read = await readRemembering(log.reading, files, request.settings.read, (fraction, stage) =>
    onProgress(READING_SHARE * fraction, stage),
  );
  log.reading = read.findings;
  log.rateFiles = read.files
    .filter((file) => ratesAmong(file).length === file.series.length)
    .map(({ file }) => file);
  const riskFreeFile = await readRiskFreeFile(request, onProgress);
  const exchangeRates = await readRateFiles(request, onProgress);
  onProgress(READING_SHARE, 'Aligning the dates');

  const [findings, rateFindings] = [new Findings('assets'), new Findings('riskFree')];
  const { details, entries, register } = namesIn(read, request, findings);
  const selection = request.settings.assets && register.resolveAll(request.settings.assets);
  const settings = { ...request.settings, assets: selection?.map(({ name, asset }) => asset ?? name) };
  const notAnAsset = request.notAnAsset && register.match(request.notAnAsset);

  const rateOptions = settings.riskFree.read;
  const withRate = settings.riskFree.source === 'column' ? read : riskFreeFile;
  const rate = withRate && riskFreeColumnIn(withRate, rateOptions.column, rateFindings);
  const source = await classifyAssets(read, settings, riskFreeFile ? undefined : rate);
  log.stages = [
    source.findings,
    findings,
    ...(riskFreeFile ? [riskFreeFile.findings] : []),
    rateFindings,
    ...(exchangeRates ? [exchangeRates.findings] : []),
  ];
  const factors = riskFreeFile && rate && classifyFactors(riskFreeFile.files[0], rate, rateOptions.unit);

  const { currency } = settings;
  const everySeries = currency.base === undefined ? source.series : withoutRates(source.series, read.files);
  const candidates = everySeries.filter(({ name }) => settings.assets ?? name !== notAnAsset);
  const asked = settings.assets ?? usualAssets(candidates);
  const cover = (names: readonly string[]): void => log.cover(source.coverage, names);
  cover(asked);
  const assigned = assignedIn(currency, register, details, findings);
  const exchange = new Exchange(currency, assigned, everySeries, read.files, exchangeRates?.files ?? []);
  log.currencies = exchange.reading();
  const chosen = offeringSelection(asked, () =>
    selectAssets(candidates, request.settings.assets, findings, entries),
  );
  const own = everySeries.filter(({ unwanted, fault }) => !unwanted && !fault);
  const ownNames = new Set(own.map(({ name }) => name));
  const offered = [...own, ...(factors?.series.filter(({ name }) => !ownNames.has(name)) ?? [])];
  const wanted = request.references ?? [];
  const found = findSeries(offered, wanted, 'benchmark', entries).map((series, index) => ({
    name: wanted[index],
    series,
  }));
  const references = found.filter(({ series }) => ownNames.has(series.name));

  const withReferences = (assets: Series[]): Series[] => [
    ...new Set([...assets, ...references.map(({ series }) => series)]),
  ];
  const partsOf = (assets: Series[], past?: Series[]): PanelParts => {
    const frequency = decideFrequency(withReferences(assets), settings, findings);
    const neighbours = factors ? factors.unit : rate && source.unitBeside.get(rate);
    const context = { neighbours, periodsPerYear: frequency.periodsPerYear };
    return {
      assets,
      references,
      factors: found.filter(({ series }) => !ownNames.has(series.name)),
      frequency,
      universe,
      past,
      conversion: exchange.conversionOf(withReferences([...assets, ...(past ?? [])])),
      riskFree: rate && interpretRiskFree(rate, rateOptions, context, rateFindings),
    };
  };
  const choice = new AssetChoice(
    chosen,
    references.map(({ series }) => series),
    settings,
    findings,
    log,
  );
  const assets = choice.assets();
  const names = assets.map(({ name }) => name);
  cover(names);
  const history: HistorySource = {
    assets,
    columns: everySeries,
    entries,
    settings,
    universe,
    seed: request.seed ?? 1,
    build: (into, past) => buildPanel(partsOf(assets, past), settings, into),
    align: (build) => choice.align(build),
  };
  const {
    panel,
    long,
    shared = panel,
    filling,
  } = offeringSelection(names, () => withHistory(history, findings));

  exchange.report(withReferences(assets), settings.riskFree.source !== 'none', findings);
  noteSeries(assets, requestedDays(settings), findings);
  if (panel.riskFree.some((value) => value !== 0)) noteDoubleSubtraction(names, findings);
  const hazards = shared.returns.includes(NaN) ? [] : findHazards(shared);
  const usedFiles = [...assets, ...found.map(({ series }) => series), ...(rate ? [rate] : [])];
  const notes = [
    ...hazards,
    ...(settings.riskFree.source === 'none' ? rateOffer(source.series, hazards) : []),
    ...log.notesOn(
      new Set([
        ...usedFiles.flatMap(({ source, joinedSources = [] }) => [source, ...joinedSources]),
        ...exchange.sources,
      ]),
    ),
  ];
  onProgress(1, 'Aligning the dates');

  return {
    panel,
    long,
    reading: {
      ...log.partial(settings.read.layoutFile),
      layout: describeLayout(read.files),
      referenceChoices: [...new Set(offered.map(({ name }) => name))],
      details,
      filling,
      lastPrices: lastPricesOf(assets, moneyIn(log.currencies)),
      notes,
    },
  };
}

/** Reads files of prices or returns into one aligned panel, and says how they were read. */
export async function importData(
  request: PanelRequest,
  onProgress: ReportProgress = () => {},
): Promise<ImportedData> {
  if (request.files.length === 0)
    throw new InputError('No file is given. Choose a file of prices or returns.');
  const log = new ReadingLog();
  try {
    return await readPanel(request, log, onProgress);
  } catch (error) {
    if (error instanceof InputError)
      rememberPartial(error, log.partial(request.settings.read.layoutFile, error.message));
    throw error;
  }
}
