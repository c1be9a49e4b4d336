import { InputError } from '../../engine/input-error';
import { range } from '../../shared/lists';
import { CellKind } from '../cells/cell-kind';
import type { Grid } from '../cells/grid';
import type { SourceFile } from '../contract';
import type { Findings } from '../findings';
import { enforceLimit } from '../limits';
import { readDelimited } from './delimited';
import { decodeText } from './text';
import { gunzip, isGzip, isZip, listZip, startsWith, unzipDataFiles } from './unpack';
import { readWorkbook } from './workbook';

const WORKBOOK_PART = /^(?:xl\/workbook\.(?:xml|bin)|content\.xml)$/i;
const MARKUP = /^\s*<(?:\?xml|!doctype|html|table|meta|head|body)/i;
const DEEPEST_NESTING = 3;

const isLegacyWorkbook = (bytes: Uint8Array): boolean => startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0);

/** A CSV file opened in the wrong locale and saved as a workbook has each line in its first cell. */
function splitIfUnsplit(grid: Grid): Grid {
  const rows = range(0, grid.rowCount);
  if (rows.some((row) => grid.width(row) > 1 || grid.kind(grid.at(row, 0)) > CellKind.text)) return grid;
  return readDelimited(rows.map((row) => grid.text(grid.at(row, 0))).join('\n'), grid.source, () => {});
}

/** The grids in a file: one for text, one for each sheet or packed file. The content decides, not the extension. */
export async function openFile(
  file: SourceFile,
  encoding: string | undefined,
  findings: Findings,
  onProgress: (fraction: number) => void,
): Promise<Grid[]> {
  enforceLimit('fileBytes', file.bytes.length, file.name);
  if (file.bytes.length === 0)
    throw new InputError(`${file.name} is empty. Choose a file of prices or returns.`);
  const grids: Grid[] = [];
  const totals = { unpackedBytes: 0, cells: 0 };
  const count = (limit: keyof typeof totals, amount: number): void =>
    enforceLimit(limit, (totals[limit] += amount), file.name);
  const keep = (grid: Grid): void => {
    count('cells', grid.cellCount);
    grids.push(grid);
  };

  async function open(item: SourceFile, depth: number, part?: string): Promise<void> {
    const { name, bytes } = item;
    if (depth > DEEPEST_NESTING)
      throw new InputError(`${file.name} holds archives within archives. Unpack it first.`);
    if (isGzip(bytes)) {
      const unpacked = gunzip(item);
      count('unpackedBytes', unpacked.length);
      return open({ name, bytes: unpacked }, depth + 1, part);
    }
    const zip = isZip(bytes) ? listZip(item) : undefined;
    if (isLegacyWorkbook(bytes) || zip?.paths.some((path) => WORKBOOK_PART.test(path))) {
      enforceLimit('workbookBytes', zip?.size ?? bytes.length, name);
      return (await readWorkbook(name, bytes)).map(splitIfUnsplit).forEach(keep);
    }
    if (zip) {
      for (const member of unzipDataFiles(item)) {
        count('unpackedBytes', member.bytes.length);
        await open(member, depth + 1, member.name);
      }
      return;
    }
    const text = await decodeText(item, encoding, findings);
    if (MARKUP.test(text)) {
      enforceLimit('workbookBytes', bytes.length, name);
      if (/<table/i.test(text)) return (await readWorkbook(name, text)).forEach(keep);
      throw new InputError(
        `${name} is a web page or XML with no table in it. Download the data as CSV or XLSX.`,
      );
    }
    if (/^\s*(?:\[\s*)?\{\s*"/.test(text))
      throw new InputError(`${name} is JSON. Save the data as CSV or XLSX.`);
    keep(readDelimited(text, { file: file.name, part }, onProgress));
  }

  await open(file, 0);
  return grids;
}
