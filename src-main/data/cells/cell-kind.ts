/**
 * What a cell's text could be. A number is classed by what it reveals about the decimal mark, which is then
 * decided for its whole column.
 */
export const CellKind = {
  empty: 0,
  missing: 1,
  text: 2,
  date: 3,
  /** Digits alone, exactly as `String` would write them. */
  integer: 4,
  /** A number that does not depend on the decimal mark. */
  exact: 5,
  point: 6,
  comma: 7,
  /** Such as 1.234, held as if the point were the decimal mark. */
  pointOrThousands: 8,
  /** Such as 1,234, held as if the comma were the decimal mark. */
  commaOrThousands: 9,
} as const;

export const KIND_MASK = 15;

/** Added to a kind. The value of a cell with either percent mark is already a decimal. */
export const CellMark = { percentSign: 16, percentFormat: 32, currency: 64 } as const;

export const isNumber = (kind: number): boolean => kind >= CellKind.integer;
