export interface HeaderRow {
  /** In the frame. */
  row: number;
  /** The label above the dates, which says what the row holds. */
  corner: string;
  /** One for each column of the frame. */
  labels: string[];
  /** Cells in the row, empty ones included. */
  width: number;
  isShifted: boolean;
}

export interface Header {
  /** From top to bottom. */
  rows: HeaderRow[];
  /** The first row of the frame that belongs neither to the header nor to the text above it. */
  end: number;
  /** The line that names the table, or nothing. */
  title: string;
}
