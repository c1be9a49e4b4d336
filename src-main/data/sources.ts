import { InputError } from '../engine/input-error';
import { joinParts } from './align/join';
import { measureCoverage } from './align/selection/coverage';
import { classify, type Classified } from './classify/classify';
import type { Coverage, DataSettings, ReadOptions, ReportProgress, SourceFile, Unit } from './contract';
import { Findings, type Scope } from './findings';
import { LastResult } from './last-result';
import { readFiles, type FileContents } from './read-files';
import type { FileSeries, RawSeries, Series } from './series';

export interface ReadFiles extends FileContents {
  findings: Findings;
}

export interface AssetSource {
  series: Series[];
  /** For each series as it was read, the unit of the returns in its file. */
  unitBeside: Map<RawSeries, Unit | undefined>;
  coverage: Omit<Coverage, 'selected'>[];
  findings: Findings;
}

const lastRead: Record<Scope, LastResult<ReadFiles>> = {
  assets: new LastResult(),
  riskFree: new LastResult(),
  rates: new LastResult(),
};
const lastAssets = new LastResult<AssetSource>();

/** Reads files into `findings`, unless the same arrays of bytes were read last with the same names and options. */
export function readRemembering(
  findings: Findings,
  files: readonly SourceFile[],
  options: Omit<ReadOptions, 'kind'>,
  onProgress: ReportProgress,
): Promise<ReadFiles> {
  const { dateOrder, decimalMark, table, field, encoding } = options;
  const { headingRows, headingShift, dateColumn, columnRoles, layoutFile } = options;
  const layout = { headingRows, headingShift, dateColumn, columnRoles, layoutFile };
  const parsing = { dateOrder, decimalMark, table, field, encoding, ...layout };
  const inputs = [JSON.stringify(parsing), ...files.flatMap(({ name, bytes }) => [name, bytes])];
  return lastRead[findings.scope].get(inputs, async () => ({
    ...(await readFiles(files, parsing, findings, onProgress)),
    findings,
  }));
}

/** A file whose meaning is in doubt stops the import only if one of its assets is selected. */
function classifyAmong(file: FileSeries, step: () => Classified): Classified {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { series: file.series.map((raw) => ({ ...raw, kind: 'prices', fault: raw.fault ?? error })) };
  }
}

export function classifyAssets(
  read: ReadFiles,
  { read: options, assets }: DataSettings,
  riskFreeColumn: RawSeries | undefined,
): Promise<AssetSource> {
  const inputs = [
    read,
    options.kind,
    options.unit,
    options.periodsPerYear,
    riskFreeColumn,
    JSON.stringify(assets),
  ];
  return lastAssets.get(inputs, () => {
    const findings = new Findings('assets');
    const selected = new Set(assets);
    const classified = read.files.map((file) => {
      const step = (): Classified =>
        findings.concerning(file.file, () => classify(file, options, findings, riskFreeColumn, selected));
      return read.files.length > 1 ? classifyAmong(file, step) : step();
    });
    const series = joinParts(classified.flatMap((file) => file.series));
    const unitBeside = new Map(
      read.files.flatMap((file, index) => file.series.map((raw) => [raw, classified[index].unit])),
    );
    return { series, unitBeside, coverage: measureCoverage(series), findings };
  });
}

/** The returns beside the rate in a risk-free file, such as factors. Columns of any other sort are of no use here. */
export function classifyFactors(file: FileSeries, rate: RawSeries, unit: Unit | undefined): Classified {
  const none = { series: [] };
  if (file.series.length === 1) return none;
  try {
    const classified = classify(file, { unit }, new Findings('riskFree'), rate);
    const factors = classified.series.filter(
      ({ kind, unwanted, fault }) => kind === 'returns' && !unwanted && !fault,
    );
    return factors.length > 0 ? { series: factors, unit: classified.unit } : none;
  } catch (error) {
    if (error instanceof InputError) return none;
    throw error;
  }
}
