import { CellKind } from '../cells/cell-kind';
import { currencyOfLabel } from '../cells/currency';
import { type Frame, kindAt, textAt } from '../tables/frame';
import type { Header } from './header-rows';

/** The currency that a column's headings give. An asset that is itself called USD is an exchange rate. */
export function headedCurrency(header: Header, column: number, asset?: string): string | undefined {
  return header.rows
    .map(({ labels }) => labels[column])
    .filter((label) => label !== asset || label.length > 3)
    .map(currencyOfLabel)
    .find(Boolean);
}

/** The currency that one of the cells of text in a row gives, provided that the others give no other. */
export function currencyBeside(frame: Frame, row: number, columns: readonly number[]): string | undefined {
  const [only, another] = new Set(
    columns
      .filter((column) => kindAt(frame, row, column) === CellKind.text)
      .map((column) => textAt(frame, row, column))
      .flatMap((text) => (text.length <= 3 && currencyOfLabel(text)) || []),
  );
  return another === undefined ? only : undefined;
}
