<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import type { DataSummary } from '@main/analysis/contract';
import { percent } from '@main/presentation/format';
import { useVisibleRange } from '../../components/visible-range';
import { createJob } from '../../stores/job';
import { useProject } from '../../stores/project';

const props = defineProps<{ data: DataSummary }>();
const store = useProject();

const [ROW, COLUMN, DATE_COLUMN] = [26, 88, 100];
/** Rows are fetched three pages at a time, around the one in view. */
const PAGE = 40;

const scroller = useTemplateRef('scroller');
const page = createJob('dataPage');
const rows = useVisibleRange(scroller, () => props.data.periods, { size: ROW, overscan: 2 });
const columns = useVisibleRange(scroller, () => props.data.assets.length, {
  size: COLUMN,
  overscan: 1,
  horizontal: true,
});
const start = computed(() => Math.max(0, Math.floor((rows.value[0] ?? 0) / PAGE) - 1) * PAGE);

watch(() => props.data, page.reset);
watch(
  [start, () => props.data],
  () => page.run({ inputs: store.inputs, start: start.value, count: 3 * PAGE }),
  { immediate: true },
);

const dateAt = (row: number): string => page.value?.dates[row - page.value.start] ?? '…';

function returnAt(row: number, column: number): string {
  const value = page.value?.returns[(row - page.value.start) * props.data.assets.length + column];
  return value === undefined ? '' : percent(value);
}

const filledPeriods = computed(() => {
  const { filling } = props.data.reading;
  return new Map(filling?.isPanel ? filling.assets.map((own) => [own.asset, own.filledPeriods]) : []);
});
const isFilled = (row: number, column: number): boolean =>
  row < (filledPeriods.value.get(props.data.assets[column]) ?? 0);

const spaceBefore = computed(() => ({ width: `${(columns.value[0] ?? 0) * COLUMN}px` }));
</script>

<template>
  <div class="card" data-block="preview">
    <h2>The returns that will be used</h2>
    <p v-if="filledPeriods.size > 0" class="muted">Shaded returns are filled in, and are not data.</p>
    <div
      ref="scroller"
      class="scroller"
      tabindex="0"
      role="table"
      aria-label="Returns"
      :aria-rowcount="data.periods + 1"
      :aria-colcount="data.assets.length + 1"
    >
      <div
        class="sheet"
        :style="{
          height: `${(data.periods + 1) * ROW}px`,
          width: `${DATE_COLUMN + data.assets.length * COLUMN}px`,
        }"
      >
        <div class="line head" role="row">
          <span class="date" role="columnheader">{{ data.dated ? 'Date' : 'Period' }}</span>
          <span :style="spaceBefore" />
          <span
            v-for="column in columns"
            :key="column"
            class="cell"
            role="columnheader"
            :title="data.assets[column]"
            >{{ data.assets[column] }}</span
          >
        </div>
        <div
          v-for="row in rows"
          :key="row"
          class="line"
          role="row"
          :aria-rowindex="row + 2"
          :style="{ top: `${(row + 1) * ROW}px` }"
        >
          <span class="date" role="rowheader">{{ dateAt(row) }}</span>
          <span :style="spaceBefore" />
          <span
            v-for="column in columns"
            :key="column"
            class="cell"
            :class="{ filled: isFilled(row, column) }"
            :title="isFilled(row, column) ? 'Filled in' : undefined"
            role="cell"
            >{{ returnAt(row, column) }}</span
          >
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.scroller {
  max-height: 300px;
  margin-top: 6px;
  overflow: auto;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}

.sheet {
  position: relative;
}

.line {
  position: absolute;
  display: flex;
  width: 100%;
  height: 26px;
  border-bottom: 1px solid var(--line);
  line-height: 25px;
}

.head {
  position: sticky;
  z-index: 1;
  top: 0;
  border-bottom-color: var(--control);
  background: var(--surface);
  font-weight: 600;
}

.date {
  position: sticky;
  left: 0;
  width: 100px;
  background: var(--surface);
}

.cell {
  width: 88px;
  padding: 0 6px;
  overflow: hidden;
  text-align: right;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.filled {
  background: var(--line);
  font-style: italic;
}
</style>
