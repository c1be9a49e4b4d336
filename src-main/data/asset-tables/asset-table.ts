import { InputError } from '../../engine/input-error';
import type { AssetRegister, Match } from '../../shared/register/register';
import type { Cell, Grid } from '../cells/grid';
import type { Note } from '../contract';
import type { TableChoice, TableOptions, TableQuestion } from './contract';

export interface AssetRow {
  /** As the table spells it. */
  label: string;
  /** Absent where it names no asset, as a line of cash or a holding without history does. */
  asset?: string;
  /** How the label was matched, or which assets it could be. */
  match: Match;
  cells: Cell[];
  /** Whether it was passed over for another row of the same asset. */
  isRepeat?: boolean;
}

export interface TableColumn {
  /** Into each row's cells. */
  index: number;
  /** Empty in a table without headings. */
  heading: string;
  /** The heading, or else such as "Column 2". */
  name: string;
  /** Whether the assets have at least as many numbers in it as words. */
  isNumeric: boolean;
}

/** A row for each name, without titles, totals and footnotes. A table with names across the top is turned. */
export interface AssetTable {
  grid: Grid;
  /** Those beside the names that hold anything. */
  columns: TableColumn[];
  /** All that the sheet holds, turned as the table is. */
  lines: Cell[][];
  /** Those that name some assets too. */
  otherSheets: string[];
  rows: AssetRow[];
  names: AssetRegister;
  notes: Note[];
}

/** A fault that one of the `TableOptions` cures. */
export class TableQuestionError extends InputError {
  readonly question: TableQuestion;

  constructor(message: string, option: keyof TableOptions, choices: TableChoice[]) {
    super(message, 'ambiguous');
    this.question = { message, option, choices };
  }
}

/** A fault that aliases cure. */
export class TableNamesError extends InputError {
  constructor(
    message: string,
    readonly matches: Match[],
  ) {
    super(message, 'unknown-asset');
  }
}
