import textWidth from 'fast-string-width';
import { columnGroups, type Cell, type Column, type Table } from '../presentation/blocks';
import { cellText, cellValue, escapeHtml, isWordsAmongFigures, styleOf } from '../presentation/format';
import { clipped } from './abridge';

/** The characters that fit across a page in the tables' type, and what a column's padding costs. */
const PAGE_CHARACTERS = 128;
const PADDING_CHARACTERS = 2.5;
const SWATCH_CHARACTERS = 5;
/** Text longer than this wraps, and a name this long is given no more room. */
const WRAPPING_CHARACTERS = 26;
const ASIDE_CHARACTERS = { least: 10, most: 30 };
/** Up to this many rows, a table moves whole to the next page rather than split. */
export const UNSPLIT_ROWS = 8;
/** Tables whose second column is drawn as bars too. */
const BARRED = ['largest-holdings', 'groups'];

const swatch = (color?: string): string => (color ? `<i style="background:${escapeHtml(color)}"></i>` : '');

/** A short position is a hollow bar. A line that sums the rest has none. */
function barsOf({ rows }: Table): Map<Cell[], string> {
  const weights = rows.map(([name, weight]) =>
    typeof name === 'object' && name?.muted ? 0 : Number(cellValue(weight)),
  );
  const largest = Math.max(...weights.map(Math.abs)) || 1;
  const bar = (weight: number): string =>
    `<span class="bar ${weight < 0 ? 'sold' : ''}"><span style="width:${(100 * Math.abs(weight / largest)).toFixed(1)}%"></span></span>`;
  return new Map(rows.map((row, k) => [row, bar(weights[k])]));
}

function cellHtml(cell: Cell, { format }: Column, asideRoom: number, bar = ''): string {
  const text = cellText(cell, format);
  const { muted, color, aside } = styleOf(cell);
  const classes = [
    format === 'text' ? (textWidth(text) > WRAPPING_CHARACTERS ? 'long' : 'short') : 'number',
    ...(isWordsAmongFigures(text, format) ? ['words'] : []),
    ...(muted ? ['muted'] : []),
  ];
  return `<td class="${classes.join(' ')}">${bar}${swatch(color)}${escapeHtml(text)}${aside && asideRoom ? ` <small>${escapeHtml(clipped(aside, asideRoom))}</small>` : ''}</td>`;
}

const longestWord = (text: string): number => Math.max(...text.split(' ').map((word) => word.length));

/** In characters, with padding, and without the names that stand beside tickers. */
function widthsOf({ columns, rows }: Table): number[] {
  return columns.map(({ label, format, group }, c) => {
    const heading = group
      ? (group.length + SWATCH_CHARACTERS) / columns.filter((other) => other.group === group).length
      : 0;
    const longest = rows.reduce(
      (most, row) => {
        const text = cellText(row[c], format);
        return Math.max(most, isWordsAmongFigures(text, format) ? longestWord(text) : text.length);
      },
      Math.max(heading, longestWord(label)),
    );
    return Math.min(longest, format === 'text' ? WRAPPING_CHARACTERS : Infinity) + PADDING_CHARACTERS;
  });
}

/** A name beside a ticker takes what the columns leave, or is dropped if that is too little to read. */
function asideRoomIn(set: number[], widths: number[]): number {
  const room = set.reduce((left, c) => left - widths[c], PAGE_CHARACTERS);
  return room < ASIDE_CHARACTERS.least ? 0 : Math.min(Math.floor(room), ASIDE_CHARACTERS.most);
}

/** Sets of columns that fit the page. Each repeats the leading columns, and none divides a group. */
function columnSets({ columns }: Table, widths: number[]): number[][] {
  const indices = Array.from(columns.keys());
  if (columns.at(-1)?.format === 'text') return [indices];
  const leading = indices.slice(
    0,
    Math.max(
      1,
      columns.findIndex(({ group }) => group),
    ),
  );
  const sets = [[...leading]];
  for (let c = leading.length; c < columns.length;) {
    const together = columns[c].group
      ? indices.filter((other) => columns[other].group === columns[c].group)
      : [c];
    const current = sets[sets.length - 1];
    const fits =
      [...current, ...together].reduce((total, index) => total + widths[index], 0) <= PAGE_CHARACTERS;
    if (fits || current.length === leading.length) current.push(...together);
    else sets.push([...leading, ...together]);
    c += together.length;
  }
  return sets;
}

export function tableHtml(table: Table): string {
  const widths = widthsOf(table);
  const sets = columnSets(table, widths);
  const bars = BARRED.includes(table.id) ? barsOf(table) : undefined;
  const parts = sets.map((set, part) => {
    const columns = set.map((c) => table.columns[c]);
    const asideRoom = asideRoomIn(set, widths);
    const groups = columnGroups(columns);
    const groupRow = groups?.map(
      ({ label, color, span }) =>
        `<th colspan="${span}" class="${label ? 'group' : 'blank'}">${swatch(label && color)}${escapeHtml(label)}</th>`,
    );
    const labelRow = columns.map(
      ({ label, format, group, color }) =>
        `<th class="${format === 'text' ? 'text' : 'number'}">${swatch(group ? undefined : color)}${escapeHtml(label)}</th>`,
    );
    const rowHtml = (row: Cell[], className: string): string =>
      `<tr class="${className}">${set.map((c) => cellHtml(row[c], table.columns[c], asideRoom, c === 1 ? bars?.get(row) : '')).join('')}</tr>`;
    const body = [
      ...table.rows.map((row) => rowHtml(row, 'row')),
      ...(table.footer ?? []).map((row) => rowHtml(row, 'total')),
    ];
    const caption = part === 0 && table.caption ? `<p class="caption">${escapeHtml(table.caption)}</p>` : '';
    return `<div class="table ${body.length <= UNSPLIT_ROWS ? 'whole' : ''}" data-id="${escapeHtml(table.id)}">
<h3>${escapeHtml(table.title)}${part > 0 ? ', continued' : ''}</h3>${caption}
<table><thead>${groupRow ? `<tr>${groupRow.join('')}</tr>` : ''}<tr class="labels">${labelRow.join('')}</tr></thead>
<tbody>${body.join('\n')}</tbody></table></div>`;
  });
  return parts.join('\n');
}
