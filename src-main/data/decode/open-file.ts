import { InputError } from '../../engine/input-error';
import { range } from '../../shared/lists';
import { CellKind } from '../cells/cell-kind';
import type { Grid } from '../cells/grid';
import type { SourceFile } from '../contract';
import type { Findings } from '../findings';
import { enforceLimit } from '../limits';
import { readDelimited } from './delimited';
import { gridsOf, type Book } from './sheet';
import { isGzip, isLegacyWorkbook, isZip } from './signatures';
import { decodePaths, decodeText } from './text';
import type { ZipEntry } from './zip';

type OnProgress = (fraction: number) => void;

const WORKBOOK_PART = /^(?:xl[/\\]workbook\.(?:xml|bin)|content\.xml)$/i;
const DATA_FILE = /\.(?:csv|tsv|txt|tab|dat|prn|xls[xmb]?|ods|[oq]fx|gz)$/i;
const CLUTTER = /(?:^|\/)(?:__MACOSX\/|\.|~\$|read_?me|licen[cs]e)/i;
const PAGE = /^\s*<(?:\?xml|!doctype|html|table|meta|head|body)/i;
/** A fragment may begin with any tag, or with a title. Headings such as `<DATE>` are never closed. */
const FRAGMENT = /<table[\s>].*?<t[dh][\s>]|<(?:\w+:)?workbook[\s>]/is;
const OFX = /^\s*OFXHEADER|<OFX>/i;
const FRAGMENT_CHARACTERS = 1 << 16;
/** The share of a workbook's time that goes to parsing it, and not to recognising its cells. */
const PARSING_SHARE = 0.9;
const DEEPEST_NESTING = 3;

/** Loaded when needed, like the other decoders, so that plain text does not wait for them. */
async function readWorkbook(name: string, content: Uint8Array | string): Promise<Book> {
  return (await import('./workbook')).readWorkbook(name, content);
}

/** A CSV file opened in the wrong locale and saved as a workbook has each line in its first cell. */
function splitIfUnsplit(grid: Grid): Grid {
  const rows = range(0, grid.rowCount);
  if (rows.some((row) => grid.width(row) > 1 || grid.kind(grid.at(row, 0)) > CellKind.text)) return grid;
  return readDelimited(rows.map((row) => grid.text(grid.at(row, 0))).join('\n'), grid.source, () => {});
}

async function readMarkup(name: string, text: string, onProgress: OnProgress): Promise<Book> {
  if (/<(?:\w+:)?worksheet[\s>]/i.test(text) && !/<html[\s>]/i.test(text))
    return (await import('./xml-workbook')).readXmlWorkbook(name, text, onProgress);
  if (/<table[\s>]/i.test(text)) return (await import('./web-page')).readWebPage(name, text, onProgress);
  if (text.includes('<table:table')) return readWorkbook(name, text);
  throw new InputError(`${name} is a web page or XML with no table in it. Download the data as CSV or XLSX.`);
}

/** The grids in a file: one for text, one for each sheet or packed file. The content decides, not the extension. */
export async function openFile(
  file: SourceFile,
  encoding: string | undefined,
  findings: Findings,
  onProgress: OnProgress,
): Promise<Grid[]> {
  enforceLimit('fileBytes', file.bytes.length, file.name);
  if (file.bytes.length === 0)
    throw new InputError(`${file.name} is empty. Download or export it again, or choose another file.`);
  const grids: Grid[] = [];
  const totals = { unpackedBytes: 0, cells: 0 };
  const count = (limit: keyof typeof totals, amount: number): void =>
    enforceLimit(limit, (totals[limit] += amount), file.name);
  const keep = (grid: Grid): void => {
    count('cells', grid.cellCount);
    grids.push(grid);
  };

  async function openBook(
    { name }: SourceFile,
    size: number,
    report: OnProgress,
    read: (report: OnProgress) => Promise<Book>,
  ): Promise<void> {
    enforceLimit('workbookBytes', size, name);
    const book = await read((fraction) => report(PARSING_SHARE * fraction));
    const sheets = await gridsOf(name, book, (fraction) =>
      report(PARSING_SHARE + (1 - PARSING_SHARE) * fraction),
    );
    sheets.map(splitIfUnsplit).forEach(keep);
  }

  async function openArchive(
    name: string,
    entries: ZipEntry[],
    depth: number,
    report: OnProgress,
  ): Promise<void> {
    const paths = await decodePaths(
      name,
      entries.map(({ path }) => path),
      encoding,
      findings,
    );
    const members = entries
      .map((entry, index) => ({ entry, path: paths[index] }))
      .filter(({ path }) => DATA_FILE.test(path) && !CLUTTER.test(path));
    if (members.length === 0)
      throw new InputError(`${name} holds no CSV, text or Excel file. Choose a file of data.`);
    for (const [index, { entry, path }] of members.entries()) {
      count('unpackedBytes', entry.size);
      const member = { name: path.replace(/^.*[/\\]/, ''), bytes: entry.unpack() };
      await open(member, depth + 1, (fraction) => report((index + fraction) / members.length), member.name);
    }
  }

  async function open(item: SourceFile, depth: number, report: OnProgress, part?: string): Promise<void> {
    const { name, bytes } = item;
    if (depth > DEEPEST_NESTING)
      throw new InputError(`${file.name} holds archives within archives. Unpack it first.`);
    if (isGzip(bytes)) {
      const unpacked = (await import('./unpack')).gunzip(item);
      count('unpackedBytes', unpacked.length);
      return open({ name, bytes: unpacked }, depth + 1, report, part);
    }
    if (isLegacyWorkbook(bytes)) return openBook(item, bytes.length, report, () => readWorkbook(name, bytes));
    if (isZip(bytes)) {
      const [{ listZip, unpackedSize }, { readZippedWorkbook }] = await Promise.all([
        import('./zip'),
        import('./workbook'),
      ]);
      const entries = listZip(item);
      return entries.some(({ path }) => WORKBOOK_PART.test(new TextDecoder().decode(path)))
        ? openBook(item, unpackedSize(entries), report, (own) => readZippedWorkbook(name, entries, own))
        : openArchive(name, entries, depth, report);
    }
    const text = await decodeText(item, encoding, findings);
    if (OFX.test(text.slice(0, FRAGMENT_CHARACTERS)))
      return keep((await import('./ofx')).readOfx(name, text));
    if (PAGE.test(text) || FRAGMENT.test(text.slice(0, FRAGMENT_CHARACTERS)))
      return openBook(item, bytes.length, report, (own) => readMarkup(name, text, own));
    if (/^\s*(?:\[\s*)?\{\s*"/.test(text))
      throw new InputError(`${name} is JSON. Save the data as CSV or XLSX.`);
    keep(readDelimited(text, { file: file.name, part }, report));
  }

  await open(file, 0, onProgress);
  return grids;
}
