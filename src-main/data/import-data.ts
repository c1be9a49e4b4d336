import { InputError } from '../engine/input-error';
import { counted, listed } from '../shared/wording';
import { buildPanel } from './align/build-panel';
import { decideFrequency } from './align/frequency';
import { findSeries, selectAssets, usualAssets } from './align/select';
import { SelectionError } from './ambiguity-error';
import { RISK_FREE_REASON } from './classify/classify';
import { chooseRiskFreeColumn, interpretRiskFree } from './classify/risk-free';
import type { ImportedData, PanelRequest, ReportProgress } from './contract';
import { Findings } from './findings';
import type { FileSeries, Series } from './series';
import { type ReadFiles, classifyAssets, classifyFactors, readRemembering } from './sources';

const READING_SHARE = 0.85;
const ALREADY_EXCESS = /[-_ ]rf$|excess|^(?:smb|hml|rmw|cma|umd|wml)$/i;

function describeLayout(files: readonly FileSeries[]): string {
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
  return readRemembering('riskFree', [riskFreeFile], settings.riskFree.read, (_, stage) =>
    onProgress(READING_SHARE, stage),
  );
}

function noteDoubleSubtraction(assets: readonly Series[], findings: Findings): void {
  const names = assets.map(({ name }) => name).filter((name) => ALREADY_EXCESS.test(name));
  // One name alone, such as CMA, may be a ticker.
  if (names.length > 1 || names.some((name) => name.length > 3)) {
    findings.warn(
      `The risk-free rate was subtracted from ${listed(names)}, which may be excess or long-short returns already.`,
    );
  }
}

/** A failed import lists no assets, so a fault in some of them has to say which would be left. */
function offeringSelection<Result>(selected: string[], step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const remaining = selected.filter((name) => !error.culprits?.includes(name));
    throw remaining.length > 0 && remaining.length < selected.length
      ? new SelectionError(error, remaining)
      : error;
  }
}

/** Reads files of prices or returns into one aligned panel, and says how they were read. */
export async function importData(
  request: PanelRequest,
  onProgress: ReportProgress = () => {},
): Promise<ImportedData> {
  const { files, settings } = request;
  if (files.length === 0) throw new InputError('No file is given. Choose a file of prices or returns.');
  const read = await readRemembering('assets', files, settings.read, (fraction, stage) =>
    onProgress(READING_SHARE * fraction, stage),
  );
  const rateFile = await readRiskFreeFile(request, onProgress);
  onProgress(READING_SHARE, 'Aligning the dates');

  const [findings, rateFindings] = [new Findings('assets'), new Findings('riskFree')];
  const rateOptions = settings.riskFree.read;
  const rateFiles = (settings.riskFree.source === 'column' ? read : rateFile)?.files;
  const rate =
    rateFiles &&
    chooseRiskFreeColumn(
      rateFiles.flatMap(({ series }) => series),
      listed(
        rateFiles.map(({ file }) => file),
        3,
      ),
      rateOptions.column,
      rateFindings,
    );
  const source = await classifyAssets(read, settings.read, rateFile ? undefined : rate);
  const factors = rateFile && rate && classifyFactors(rateFile.files[0], rate, rateOptions.unit);

  const selecting = <Result>(step: () => Result): Result =>
    offeringSelection(settings.assets ?? usualAssets(source.series), step);
  const assets = selecting(() => selectAssets(source.series, settings.assets, findings));
  const own = source.series.filter(({ unwanted, fault }) => !unwanted && !fault);
  const ownNames = new Set(own.map(({ name }) => name));
  const offered = [...own, ...(factors?.series.filter(({ name }) => !ownNames.has(name)) ?? [])];
  const wanted = request.benchmarks ?? [];
  const found = findSeries(offered, wanted, 'benchmark').map((series, index) => ({
    name: wanted[index],
    series,
  }));
  const benchmarks = found.filter(({ series }) => ownNames.has(series.name));
  const wantedFactors = found.filter(({ series }) => !ownNames.has(series.name));

  const frequency = decideFrequency(
    [...assets, ...benchmarks.map(({ series }) => series)],
    settings,
    findings,
  );
  const neighbours = factors ? factors.unit : rate && source.unitBeside.get(rate);
  const riskFree =
    rate &&
    interpretRiskFree(
      rate,
      rateOptions,
      { neighbours, periodsPerYear: frequency.periodsPerYear },
      rateFindings,
    );
  const panel = selecting(() =>
    buildPanel({ assets, benchmarks, factors: wantedFactors, frequency, riskFree }, settings, findings),
  );
  if (panel.riskFree.some((value) => value !== 0)) noteDoubleSubtraction(assets, findings);
  else if (!riskFree && source.series.some(({ unwanted }) => unwanted === RISK_FREE_REASON)) {
    findings.inform('The risk-free column is not subtracted unless you choose it as the risk-free rate.');
  }
  onProgress(1, 'Aligning the dates');

  const stages = [
    read.findings,
    source.findings,
    findings,
    ...(rateFile ? [rateFile.findings] : []),
    rateFindings,
  ];
  const selected = new Set(assets);
  return {
    panel,
    reading: {
      layout: describeLayout(read.files),
      detections: stages.flatMap(({ detections }) => detections.map((detection) => ({ ...detection }))),
      coverage: source.coverage.map((coverage, index) => ({
        ...coverage,
        selected: selected.has(source.series[index]),
      })),
      benchmarkChoices: [...new Set(offered.map(({ name }) => name))],
      notes: stages.flatMap(({ notes }) => notes.map((note) => ({ ...note }))),
    },
  };
}
