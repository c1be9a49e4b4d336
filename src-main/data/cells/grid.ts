import { enforceLimit } from '../limits';
import { CellKind, CellMark, isNumber, KIND_MASK } from './cell-kind';
import { kindOfText, tidy } from './cell-text';
import { currencyIn } from './currency';
import { readNumber, readPlain } from './number-spelling';

/** A handle on one cell of a grid. Zero is the empty cell beyond the end of every row. */
export type Cell = number;

/** What a grid needs from its file in order to quote it. */
export interface GridSource {
  file: string;
  /** The name of the sheet, or of the file within an archive. */
  part?: string;
  isSheet: boolean;
  hidden?: boolean;
  /** Whether runs of spaces were taken to part its cells, which loses the empty ones. */
  isSpaced?: boolean;
  /** Whether date serials count from 1904. */
  from1904?: boolean;
  /** Such as "line 12". */
  describeRow(row: number): string;
  /** A number's original spelling. */
  spelling(row: number, column: number): string;
  /** The currency of a number's format. */
  currency?(row: number, column: number): string | undefined;
}

/** Keeps the table of distinct texts within what a Map can hold. */
const MOST_SHARED_TEXTS = 1_000_000;

/** The cells of one file or sheet, each recognised once and held in nine bytes. */
export class Grid {
  private codes = new Uint8Array(1024);
  /** A number, or for any other cell an index into `texts`. */
  private values = new Float64Array(1024);
  private readonly rowStarts: number[] = [1];
  private readonly texts: string[] = [];
  private readonly firstCellWith = new Map<string, Cell>();
  private end = 1;
  /** A bit for each `CellKind` that occurs. */
  private kinds = 0;
  /** Formulas that were saved without a value. They count as missing. */
  readonly uncalculated = new Set<Cell>();

  constructor(readonly source: GridSource) {}

  get rowCount(): number {
    return this.rowStarts.length - 1;
  }

  get cellCount(): number {
    return this.end - 1;
  }

  /** The file, and the sheet where there is one. */
  get name(): string {
    const { file, part, isSheet } = this.source;
    return part === undefined ? file : isSheet ? `${file}, sheet ${part}` : `${part} in ${file}`;
  }

  reserve(cells: number): void {
    if (cells < this.codes.length) return;
    const { codes, values } = this;
    this.codes = new Uint8Array(cells + 1);
    this.values = new Float64Array(cells + 1);
    this.codes.set(codes);
    this.values.set(values);
  }

  add(code: number, value: number): void {
    if (this.end === this.codes.length) this.reserve(2 * this.end);
    this.kinds |= 1 << (code & KIND_MASK);
    this.codes[this.end] = code;
    this.values[this.end++] = value;
  }

  /** The cell that `raw` holds, or the part of it from `start` to `end`. */
  addText(raw: string, start = 0, end = raw.length): void {
    const plain = readPlain(raw, start, end);
    if (plain) return this.add(plain.code, plain.value);
    const text = tidy(raw.slice(start, end));
    if (text === '') return this.add(CellKind.empty, 0);
    const twin = this.firstCellWith.get(text);
    if (twin) return this.add(this.codes[twin], this.values[twin]);
    const number = readNumber(text);
    if (number) return this.add(number.code, number.value);
    if (this.firstCellWith.size < MOST_SHARED_TEXTS) this.firstCellWith.set(text, this.end);
    this.add(kindOfText(text), this.texts.push(text.normalize().replace(/\s+/g, ' ')) - 1);
  }

  addUncalculated(): void {
    this.uncalculated.add(this.end);
    this.addText('#N/A');
  }

  endRow(): void {
    this.rowStarts.push(this.end);
    enforceLimit('cells', Math.max(this.cellCount, this.rowCount), this.source.file);
  }

  width(row: number): number {
    return this.rowStarts[row + 1] - this.rowStarts[row];
  }

  at(row: number, column: number): Cell {
    const cell = this.rowStarts[row] + column;
    return column >= 0 && cell < this.rowStarts[row + 1] ? cell : 0;
  }

  kind(cell: Cell): number {
    return this.codes[cell] & KIND_MASK;
  }

  holds(kind: number): boolean {
    return (this.kinds & (1 << kind)) !== 0;
  }

  marks(cell: Cell): number {
    return this.codes[cell] & ~KIND_MASK;
  }

  value(cell: Cell): number {
    return this.values[cell];
  }

  text(cell: Cell): string {
    const kind = this.kind(cell);
    if (kind === CellKind.empty) return '';
    if (!isNumber(kind)) return this.texts[this.values[cell]];
    if (kind === CellKind.integer) return String(this.values[cell]);
    const row = this.rowOf(cell);
    return tidy(this.source.spelling(row, cell - this.rowStarts[row]));
  }

  currency(cell: Cell): string | undefined {
    if (this.marks(cell) & CellMark.currency) return currencyIn(this.text(cell));
    const row = this.rowOf(cell);
    return this.source.currency?.(row, cell - this.rowStarts[row]);
  }

  /** Such as "prices.csv, line 12". */
  place(cell: Cell): string {
    return `${this.name}, ${this.source.describeRow(this.rowOf(cell))}`;
  }

  private rowOf(cell: Cell): number {
    let [low, high] = [0, this.rowCount - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.rowStarts[middle] <= cell) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
