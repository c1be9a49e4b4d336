<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ReviewTable, TableOptions } from '@main/analysis/contract';
import { cellText } from '@main/presentation/format';
import {
  COLUMN_ROLES,
  ROW_ROLES,
  isCounted,
  type RowRole,
  type StatementRole,
} from '@main/shared/holdings/roles';
import AppButton from '../../components/AppButton.vue';
import SelectField from '../../components/SelectField.vue';

const props = defineProps<{ table: ReviewTable }>();
const emit = defineEmits<{ correct: [change: TableOptions] }>();

const AT_ONCE = 150;
const count = ref(AT_ONCE);
const shown = computed(() => props.table.rows.filter(({ isSuspect }, at) => at < count.value || isSuspect));
/** Those in use first, so that they are seen without scrolling. */
const columns = computed(() =>
  props.table.columns
    .map((column, index) => ({ ...column, index }))
    .sort((a, b) => Number(a.role === 'ignore') - Number(b.role === 'ignore')),
);
const isOutside = computed(() => props.table.columns.length === 0);
const columnRoles = Object.entries(COLUMN_ROLES) as [StatementRole, string][];
const rowRoles = computed(() =>
  (Object.entries(ROW_ROLES) as [RowRole, string][]).filter(
    ([role]) => !isOutside.value || (role !== 'holding' && role !== 'lot'),
  ),
);
</script>

<template>
  <table>
    <thead>
      <tr>
        <th scope="col" class="number">Row</th>
        <th scope="col">Read as</th>
        <th scope="col" class="figure">Worth</th>
        <th v-if="isOutside" scope="col">Stated outside the table</th>
        <th v-for="column in columns" :key="column.key" scope="col" :class="{ figure: column.isNumeric }">
          <div class="heading" :title="column.heading">
            {{ column.heading || `Column ${column.key.slice(1)}` }}
          </div>
          <SelectField
            :label="`Column ${column.key}`"
            hide-label
            :value="column.role"
            :options="columnRoles"
            @commit="emit('correct', { columnRoles: { [column.key]: $event } })"
          />
        </th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="row in shown"
        :key="`${row.number} ${row.key}`"
        :class="{ suspect: row.isSuspect, unused: !isCounted(row) }"
      >
        <th scope="row" class="number">{{ row.number }}</th>
        <td class="role">
          <SelectField
            :label="`Row ${row.number}`"
            hide-label
            :value="row.role"
            :options="rowRoles"
            @commit="emit('correct', { rowRoles: { [row.key]: $event } })"
          />
        </td>
        <td class="figure worth">{{ row.value === undefined ? '' : cellText(row.value, 'number') }}</td>
        <td v-if="isOutside">{{ row.name }}</td>
        <td
          v-for="{ key, index, role, isNumeric } in columns"
          :key="key"
          :class="{ figure: isNumeric, unused: role === 'ignore' }"
          :title="row.cells[index]"
        >
          {{ row.cells[index] }}
        </td>
      </tr>
    </tbody>
  </table>
  <AppButton v-if="table.rows.length > count" size="small" class="more" @click="count += 4 * AT_ONCE"
    >Show more rows</AppButton
  >
</template>

<style scoped>
table {
  width: auto;
  font-size: 12px;
}

th,
td {
  min-width: 112px;
  max-width: 170px;
  padding: 2px 6px;
  overflow: hidden;
  text-align: left;
  text-overflow: ellipsis;
  white-space: nowrap;
}

thead th {
  position: sticky;
  z-index: 1;
  top: 0;
  background: var(--surface);
  vertical-align: bottom;
}

.heading {
  overflow: hidden;
  text-overflow: ellipsis;
}

.number {
  min-width: 36px;
  color: var(--muted);
  font-weight: 400;
}

.figure {
  font-variant-numeric: tabular-nums;
  text-align: right;
}

tr:not(.unused) > .worth {
  font-weight: 600;
}

.unused {
  color: var(--muted);
}

.suspect {
  background: var(--warning-wash);
}

.more {
  align-self: flex-start;
}
</style>
