import { InputError } from '../../engine/input-error';
import type { AssetRegister, Match } from '../../shared/register/register';
import type { Cell, Grid } from '../cells/grid';
import type { Choice, Note } from '../contract';
import type { TableOptions, TableQuestion } from './contract';

export interface AssetRow {
  /** As the table spells it. */
  label: string;
  /** Absent where it names no asset, as a line of cash or a holding without history does. */
  asset?: string;
  /** How the label was matched, or which assets it could be. */
  match: Match;
  cells: Cell[];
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
  /** Headed columns in which only rows that name no asset have numbers, as the value of a line of cash. */
  strayColumns: TableColumn[];
  rows: AssetRow[];
  names: AssetRegister;
  notes: Note[];
}

/** A fault that one of the `TableOptions` cures. */
export class TableQuestionError extends InputError {
  readonly question: TableQuestion;

  constructor(message: string, option: keyof TableOptions, choices: Choice[]) {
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
