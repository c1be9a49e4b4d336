<script setup lang="ts">
import { Square, SquareCheck } from '@lucide/vue';
import { computed, ref, shallowRef, useId, useTemplateRef, watch } from 'vue';
import { entryOf } from '@main/shared/holdings/book';
import type { Settings } from '@main/shared/settings/schema';
import HintLabel from '../../components/HintLabel.vue';
import { useVisibleRange } from '../../components/visible-range';
import AssetName from './AssetName.vue';
import CellEditor from './CellEditor.vue';
import type { CellValue, GridColumn } from './columns';
import { asBlock } from './paste';
import type { Sort } from './row-order';
import type { AssetRow, Edits } from './rows';
import { destination, HEADER, useSelection } from './selection';

/** `rows` are those shown, in order; the totals are of `allRows`. */
const props = defineProps<{
  columns: GridColumn[];
  rows: AssetRow[];
  allRows: AssetRow[];
  settings: Settings;
  sort?: Sort;
}>();
const emit = defineEmits<{ edit: [edits: Edits]; sort: [column: GridColumn] }>();

const ROW_HEIGHT = 28;
const HEADER_HEIGHT = 42;
const DESCRIBED_TRACK = 'minmax(160px, 12fr)';

const id = useId();
const grid = useTemplateRef('grid');
const editors = useTemplateRef('editor');
const inView = useVisibleRange(grid, () => props.rows.length, { size: ROW_HEIGHT, overscan: 6 });
const { cursor, box, moveTo } = useSelection(
  () => ({ rows: props.rows.length, columns: props.columns.length }),
  { row: 0, column: props.columns.findIndex(({ key }) => ['expected', 'shares', 'currency'].includes(key)) },
);
const editing = shallowRef<{ start: string; isFresh: boolean }>();
const problem = ref<string>();

const bodyHeight = (): number => (grid.value?.clientHeight ?? 0) - HEADER_HEIGHT - ROW_HEIGHT;
// The cursor's row stays when it is scrolled away, for the sake of screen readers and of what is being typed.
const drawn = computed(() =>
  [...new Set([...inView.value, cursor.row])].filter((row) => props.rows[row]).sort((a, b) => a - b),
);
const totals = computed(() => props.columns.map(({ total }) => total?.(props.allRows)));
const selectedRows = computed(() => props.rows.slice(box.value.top, box.value.bottom + 1));
const selectedColumns = computed(() => props.columns.slice(box.value.left, box.value.right + 1));
const cursorProblem = computed(
  () =>
    props.rows[cursor.row] && props.columns[cursor.column].problem?.(props.rows[cursor.row], props.settings),
);

/** What a cell may be too narrow to show. */
function titleOf(row: AssetRow, column: number): string | undefined {
  const { key, type } = props.columns[column];
  if (column > 0) return type.name === 'text' ? type.show(row[key]) : undefined;
  const { description, isin, currency } = entryOf(props.settings.register.details, row.asset) ?? {};
  return [row.asset, description, isin, currency].filter(Boolean).join(' · ');
}

const tracks = computed(() => {
  const widths = props.columns.map(({ width }) => width);
  if (props.allRows.some(({ description }) => description)) widths[0] = DESCRIBED_TRACK;
  return widths.join(' ');
});
const cellId = (row: number, column: number): string => `${id}-${row}-${column}`;
const isCursor = (row: number, column: number): boolean => row === cursor.row && column === cursor.column;
const isSelected = (row: number, column: number): boolean =>
  row >= box.value.top && row <= box.value.bottom && column >= box.value.left && column <= box.value.right;
const focus = (): void => grid.value?.focus({ preventScroll: true });

function reveal(): void {
  const [element, top] = [grid.value, cursor.row * ROW_HEIGHT];
  if (!element) return;
  if (cursor.row !== HEADER)
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + ROW_HEIGHT - bodyHeight()));
  const { offsetLeft = 0, offsetWidth = 0 } = document.getElementById(cellId(HEADER, cursor.column)) ?? {};
  element.scrollLeft = Math.min(
    offsetLeft,
    Math.max(element.scrollLeft, offsetLeft + offsetWidth - element.clientWidth),
  );
}
watch(cursor, () => {
  editing.value = problem.value = undefined;
  reveal();
});

/** Gives each editable one of these cells a value, as one step to undo. */
function write(rows: AssetRow[], columns: GridColumn[], valueOf: (column: GridColumn) => CellValue): void {
  const entries = columns
    .filter(({ editable }) => editable)
    .map((column) => [column.key, Object.fromEntries(rows.map(({ asset }) => [asset, valueOf(column)]))]);
  if (entries.length > 0) emit('edit', Object.fromEntries(entries));
  else problem.value = `${columns[0].label} cannot be edited.`;
}

/** Returns whether the text suits every one of the columns. */
function enter(text: string, rows = selectedRows.value, columns = selectedColumns.value): boolean {
  const values = new Map<GridColumn, CellValue>();
  problem.value = undefined;
  for (const column of columns.filter(({ editable }) => editable)) {
    const reading = column.type.read(text);
    if ('problem' in reading) problem.value = reading.problem;
    else values.set(column, reading.value);
  }
  if (!problem.value) write(rows, columns, (column) => values.get(column) ?? null);
  return !problem.value;
}

function commit(text: string): boolean {
  if (!editing.value) return true;
  const isUnchanged = !editing.value.isFresh && text === editing.value.start;
  if (!isUnchanged && !enter(text, [props.rows[cursor.row]], [props.columns[cursor.column]])) return false;
  editing.value = undefined;
  // A menu command commits the text without moving the focus, which would go with the editor.
  if (grid.value?.contains(document.activeElement)) focus();
  return true;
}

function leaveEditor(rows: number, columns: number): void {
  editing.value = problem.value = undefined;
  focus();
  moveTo({ row: Math.max(0, cursor.row + rows), column: cursor.column + columns });
}

/** What Enter does, or a `typed` character. */
function activate(typed?: string): void {
  const [row, column] = [props.rows[cursor.row], props.columns[cursor.column]];
  if (!row) return typed === undefined ? emit('sort', column) : undefined;
  reveal();
  if (!column.editable) problem.value = `${column.label} cannot be edited.`;
  else if (column.type.name !== 'switch')
    editing.value = { start: typed ?? column.type.spell(row[column.key]), isFresh: typed !== undefined };
  else if (typed === undefined) write(selectedRows.value, [column], () => !row[column.key]);
}

function pressed(event: KeyboardEvent): void {
  if (event.target !== grid.value) return;
  const { key, shiftKey, altKey } = event;
  // Windows reports AltGr as Ctrl and Alt.
  const isCommand = (event.ctrlKey || event.metaKey) && !altKey;
  const target = destination(event, cursor, Math.floor(bodyHeight() / ROW_HEIGHT));
  const valued = selectedColumns.value.filter(({ type }) => type.name !== 'switch');
  if (target) moveTo(target, shiftKey);
  else if (isCommand && key === 'a') {
    moveTo({ row: Infinity, column: Infinity });
    moveTo({ row: 0, column: 0 }, true);
  } else if (isCommand && key === 'd')
    write(selectedRows.value, selectedColumns.value, (column) => selectedRows.value[0][column.key]);
  else if ((key === 'Delete' || key === 'Backspace') && valued.length > 0)
    enter('', selectedRows.value, valued);
  else if (key === 'Enter' || key === 'F2' || key === ' ') activate();
  else if (key.length === 1 && !isCommand && (!altKey || event.ctrlKey)) activate(key);
  else return;
  event.preventDefault();
}

let isDragging = false;

function pointAt(event: MouseEvent, row: number, column: number): void {
  if (editing.value && isCursor(row, column)) return;
  event.preventDefault();
  if (editing.value && !editors.value?.[0]?.finish()) return;
  focus();
  moveTo({ row, column }, event.shiftKey && row !== HEADER);
  isDragging = row !== HEADER;
  const isSwitch = props.columns[column].type.name === 'switch';
  if (event.button === 0 && !event.shiftKey && (row === HEADER || isSwitch || event.detail === 2)) activate();
}

function dragOver({ buttons }: MouseEvent, row: number, column: number): void {
  isDragging &&= buttons === 1 && !editing.value;
  if (isDragging) moveTo({ row, column }, true);
}

defineExpose({
  focus,
  enter,
  hasFocus: (): boolean => document.activeElement === grid.value,
  corner: (): { row: number; column: number } => ({ row: box.value.top, column: box.value.left }),
  selectedText: (): string =>
    asBlock(
      selectedRows.value.map((row) => selectedColumns.value.map(({ key, type }) => type.spell(row[key]))),
    ),
});
</script>

<template>
  <div
    ref="grid"
    class="grid"
    role="grid"
    tabindex="0"
    aria-label="Assets"
    aria-multiselectable="true"
    :aria-describedby="`${id}-help`"
    :aria-rowcount="rows.length + 2"
    :aria-activedescendant="cellId(cursor.row, cursor.column)"
    :style="{
      '--tracks': tracks,
      '--row-height': `${ROW_HEIGHT}px`,
    }"
    @keydown="pressed"
  >
    <div role="row" class="head" aria-rowindex="1" :style="{ height: `${HEADER_HEIGHT}px` }">
      <div
        v-for="(column, c) in columns"
        :id="cellId(HEADER, c)"
        :key="column.key"
        role="columnheader"
        :class="[column.type.name, { cursor: isCursor(HEADER, c) }]"
        :aria-description="column.hint"
        :aria-sort="sort?.key === column.key ? sort.direction : undefined"
        @mousedown="pointAt($event, HEADER, c)"
      >
        <HintLabel :hint="column.hint">{{ column.label }}</HintLabel>
        <span v-if="sort?.key === column.key" aria-hidden="true">{{
          sort.direction === 'descending' ? '↓' : '↑'
        }}</span>
      </div>
    </div>
    <div role="rowgroup" class="body" :style="{ height: `${rows.length * ROW_HEIGHT}px` }">
      <div
        v-for="r in drawn"
        :key="rows[r].asset"
        role="row"
        :class="{ unused: !rows[r].inUse }"
        :aria-rowindex="r + 2"
        :style="{ top: `${r * ROW_HEIGHT}px` }"
      >
        <div
          v-for="(column, c) in columns"
          :id="cellId(r, c)"
          :key="column.key"
          :role="c === 0 ? 'rowheader' : 'gridcell'"
          :class="[column.type.name, { cursor: isCursor(r, c), idle: column.isIdle?.(settings) }]"
          :title="titleOf(rows[r], c)"
          :aria-label="c === 0 ? rows[r].asset : undefined"
          :aria-description="(c === 0 && rows[r].description) || undefined"
          :aria-selected="isSelected(r, c)"
          :aria-readonly="!column.editable"
          :aria-invalid="column.problem?.(rows[r], settings) ? true : undefined"
          @mousedown="pointAt($event, r, c)"
          @mouseenter="dragOver($event, r, c)"
        >
          <CellEditor
            v-if="editing && isCursor(r, c)"
            ref="editor"
            v-bind="editing"
            :label="`${column.label} of ${rows[r].asset}`"
            :problem="problem"
            :commit="commit"
            @leave="leaveEditor"
          />
          <AssetName v-else-if="c === 0" :name="rows[r].asset" :description="rows[r].description" />
          <template v-else-if="column.type.name === 'switch'">
            <component :is="rows[r][column.key] ? SquareCheck : Square" :size="16" aria-hidden="true" />
            <span class="visually-hidden">{{ column.type.show(rows[r][column.key]) }}</span>
          </template>
          <template v-else>{{ column.type.show(rows[r][column.key]) }}</template>
        </div>
      </div>
    </div>
    <div role="row" class="foot" :aria-rowindex="rows.length + 2">
      <div v-for="(column, c) in columns" :key="column.key" role="gridcell" :class="column.type.name">
        {{ totals[c] }}
      </div>
    </div>
  </div>
  <p class="help muted">
    <span class="problem" aria-live="assertive">{{ problem ?? cursorProblem }}</span>
    <span :id="`${id}-help`" :class="{ 'visually-hidden': problem ?? cursorProblem }"
      >Type figures, or paste from a spreadsheet, with or without names. Shift selects, Ctrl+D fills down, and
      Delete clears.</span
    >
  </p>
</template>

<style scoped>
.grid {
  position: relative;
  max-height: max(240px, 100vh - 244px);
  overflow: auto;
  overflow-anchor: none;
  border-block: 1px solid var(--line);
  font-variant-numeric: tabular-nums;
  user-select: none;
}

/* The cursor shows the focus. */
.grid:focus-visible {
  outline: none !important;
}

.body {
  position: relative;
}

[role='row'] {
  display: grid;
  width: 100%;
  min-width: min-content;
  height: var(--row-height);
  grid-template-columns: var(--tracks);
}

.body > * {
  position: absolute;
}

[role='row'] > * {
  position: relative;
  padding: 0 7px;
  overflow: hidden;
  border-right: 1px solid var(--line);
  border-bottom: 1px solid var(--line);
  line-height: calc(var(--row-height) - 1px);
  text-overflow: ellipsis;
  white-space: nowrap;
}

[role='row'] > :first-child {
  padding-left: 14px;
}

[role='row'] > :last-child {
  border-right: 0;
}

.head,
.foot {
  position: sticky;
  z-index: 2;
  background: var(--raised);
  font-weight: 600;
}

.head {
  top: 0;
  font-size: 12px;
  cursor: pointer;
}

.head[role='row'] > * {
  display: grid;
  align-items: end;
  padding-bottom: 4px;
  border-bottom-color: var(--control);
  grid-template-columns: 1fr auto;
  line-height: 1.3;
  white-space: normal;
}

.foot {
  bottom: 0;
  box-shadow: 0 -1px var(--control);
}

:is(.percent, .number) {
  text-align: right;
}

.switch {
  text-align: center;
}

svg {
  color: var(--accent);
  vertical-align: middle;
}

[aria-readonly='false'] {
  cursor: cell;
}

[aria-readonly='true'] {
  background: var(--raised);
}

.unused,
.unused svg,
.idle {
  color: var(--muted);
}

.idle {
  font-style: italic;
}

[aria-invalid='true'] {
  background: var(--danger-wash);
  box-shadow: inset 3px 0 var(--danger);
}

.grid:focus-within [aria-selected='true'] {
  background: var(--accent-wash);
}

.cursor {
  outline: 1px dashed var(--control);
  outline-offset: -2px;
}

.grid:focus-within .cursor {
  outline: 2px solid var(--accent);
}

.help {
  position: relative;
  padding: 6px 14px;
}

.problem {
  color: var(--danger);
}
</style>
