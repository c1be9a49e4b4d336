import type { Cell } from '../cells/grid';

/** The dates of one or more columns, still as text, in the order of the file. */
export interface DateAxis {
  texts: string[];
  cellAt(index: number): Cell;
  /** Rows with values whose date cannot be read, each with the number of dated rows above it. */
  undated?: { rowsAbove: number; explain(): string }[];
}

/** One measure of one asset, wherever the table's shape puts its cells. */
export interface Column {
  /** Absent where only the name of the file or sheet tells the asset. */
  asset?: string;
  field?: string;
  length: number;
  /** Absent in a table without dates. */
  axis?: DateAxis;
  cellAt(index: number): Cell;
  /** Among the table's columns, from 0. */
  position?: number;
  /** The upper and the lower heading, where the name was made from two. */
  levels?: string[];
  /** As the headings or a column of text give it. */
  currency?: string;
  /** Whether the user has said that it is an asset. */
  isAsset?: boolean;
  /** Whether its name is only a number, for want of a header. */
  isNumbered?: boolean;
  /** Whether it only stands in for an asset that does not have the chosen measure. */
  lacksField?: boolean;
}

/** Where the parts of a table lie in its grid. */
export interface Placement {
  headingRows: number[];
  isShifted: boolean;
  dateColumns: number[];
  nameColumn?: number;
}

export interface Shape {
  /** Completes "The table has…". */
  layout: string;
  columns: Column[];
  /** Absent where the columns of the file are not those of the table. */
  placement?: Placement;
}
