import { InputError } from '../engine/input-error';
import { listed } from '../shared/wording';
import { measureCoverage } from './align/coverage';
import { joinParts } from './align/join';
import { type Classified, classify } from './classify/classify';
import type { Coverage, ReadOptions, ReportProgress, SourceFile, Unit } from './contract';
import { Findings, type Scope } from './findings';
import { LastResult } from './last-result';
import { readFiles } from './read-files';
import type { FileSeries, RawSeries, Series } from './series';

export interface ReadFiles {
  files: FileSeries[];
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
};
const lastAssets = new LastResult<AssetSource>();

type ParsingOptions = Omit<ReadOptions, 'kind' | 'unit' | 'periodsPerYear'>;

/** Reads files, unless the same arrays of bytes were read last with the same names and options. */
export function readRemembering(
  scope: Scope,
  files: readonly SourceFile[],
  options: ParsingOptions,
  onProgress: ReportProgress,
): Promise<ReadFiles> {
  const { dateOrder, decimalMark, table, field, encoding } = options;
  const inputs = [
    dateOrder,
    decimalMark,
    table,
    field,
    encoding,
    ...files.flatMap(({ name, bytes }) => [name, bytes]),
  ];
  return lastRead[scope].get(inputs, async () => {
    const findings = new Findings(scope);
    return {
      files: await readFiles(files, { dateOrder, decimalMark, table, field, encoding }, findings, onProgress),
      findings,
    };
  });
}

export function classifyAssets(
  read: ReadFiles,
  options: ReadOptions,
  riskFreeColumn: RawSeries | undefined,
): Promise<AssetSource> {
  return lastAssets.get([read, options.kind, options.unit, options.periodsPerYear, riskFreeColumn], () => {
    const findings = new Findings('assets');
    const classified = read.files.map((file) => classify(file, options, findings, riskFreeColumn));
    const series = joinParts(
      classified.flatMap((file) => file.series),
      findings,
    );
    const [inPercent, inDecimals] = ['percent', 'decimal'].map((unit) =>
      read.files.filter((_, index) => classified[index].unit === unit).map(({ file }) => file),
    );
    if (inPercent.length > 0 && inDecimals.length > 0) {
      findings.warn(
        `Returns were read as percent in ${listed(inPercent)}, but as decimals in ${listed(inDecimals)}. If they share a unit, choose it.`,
      );
    }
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
