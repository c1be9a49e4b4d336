<script setup lang="ts">
import { computed } from 'vue';
import type { EstimateResult } from '@main/analysis/contract';
import type { TradeList } from '@main/presentation/trades/trade-list';
import { percent } from '@main/presentation/format';
import { turnoverChart } from '@main/presentation/trades/turnover-chart';
import BlockList from '../../components/BlockList.vue';
import JobResult from '../../components/JobResult.vue';
import { useProject } from '../../stores/project';
import { useShell } from '../../stores/shell';
import { useTrades } from '../../stores/trades';

const props = defineProps<{ result: EstimateResult; list: TradeList }>();
const store = useProject();
const shell = useShell();
const { curve } = useTrades().jobs;

const blocks = computed(() =>
  curve.value ? [turnoverChart(curve.value, props.result, props.list, shell.look)] : [],
);

function setLimit(_: string, [wanted]: number[]): void {
  const { points = [], missing = 0 } = curve.value ?? {};
  if (points.length === 0) return;
  // Where tight limits cannot be met, a click to their left still gives one that can.
  const least = missing > 0 ? Math.ceil(1e3 * points[0].turnover) : 1;
  const limit =
    wanted >= points[points.length - 1].turnover
      ? undefined
      : Math.max(least, Math.round(1e3 * wanted)) / 1e3;
  store.edit(({ constraints }) => (constraints.maxTurnover = limit));
  shell.tell(
    limit === undefined ? 'Turnover now has no limit.' : `Turnover is now at most ${percent(limit, 1)}.`,
  );
}
</script>

<template>
  <JobResult :job="curve" waiting="Tracing risk against turnover">
    <BlockList :blocks="blocks" @pick="setLimit" />
  </JobResult>
</template>
