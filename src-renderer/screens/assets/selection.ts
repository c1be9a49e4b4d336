import { computed, reactive, watch, type ComputedRef } from 'vue';

export interface Position {
  row: number;
  column: number;
}

/** The row of headings, which the keyboard can reach in order to sort. */
export const HEADER = -1;

export interface Selection {
  cursor: Position;
  /** Inclusive, and never in the headings. */
  box: ComputedRef<{ top: number; bottom: number; left: number; right: number }>;
  moveTo(position: Partial<Position>, extend?: boolean): void;
}

/** A rectangle of cells between the cursor and where it was anchored. */
export function useSelection(size: () => { rows: number; columns: number }, start: Position): Selection {
  const cursor = reactive({ ...start });
  const anchor = reactive({ ...start });
  const within = ({ row, column }: Position, firstRow: number): Position => ({
    row: Math.min(size().rows - 1, Math.max(firstRow, row)),
    column: Math.min(size().columns - 1, Math.max(0, column)),
  });
  function moveTo(position: Partial<Position>, extend = false): void {
    Object.assign(cursor, within({ ...cursor, ...position }, extend ? 0 : HEADER));
    if (!extend) Object.assign(anchor, cursor);
  }
  watch(
    () => size().rows,
    () => moveTo({ row: 0 }),
  );
  const box = computed(() => ({
    top: Math.max(0, Math.min(cursor.row, anchor.row)),
    bottom: Math.max(cursor.row, anchor.row),
    left: Math.min(cursor.column, anchor.column),
    right: Math.max(cursor.column, anchor.column),
  }));
  return { cursor, box, moveTo };
}

/** Where a key takes the cursor, as in a spreadsheet. */
export function destination(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  { row, column }: Position,
  page: number,
): Partial<Position> | undefined {
  const far = ctrlKey || metaKey;
  const moves: Record<string, Partial<Position>> = {
    ArrowUp: { row: far ? 0 : row - 1 },
    ArrowDown: { row: far ? Infinity : row + 1 },
    ArrowLeft: { column: far ? 0 : column - 1 },
    ArrowRight: { column: far ? Infinity : column + 1 },
    PageUp: { row: Math.max(0, row - page) },
    PageDown: { row: row + page },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? Infinity : row, column: Infinity },
  };
  return moves[key];
}
