<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { columnGroups, fullLabel, type Cell, type Table } from '@main/presentation/blocks';
import { tableAsText } from '@main/presentation/delimited';
import { cellValue } from '@main/presentation/format';
import { bridge } from '../bridge';
import { useFiles } from '../stores/files';
import { useShell } from '../stores/shell';
import BlockCard from './BlockCard.vue';
import HintLabel from './HintLabel.vue';
import TableRow from './TableRow.vue';
import { rowsMatching } from './table-search';
import { useVisibleRange } from './visible-range';

/** A `cell` slot may replace any cell of the body. It is given the column, and the row's heading. */
const props = defineProps<{ table: Table }>();
const files = useFiles();
const shell = useShell();

const ROW_HEIGHT = 30;
/** Longer lists scroll inside their card, and draw only the rows in view. */
const MOST_ROWS_DRAWN = 60;

/** Shorter lists are taken in at a glance. */
const FEWEST_SEARCHED = 10;

const search = ref('');
const isUnfolded = ref(false);
const sort = ref<{ column: number; descending: boolean }>();
const groups = computed(() => columnGroups(props.table.columns));
const isSearchable = computed(() => props.table.sortable && props.table.rows.length >= FEWEST_SEARCHED);
const sought = computed(() => (isSearchable.value ? search.value.trim() : ''));

const sorted = computed(() => {
  const { column, descending } = sort.value ?? { column: Infinity };
  if (column >= props.table.columns.length) return props.table.rows;
  const compare = (first: Cell[], second: Cell[]): number => {
    const [a, b] = [cellValue(first[column]), cellValue(second[column])];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order =
      typeof a === 'number' && typeof b === 'number'
        ? a - b
        : String(a).localeCompare(String(b), 'en', { numeric: true });
    return descending ? -order : order;
  };
  return [...props.table.rows].sort(compare);
});
// A search looks in the folded rows too. Copies and exports always hold every row.
const rows = computed(() => {
  const { rows: all, folded } = props.table;
  if (sought.value) return rowsMatching(sorted.value, sought.value);
  if (!folded || isUnfolded.value) return sorted.value;
  const hidden = new Set(all.slice(all.length - folded.count));
  return sorted.value.filter((row) => !hidden.has(row));
});
const isLong = computed(() => rows.value.length > MOST_ROWS_DRAWN);
const isVirtual = computed(() => isLong.value && props.table.sortable);
const inView = useVisibleRange(useTemplateRef('scroller'), () => rows.value.length, {
  size: ROW_HEIGHT,
  overscan: 10,
});
const drawn = computed(() => (isVirtual.value ? inView.value : Array.from(rows.value.keys())));

/** Numbers start with the largest, and a third click restores the original order. */
function sortBy(column: number): void {
  const descendingFirst = props.table.columns[column].format !== 'text';
  if (sort.value?.column !== column) sort.value = { column, descending: descendingFirst };
  else
    sort.value =
      sort.value.descending === descendingFirst ? { column, descending: !descendingFirst } : undefined;
}

const actions = {
  async Copy(): Promise<void> {
    const copied = await shell.attempt(
      'The table could not be copied',
      bridge.copyText(tableAsText({ ...props.table, rows: sorted.value }, '\t')),
    );
    if (copied === null) shell.tell('Copied the table.');
  },
  CSV: (): Promise<void> =>
    files.exportFile(props.table.title, 'csv', tableAsText({ ...props.table, rows: sorted.value }, ',')),
};
</script>

<template>
  <BlockCard :title="table.title" :caption="table.caption" :actions="actions" :data-block="table.id">
    <template v-if="isSearchable" #tools>
      <input
        v-model="search"
        class="search"
        type="search"
        placeholder="Search"
        :aria-label="`Search: ${table.title}`"
      />
    </template>
    <div
      ref="scroller"
      class="scroller"
      :class="{ long: isLong }"
      tabindex="0"
      role="group"
      :aria-label="table.title"
    >
      <table :aria-label="table.title" :class="{ virtual: isVirtual }">
        <thead>
          <tr v-if="groups">
            <component
              :is="label ? 'th' : 'td'"
              v-for="({ label, color, span }, index) in groups"
              :key="index"
              :colspan="span"
              class="group"
              :class="{ named: label }"
            >
              <span v-if="label && color" class="swatch" :style="{ background: color }" />{{ label }}
            </component>
          </tr>
          <tr>
            <th
              v-for="(column, index) in table.columns"
              :key="index"
              scope="col"
              :class="{ number: column.format !== 'text' }"
              :aria-sort="sort?.column === index ? (sort.descending ? 'descending' : 'ascending') : undefined"
            >
              <component
                :is="table.sortable ? 'button' : 'span'"
                :aria-label="table.sortable ? `Sort by ${fullLabel(column)}` : undefined"
                :aria-description="column.hint"
                @click="table.sortable && sortBy(index)"
              >
                <span
                  v-if="column.color && !column.group"
                  class="swatch"
                  :style="{ background: column.color }"
                />
                <HintLabel :hint="column.hint">{{ column.label }}</HintLabel>
                <span v-if="sort?.column === index" aria-hidden="true">{{
                  sort.descending ? '↓' : '↑'
                }}</span>
              </component>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-if="isVirtual" aria-hidden="true" :style="{ height: `${(drawn[0] ?? 0) * ROW_HEIGHT}px` }" />
          <TableRow v-for="index in drawn" :key="index" :cells="rows[index]" :columns="table.columns">
            <template #default="{ column }"
              ><slot name="cell" :column="column" :heading="String(cellValue(rows[index][0]))"
            /></template>
          </TableRow>
          <tr
            v-if="isVirtual"
            aria-hidden="true"
            :style="{ height: `${(rows.length - 1 - (drawn.at(-1) ?? -1)) * ROW_HEIGHT}px` }"
          />
        </tbody>
        <tfoot v-if="table.footer && !sought">
          <TableRow
            v-for="(cells, index) in table.footer"
            :key="index"
            :cells="cells"
            :columns="table.columns"
          />
        </tfoot>
      </table>
    </div>
    <p v-if="sought" class="muted below" aria-live="polite">
      {{ rows.length }} of {{ table.rows.length }} rows found.
    </p>
    <button
      v-else-if="table.folded"
      class="link below"
      :aria-expanded="isUnfolded"
      @click="isUnfolded = !isUnfolded"
    >
      {{ isUnfolded ? 'Hide' : 'Show' }} {{ table.folded.label }}
    </button>
  </BlockCard>
</template>

<style scoped>
.scroller {
  overflow: auto;
  overflow-anchor: none;
}

input.search[type='search'] {
  width: 170px;
  min-height: 24px;
  margin: -1px 8px 3px;
  padding-block: 0;
}

.below {
  min-height: 24px;
  align-self: flex-start;
  margin-top: 6px;
}

.long {
  max-height: 520px;
}

thead,
tfoot {
  position: sticky;
  z-index: 2;
  background: var(--surface);
}

thead {
  top: 0;
  font-size: 12px;
  vertical-align: bottom;
}

tfoot {
  bottom: 0;
  font-weight: 600;
}

thead th[scope='col'] {
  border-bottom-color: var(--control);
}

.group {
  border-bottom: 0;
  text-align: center;
  white-space: nowrap;
}

.group[colspan='1'] {
  text-align: right;
}

.named {
  border-bottom: 1px solid var(--line);
  border-left: 10px solid var(--surface);
}

th button {
  min-height: 24px;
  padding: 0;
  border: 0;
  background: none;
  text-align: inherit;
  cursor: pointer;
}

.virtual :deep(tbody td),
.virtual :deep(tbody th) {
  height: 30px;
  max-width: 260px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
