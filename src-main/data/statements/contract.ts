/** What the rest of the product sees of a statement. Types only, and all plain data. */
import type { RowRole, StatementRole } from '../../shared/holdings/roles';

export interface ReviewColumn {
  /** What `TableOptions.columnRoles` calls it. */
  key: string;
  heading: string;
  role: StatementRole;
  isNumeric: boolean;
}

export interface ReviewRow {
  /** What `TableOptions.rowRoles` calls it. */
  key: string;
  /** In the file, from 1. */
  number: number;
  name: string;
  role: RowRole;
  /** In the portfolio's currency. */
  value?: number;
  /** One for each of its table's columns. */
  cells: string[];
  /** Whether the question is about it. */
  isSuspect: boolean;
}

/** One without columns has the figures that are stated outside the tables. */
export interface ReviewTable {
  columns: ReviewColumn[];
  rows: ReviewRow[];
}

/** How a table of holdings was read, or as far as it could be. */
export interface StatementReview {
  place: string;
  /** Its headings, by which next month's file is known. */
  layout: string;
  tables: ReviewTable[];
  /** The rows of a long table that are not in `tables`. */
  rowsLeftOut: number;
  /** What is held, and what that agrees with. */
  summary?: string;
  /** Those that the user is to give rates for, the likeliest to be the portfolio's first. */
  currencies: string[];
  /** Whether there is nothing in it to confirm: each row is simply a holding, cash, or a total that agrees. */
  isPlain: boolean;
}
