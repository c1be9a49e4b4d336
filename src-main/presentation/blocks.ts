/** The one tree that feeds the screens, the report and every export. All strings in it are plain text. */
import type { EChartsOption } from 'echarts';
import type { Note } from '../analysis/contract';

export type Format = 'text' | 'percent' | 'percent1' | 'number' | 'number3' | 'integer' | 'scientific';

export type ColumnId = 'asset' | 'weight' | 'action' | 'change' | 'to' | 'shares' | 'price' | 'value';

export interface Column {
  /** For code that picks columns out. A label is only for reading. */
  id?: ColumnId;
  label: string;
  format: Format;
  hint?: string;
  /** Neighbouring columns of one group share a heading, such as a rule's name. */
  group?: string;
  color?: string;
}

/** `text` is shown in place of the formatted value, which is what sorting and exports use. An `aside` follows it in small type. */
export type Cell =
  | string
  | number
  | null
  | { value: number | string; text?: string; muted?: boolean; color?: string; aside?: string };

export interface Table {
  kind: 'table';
  id: string;
  title: string;
  caption?: string;
  columns: Column[];
  rows: Cell[][];
  footer?: Cell[][];
  /** Set for lists, such as of assets, whose order carries no meaning. */
  sortable?: boolean;
  /** The last `count` rows, which the window shows only on request. `label` follows "Show" and "Hide". */
  folded?: { count: number; label: string };
}

export interface Chart {
  kind: 'chart';
  id: string;
  title: string;
  caption: string;
  option: EChartsOption;
  /** In pixels. */
  height: number;
  /** May share a row with another. */
  half?: boolean;
  /** Zooms together with the other linked charts. */
  linked?: boolean;
}

export interface Figure {
  label: string;
  value: string;
  hint: string;
  /** Small lines under the value. */
  details?: string[];
}

/** The plain sentences, made from the numbers, that open a screen or a section. */
export interface Finding {
  kind: 'finding';
  text: string;
  detail?: string;
}

export type Block =
  | Table
  | Chart
  | Finding
  | { kind: 'paragraph'; text: string }
  | { kind: 'notes'; notes: Note[] }
  | { kind: 'figures'; figures: Figure[] };

export function notesBlock(notes: Note[]): Block[] {
  const warningsFirst = [...notes].sort((a, b) => b.rank - a.rank);
  return notes.length > 0 ? [{ kind: 'notes', notes: warningsFirst }] : [];
}

export function textColumn(label: string, hint?: string): Column {
  return { label, format: 'text', hint };
}

export const ASSET_COLUMN: Column = { id: 'asset', label: 'Asset', format: 'text' };

/** The heading cells above grouped columns; undefined when there are no groups. */
export function columnGroups(
  columns: Column[],
): { label: string; color?: string; span: number }[] | undefined {
  if (!columns.some(({ group }) => group)) return undefined;
  const groups: { label: string; color?: string; span: number }[] = [];
  for (const { group = '', color } of columns) {
    const last = groups.at(-1);
    if (last?.label === group) last.span++;
    else groups.push({ label: group, color, span: 1 });
  }
  return groups;
}

export function fullLabel({ group, label }: Column): string {
  return group ? `${group}: ${label}` : label;
}
