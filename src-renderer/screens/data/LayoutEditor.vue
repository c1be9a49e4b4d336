<script setup lang="ts">
import { computed } from 'vue';
import type { LayoutOptions, Outline } from '@main/analysis/contract';
import { HEADING_ROWS_PATTERN } from '@main/shared/settings/data';
import AppButton from '../../components/AppButton.vue';
import SelectField from '../../components/SelectField.vue';
import TextField from '../../components/TextField.vue';
import { setLayout } from '../../stores/answers';
import { useProject } from '../../stores/project';
import { type Role, rowsText, withRole } from './layout';

const props = defineProps<{ outline: Outline }>();
const store = useProject();

const ROLES: [Role, string][] = [
  ['dates', 'Dates'],
  ['asset', 'An asset'],
  ['price', 'Value to read'],
  ['names', 'Asset names'],
  ['ignore', 'Not used'],
];

const read = computed(() => store.settings.data.read);
const files = computed(() => [...new Set(store.inputs.sources.files.map(({ name }) => name))]);
const isChanged = computed(() => Object.values(read.value).some((value) => value !== undefined));
const change = (layout: LayoutOptions): void => store.edit((draft) => setLayout(draft, layout));

const isHeading = (index: number): boolean =>
  props.outline.headingRows.includes(props.outline.firstRow + index);

/** Shifted headings are shown above the columns that they were given to. */
const cellsOf = (cells: string[], index: number): string[] =>
  props.outline.isShifted && isHeading(index) ? ['', ...cells.slice(0, -1)] : cells;

function toggleHeading(row: number): void {
  const { headingRows } = props.outline;
  const rows = headingRows.includes(row)
    ? headingRows.filter((other) => other !== row)
    : [...headingRows, row];
  change({ headingRows: rowsText(rows) });
}

/** What the user chose shows even if the reading then failed. */
function roleOf(column: number): Role | undefined {
  const { dateColumn, columnRoles } = read.value;
  const name = `#${column + 1}`;
  const chosen = dateColumn === name ? 'dates' : columnRoles?.find((own) => own.column === name)?.role;
  return chosen ?? props.outline.roles[column] ?? undefined;
}

const optionsOf = (column: number): [Role | undefined, string][] =>
  roleOf(column) ? ROLES : [[undefined, 'Detect'], ...ROLES];

function detectAgain(): void {
  store.edit(({ data }) => Object.assign(data, { read: {}, assets: undefined }));
}

const checkRows = (text: string): string | undefined =>
  text.trim() === '' || HEADING_ROWS_PATTERN.test(text.trim()) ? undefined : 'Write 3, 1-4 or none.';
</script>

<template>
  <div class="card stack" data-block="layout">
    <div>
      <h2>The table in {{ outline.place }}</h2>
      <p class="muted">
        If it was misread, tick the rows of headings and say what each column holds. The file is not changed.
      </p>
    </div>
    <div class="scroller" tabindex="0" role="group" aria-label="The first rows of the table">
      <table>
        <thead>
          <tr>
            <th class="row-head">Heading</th>
            <th v-for="(_, column) in outline.roles" :key="column">
              <SelectField
                :label="`Column ${column + 1}`"
                hide-label
                :value="roleOf(column)"
                :options="optionsOf(column)"
                @commit="$event && change(withRole(read, outline, column, $event))"
              />
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(cells, index) in outline.cells" :key="index" :class="{ heading: isHeading(index) }">
            <th scope="row" class="row-head">
              <label>
                <input
                  type="checkbox"
                  :checked="isHeading(index)"
                  :aria-label="`Row ${outline.firstRow + index} is a heading`"
                  @click.prevent="toggleHeading(outline.firstRow + index)"
                />
                {{ outline.firstRow + index }}
              </label>
            </th>
            <td
              v-for="(text, column) in cellsOf(cells, index)"
              :key="column"
              :class="{ unused: roleOf(column) === 'ignore' }"
              :title="text"
            >
              {{ text }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="outline.columnCount > outline.roles.length" class="muted">
      These are the first {{ outline.roles.length }} of {{ outline.columnCount }} columns.
    </p>
    <div class="toolbar">
      <TextField
        label="Heading rows"
        hint="A row such as 3, rows such as 1-4, or none."
        :value="read.headingRows ?? ''"
        :placeholder="outline.headingRows.length > 0 ? rowsText(outline.headingRows) : 'Detect'"
        :check="checkRows"
        @commit="change({ headingRows: $event.trim() || undefined })"
      />
      <SelectField
        label="First heading is for"
        hint="Some programs write no heading above the dates."
        :value="read.headingShift ?? (outline.isShifted ? 'right' : 'none')"
        :options="[
          ['none', 'The first column'],
          ['right', 'The second column'],
        ]"
        @commit="change({ headingShift: $event })"
      />
      <SelectField
        v-if="files.length > 1"
        label="Apply to"
        :value="read.layoutFile"
        :options="[[undefined, 'All files'], ...files.map((name) => [name, name] as const)]"
        @commit="change({ layoutFile: $event })"
      />
      <AppButton v-if="isChanged" size="small" @click="detectAgain">Detect everything again</AppButton>
    </div>
  </div>
</template>

<style scoped>
h2 {
  overflow-wrap: anywhere;
}

.scroller {
  position: relative;
  overflow-x: auto;
  font-size: 12px;
}

table {
  width: auto;
}

th,
td {
  min-width: 122px;
  max-width: 160px;
  padding: 3px 4px;
  overflow: hidden;
  font-weight: 400;
  text-align: left;
  text-overflow: ellipsis;
  white-space: nowrap;
}

td {
  padding-left: 12px;
}

.row-head {
  position: sticky;
  z-index: 1;
  left: 0;
  min-width: 64px;
  background: var(--surface);
  color: var(--muted);
}

.row-head label {
  display: flex;
  align-items: center;
  gap: 4px;
}

.heading td {
  background: var(--accent-wash);
  font-weight: 600;
}

.unused {
  color: var(--muted);
  font-style: italic;
}
</style>
