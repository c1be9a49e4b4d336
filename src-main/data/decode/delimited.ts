import Papa from 'papaparse';
import { InputError } from '../../engine/input-error';
import { range } from '../../shared/lists';
import { CellKind } from '../cells/cell-kind';
import { kindOfText, tidy } from '../cells/cell-text';
import { Grid, type GridSource } from '../cells/grid';
import { readNumber } from '../cells/number-spelling';
import { enforceLimit, LIMITS } from '../limits';

interface Dialect {
  delimiter: string;
  /** For columns laid out with spaces: the runs that stand for a delimiter. */
  padding?: RegExp;
}

/** In order of preference. */
const DIALECTS: Dialect[] = [
  { delimiter: '\t' },
  { delimiter: ';' },
  { delimiter: ',' },
  { delimiter: '|' },
  { delimiter: '\t', padding: /("[^"\n]*")|[ \t]{2,}|\t/g },
  { delimiter: '\t', padding: /("[^"\n]*")|[ \t]+/g },
];
const SAMPLE_CHARACTERS = 6_000;
/** A title or remark that begins with a quotation, which would otherwise open a quoted cell. */
const QUOTED_FIRST_WORD = /^"([^"\n]*)"(?= [\p{L}(-])/gmu;
const PLACES_SAMPLED = 16;
const LINES_FOR_QUOTES = 20;
/** Splitting a piece at a time keeps few lines in memory. */
const PIECE_CHARACTERS = 1 << 21;
const ROWS_PER_REPORT = 500;
/** A later dialect must explain this much more of the text to be preferred. */
const MARGIN = 1.02;

function unpadded(text: string, { padding }: Dialect): string {
  if (!padding) return text;
  const lines = text.split('\n');
  return lines
    .map((line) => line.trim().replace(padding, (_, inQuotes?: string) => inQuotes ?? '\t'))
    .join('\n');
}

function splitRows(text: string, { delimiter }: Dialect): string[][] {
  return Papa.parse<string[]>(text, { delimiter, newline: '\n' }).data;
}

/** How many of the sample's digits end up in numbers and dates. A wrong delimiter leaves them in scraps of text. */
function digitsExplained(sample: string, dialect: Dialect): number {
  let digits = 0;
  for (const cell of splitRows(unpadded(sample, dialect), dialect).flat()) {
    const text = tidy(cell);
    if (readNumber(text) || kindOfText(text) === CellKind.date) digits += text.replace(/\D/g, '').length;
  }
  return digits;
}

function detectDialect(text: string): Dialect {
  const middle = text.lastIndexOf('\n', text.length / 2) + 1;
  const isLong = text.length > 2 * SAMPLE_CHARACTERS;
  const samples = isLong
    ? [0, middle].map((start) => text.slice(start, start + SAMPLE_CHARACTERS / 2))
    : [text];
  let best = { dialect: DIALECTS[2], score: 0 };
  for (const dialect of DIALECTS) {
    const score = samples.reduce((sum, sample) => sum + digitsExplained(sample, dialect), 0);
    if (score > best.score * MARGIN) best = { dialect, score };
  }
  // "202301,5" is one number with a decimal comma only if the header is one name.
  const isOneColumn = !best.dialect.padding && !samples[0].includes(best.dialect.delimiter);
  return isOneColumn && /\p{L}"?,"?\p{L}|^,"?\p{L}/mu.test(samples[0]) ? DIALECTS[2] : best.dialect;
}

function occurrences(text: string, character: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && at < end; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Counting takes time, so a text that is too short to pass the limit is only sampled. */
function expectedCells(text: string, { delimiter }: Dialect, file: string): number {
  const cellsIn = (part: string): number => occurrences(part, delimiter) + occurrences(part, '\n') + 1;
  if (text.length > LIMITS.cells) {
    // Each quoted cell may hide a delimiter as a thousands mark; `endRow` holds the exact limit.
    const cells = cellsIn(text);
    enforceLimit('cells', text.includes('"') ? cells / 2 : cells, file);
    return cells;
  }
  const starts = range(0, PLACES_SAMPLED).map((place) => Math.floor((place * text.length) / PLACES_SAMPLED));
  const sample = starts.map((start) => text.slice(start, start + SAMPLE_CHARACTERS)).join('');
  return Math.ceil((1.1 * cellsIn(sample) * text.length) / (sample.length || 1));
}

/** A CSV file opened in the wrong locale and saved again has each whole line in quotes. */
function withoutLineQuotes(text: string): string {
  const lines = text.split('\n', LINES_FOR_QUOTES).filter(Boolean);
  if (lines.length < 2 || !lines.every((line) => /^"(?:[^"]|"")*"$/.test(line))) return text;
  return splitRows(text, DIALECTS[0])
    .map(([line]) => line)
    .join('\n');
}

/** Without quotes, numbers are read where they stand, which saves making a string of each. */
function addUnquoted(grid: Grid, text: string, { delimiter }: Dialect, endRow: (next: number) => void): void {
  const [parting, lineFeed] = [delimiter.charCodeAt(0), '\n'.charCodeAt(0)];
  for (let start = 0, end = 0; end <= text.length; end++) {
    const character = end < text.length ? text.charCodeAt(end) : lineFeed;
    if (character !== parting && character !== lineFeed) continue;
    grid.addText(text, start, end);
    start = end + 1;
    if (character === lineFeed) endRow(Math.min(start, text.length));
  }
}

export function readDelimited(
  fileText: string,
  origin: Pick<GridSource, 'file' | 'part'>,
  onProgress: (fraction: number) => void,
): Grid {
  const unwrapped = withoutLineQuotes(fileText);
  const dialect = detectDialect(unwrapped);
  const spaced = unpadded(unwrapped, dialect);
  const text = spaced.includes('"') ? spaced.replace(QUOTED_FIRST_WORD, '$1') : spaced;
  const rowOffsets = [0];
  let respelled = { row: -1, cells: [''] };
  const describeRow = (row: number): string => `line ${occurrences(text, '\n', rowOffsets[row]) + 1}`;
  const grid = new Grid({
    ...origin,
    isSheet: false,
    isSpaced: dialect.padding !== undefined,
    describeRow,
    spelling(row, column) {
      if (respelled.row !== row) {
        respelled = { row, cells: splitRows(text.slice(rowOffsets[row], rowOffsets[row + 1]), dialect)[0] };
      }
      return respelled.cells[column];
    },
  });

  grid.reserve(expectedCells(text, dialect, origin.file));
  const endRow = (next: number): void => {
    grid.endRow();
    rowOffsets.push(next);
    if (grid.rowCount % ROWS_PER_REPORT === 0) onProgress(next / text.length);
  };
  if (!text.includes('"')) {
    addUnquoted(grid, text, dialect, endRow);
    return grid;
  }
  Papa.parse<string[]>(text, {
    delimiter: dialect.delimiter,
    newline: '\n',
    chunkSize: PIECE_CHARACTERS,
    step({ data: cells, errors, meta }) {
      if (errors.length > 0 && cells.some((cell) => cell.trim().includes('\n'))) {
        const place = `${grid.name}, ${describeRow(grid.rowCount)}`;
        throw new InputError(`${place} has a quotation mark that is not closed. Close or remove it.`);
      }
      for (const cell of cells) grid.addText(cell);
      endRow(meta.cursor);
    },
  });
  return grid;
}
