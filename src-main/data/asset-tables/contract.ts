/** What the rest of the product sees of tables of assets. Types only, and all plain data. */
import type { RowRole, StatementRole } from '../../shared/holdings/roles';
import type { Unit } from '../contract';

/** The user's answers, for what a table does not settle by itself. */
export interface TableOptions {
  /** A sheet, by its name or number. */
  table?: string;
  encoding?: string;
  decimalMark?: 'point' | 'comma';
  /** By its heading, a unique part of that, or its number in the file. */
  column?: string;
  /** Of numbers without a percent sign. */
  unit?: Unit;
  /** What the numbers in a table of holdings are. */
  amounts?: 'weights' | 'values' | 'shares';
  /** What to do with weights that do not total 100%. */
  total?: 'scale' | 'keep';
  /** Of several rows for one asset, the one that has such a word in a cell, as "USD" or "Japan". */
  prefer?: string[];
  /** In a statement, by a row's name or a column's heading, or by its number, as "#7". */
  rowRoles?: Record<string, RowRole>;
  columnRoles?: Record<string, StatementRole>;
  /** Which of a statement's tables to read, as "2" or "1,3". */
  section?: string;
  /** Whether rows that equal the sum of others only repeat them. */
  sums?: 'once' | 'add';
  /** What becomes of a difference from the statement's own total. */
  difference?: 'cash' | 'ignore';
  /** What one unit of each currency is worth in the portfolio's. */
  rates?: Record<string, number>;
  /** The one currency that all amounts are in already. */
  currency?: string;
}

export interface TableChoice {
  value: string | number | string[] | Record<string, string | number>;
  label: string;
  /** Where it is not the question's. */
  option?: keyof TableOptions;
  /** Whether the user has to fill it in. */
  isTemplate?: boolean;
}

export interface TableQuestion {
  message: string;
  option: keyof TableOptions;
  choices: TableChoice[];
}
