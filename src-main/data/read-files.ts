import { InputError } from '../engine/input-error';
import { quoted } from '../shared/wording';
import type { ReadOptions, ReportProgress, SourceFile } from './contract';
import { openFile } from './decode/open-file';
import type { Findings } from './findings';
import { enforceLimit } from './limits';
import { parseTable } from './parse/parse-table';
import type { FileSeries } from './series';
import { chooseTables } from './tables/choose-tables';

/** The share of a file's time that goes to splitting it into cells. */
const SPLITTING_SHARE = 0.65;

/** Files with one column each under the same heading: that heading is a measure, and the files name the assets. */
function nameByFiles(read: readonly FileSeries[], assetNames: readonly string[], findings: Findings): void {
  const heading = read[0].series[0].name;
  if (read.length < 2 || !read.every(({ series }) => series.length === 1 && series[0].name === heading))
    return;
  read.forEach(({ series }, index) => (series[0].name = assetNames[index]));
  findings.inform(
    `Every file has one column headed ${quoted(heading)}, so the assets are named after the files.`,
  );
}

/** The expensive half of an import: from bytes to dated numbers, whose meaning is still open. */
export async function readFiles(
  files: readonly SourceFile[],
  options: ReadOptions,
  findings: Findings,
  onProgress: ReportProgress,
): Promise<FileSeries[]> {
  const read: FileSeries[] = [];
  const assetNames: string[] = [];
  const totals = { assets: 0, cells: 0 };
  for (const [index, file] of files.entries()) {
    const report = (fraction: number): void =>
      onProgress((index + fraction) / files.length, `Reading ${file.name}`);
    let furthest = 0;
    report(0);
    const grids = await openFile(file, options.encoding, findings, (fraction) =>
      report(SPLITTING_SHARE * (furthest = Math.max(furthest, fraction))),
    );
    report(SPLITTING_SHARE);
    const tables = chooseTables(file.name, grids, options.table, findings);
    const series = tables.flatMap((table) => parseTable(table, options, findings));
    if (series.length === 0) {
      throw new InputError(
        `${file.name} has no named column of numbers. Put each asset's name above its prices or returns.`,
      );
    }
    enforceLimit('assets', (totals.assets += series.length), 'The set of files');
    enforceLimit(
      'cells',
      (totals.cells += series.reduce((sum, { values }) => sum + values.length, 0)),
      'The set of files',
    );
    read.push({ file: file.name, layout: tables[0].layout, context: tables[0].context, series });
    assetNames.push(tables[0].defaultAsset);
  }
  nameByFiles(read, assetNames, findings);
  return read;
}
