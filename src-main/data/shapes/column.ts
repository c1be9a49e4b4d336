import type { Cell } from '../cells/grid';

/** The dates of one or more columns, still as text, in the order of the file. */
export interface DateAxis {
  texts: string[];
  cellAt(index: number): Cell;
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
}

export interface Shape {
  /** Completes "The table has…". */
  layout: string;
  columns: Column[];
}
