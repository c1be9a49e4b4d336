import Papa from 'papaparse';
import { fullLabel, type Table } from './blocks';
import { cellValue } from './format';

/** A spreadsheet would run text that starts like a formula, so such text gets a leading apostrophe. */
const FORMULA_START = /^[=+\-@\t\r]/;

/** A table as CSV, or with tabs for the clipboard. Numbers are decimals at full precision. */
export function tableAsText({ columns, rows, footer = [] }: Table, delimiter: ',' | '\t'): string {
  const data = [columns.map(fullLabel), ...[...rows, ...footer].map((row) => row.map(cellValue))];
  return `${Papa.unparse(data, { delimiter, escapeFormulae: FORMULA_START })}\r\n`;
}
