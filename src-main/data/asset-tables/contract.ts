/** What the rest of the product sees of tables of assets. Types only, and all plain data. */
import type { Choice, Unit } from '../contract';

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
}

export interface TableQuestion {
  message: string;
  option: keyof TableOptions;
  choices: Choice[];
}
