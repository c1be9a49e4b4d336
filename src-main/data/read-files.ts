import { InputError } from '../engine/input-error';
import { isCurrency } from '../shared/currencies';
import { listed, quoted } from '../shared/wording';
import { mayBeHistory, nameListIn } from './asset-tables/name-list';
import type { Grid } from './cells/grid';
import type { Outline, ReadOptions, ReportProgress, SourceFile } from './contract';
import { pairNamed } from './currencies/pairs';
import { openFile } from './decode/open-file';
import { namedChoices, type Findings } from './findings';
import { enforceLimit } from './limits';
import { parseTable } from './parse/parse-table';
import { UNCALCULATED } from './parse/values';
import { unreadSeries, type FileSeries, type RawSeries } from './series';
import { assetNamedByFile, chooseTables, type WantedTable } from './tables/choose-tables';
import { outlineOf } from './tables/outline';

/** The share of a file's time that goes to splitting it into cells. */
const SPLITTING_SHARE = 0.65;

export interface FileContents {
  files: FileSeries[];
  /** Those that describe the assets, and hold no history. */
  nameLists: Grid[];
}

interface NamedFile extends FileSeries {
  /** The asset's name where the header gives none. */
  defaultAsset: string;
}

/** Files with one column each under the same heading: that heading is a measure, and the files name the assets. */
function nameByFiles(all: readonly NamedFile[], findings: Findings): void {
  const read = all.filter(({ series }) => !series[0].isUnread);
  const heading = read[0].series[0].name;
  if (read.length < 2 || !read.every(({ series }) => series.length === 1 && series[0].name === heading))
    return;
  // Two downloads of one exchange rate are still that rate.
  if (findings.scope === 'rates' && (pairNamed(heading) ?? isCurrency(heading))) return;
  for (const { series, defaultAsset } of read) series[0].name = defaultAsset;
  findings.inform(
    'named-after-files',
    `Every file has one column headed ${quoted(heading)}, so the assets are named after the files.`,
  );
}

/** A measure that was asked for must select something. */
function checkField(read: readonly FileSeries[], wanted: string, findings: Findings): void {
  const without = read.filter(({ series }) => series.every(({ field, isUnread }) => !field && !isUnread));
  if (read.some(({ series }) => series.some(({ field }) => field))) {
    for (const { file } of without)
      findings.concerning(file, () =>
        findings.warn(
          'measure-missing',
          `${file} has no measure named ${quoted(wanted)}, so its columns were read as assets.`,
        ),
      );
    return;
  }
  const headings = without[0].series.map(({ name }) => name);
  throw findings.question(
    'field',
    namedChoices(headings),
    `${without[0].file} has no measure named ${quoted(wanted)}. Its columns are ${listed(headings.map(quoted), 12)}: ` +
      'choose one if they are measures of one asset, or none if they are assets.',
  );
}

/** A fault that spoils one of several tables or files matters only if its asset is selected. */
function faultOf(error: unknown): InputError {
  if (error instanceof InputError && error.code !== 'limit') return error;
  throw error;
}

function layoutFor(file: string, options: ReadOptions): ReadOptions {
  if (options.layoutFile === undefined || options.layoutFile === file) return options;
  const none = {
    headingRows: undefined,
    headingShift: undefined,
    dateColumn: undefined,
    columnRoles: undefined,
  };
  return { ...options, ...none };
}

/** Formulas without values explain a sheet that seems to have no table. */
function blamingFormulas(error: unknown, grids: readonly Grid[]): unknown {
  const grid = grids.find(({ uncalculated }) => uncalculated.size > 0);
  if (!grid || !(error instanceof InputError) || error.code) return error;
  const [cell] = grid.uncalculated;
  return new InputError(`${error.message} The likely cause: a cell in ${grid.place(cell)} ${UNCALCULATED}.`);
}

function readTables(
  file: string,
  grids: Grid[],
  options: ReadOptions,
  findings: Findings,
  show: (outline: () => Outline) => void,
): NamedFile {
  const fullest = grids.reduce((a, b) => (b.cellCount > a.cellCount ? b : a), grids[0]);
  if (fullest) show(() => outlineOf(file, fullest));
  const wanted = chooseTables(file, grids, options, findings);
  const hasVisible = wanted.some(({ grid }) => !grid.source.hidden);
  let described: Pick<FileSeries, 'layout' | 'context'> | undefined;

  const readTable = ({ grid, read }: WantedTable): RawSeries[] => {
    const showing: typeof show = described ? (): void => {} : show;
    showing(() => outlineOf(file, grid));
    const table = read(findings);
    showing(() => outlineOf(file, grid, table.placement));
    const { series, columns } = parseTable(table, file, options, findings);
    showing(() => outlineOf(file, grid, table.placement, columns));
    described ??= { layout: table.layout, context: table.context };
    return series;
  };
  const series = wanted.flatMap((table) => {
    const { hidden } = table.grid.source;
    let own: RawSeries[];
    try {
      own = readTable(table);
    } catch (error) {
      own = [unreadSeries(table.defaultAsset, file, faultOf(error))];
    }
    const unwanted = hasVisible ? 'the sheet is hidden' : undefined;
    return hidden ? own.map((one) => ({ ...one, isHidden: true, unwanted })) : own;
  });
  if (!described) throw series[0].fault;
  if (series.length === 0) {
    throw new InputError(
      `${file} has no named column of numbers. Put each asset's name above its prices or returns.`,
    );
  }
  return { file, ...described, series, defaultAsset: wanted[0].defaultAsset };
}

/** The expensive half of an import: from bytes to dated numbers, whose meaning is still open. */
export async function readFiles(
  files: readonly SourceFile[],
  options: ReadOptions,
  findings: Findings,
  onProgress: ReportProgress,
): Promise<FileContents> {
  const names = files.map(({ name }) => name);
  if (options.layoutFile !== undefined && !names.includes(options.layoutFile)) {
    const message = `The layout is set for ${quoted(options.layoutFile)}, which is not among the files. Choose among ${listed(names.map(quoted), 12)}.`;
    throw findings.question('layoutFile', namedChoices(names), message);
  }
  const read: NamedFile[] = [];
  const nameLists: Grid[] = [];
  const totals = { assets: 0, cells: 0 };
  for (const [index, file] of files.entries()) {
    const { name } = file;
    let furthest = 0;
    const report = (fraction: number): void =>
      onProgress((index + (furthest = Math.max(furthest, fraction))) / files.length, `Reading ${name}`);
    report(0);
    let grids: Grid[] = [];
    let outline: (() => Outline) | undefined;
    let own: NamedFile | undefined;
    let nameList: Grid | undefined;
    findings.subject = name;
    try {
      grids = await openFile(file, options.encoding, findings, (fraction) =>
        report(SPLITTING_SHARE * fraction),
      );
      report(SPLITTING_SHARE);
      nameList = files.length > 1 ? await nameListIn(file, grids, options.encoding) : undefined;
      if (!nameList || mayBeHistory(nameList))
        own = readTables(name, grids, layoutFor(name, options), findings, (latest) => (outline = latest));
    } catch (error) {
      const defaultAsset = assetNamedByFile(name);
      const series = [unreadSeries(defaultAsset, name, faultOf(blamingFormulas(error, grids)))];
      if (!nameList) own = { file: name, layout: '', context: '', series, defaultAsset };
    }
    findings.subject = undefined;
    if (!own) {
      nameLists.push(nameList as Grid);
      continue;
    }
    read.push(own);
    const { series } = own;
    if (outline && (read.length === 1 || name === options.layoutFile || series[0].isUnread))
      findings.outlines.push(outline());
    enforceLimit('assets', (totals.assets += series.length), 'The set of files');
    enforceLimit(
      'cells',
      (totals.cells += series.reduce((sum, { values }) => sum + values.length, 0)),
      'The set of files',
    );
  }
  if (read.length === 0)
    throw new InputError(`${listed(names)} only list names. Add a file of prices or returns.`);
  const all = read.flatMap(({ series }) => series);
  if (all.every(({ isUnread }) => isUnread)) throw all[0].fault;
  if (read.some(({ series }) => !series[0].isUnread)) nameByFiles(read, findings);
  if (options.field !== undefined) checkField(read, options.field, findings);
  return { files: read, nameLists };
}
