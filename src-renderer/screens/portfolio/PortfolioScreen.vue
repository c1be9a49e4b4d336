<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed, ref } from 'vue';
import { warning } from '@main/shared/notes';
import { bindingTable } from '@main/presentation/portfolio/binding';
import { comparisonTable } from '@main/presentation/portfolio/comparison';
import { meansFinding } from '@main/presentation/portfolio/findings';
import { comparisonFinding } from '@main/presentation/portfolio/lead';
import { riskSharesChart, solverTable, weightsChart } from '@main/presentation/portfolio/portfolio';
import { sensitivityTable } from '@main/presentation/expectations/sensitivity';
import { holdingsTable } from '@main/presentation/portfolio/weights-table';
import BlockList from '../../components/BlockList.vue';
import JumpBar from '../../components/JumpBar.vue';
import SelectField from '../../components/SelectField.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import HazardNotes from '../data/HazardNotes.vue';
import EstimateLayout from '../EstimateLayout.vue';
import CopyCommand from './CopyCommand.vue';
import FoldedNotes from './FoldedNotes.vue';
import FrontierPanel from './FrontierPanel.vue';
import LeadCard from './LeadCard.vue';

const store = useProject();
const shell = useShell();
const { intervals } = useResults().jobs;
const { estimate } = storeToRefs(useResults());
const measure = ref<'variance' | 'shortfall'>('variance');

// Room is kept for the intervals only while they are really on their way.
const isAwaiting = computed(() => store.settings.portfolio.errors !== 'none' && !intervals.failure);
const parts = computed(() => {
  if (!estimate.value) return undefined;
  const result = { ...estimate.value, pending: estimate.value.pending && isAwaiting.value };
  const noisyMeans = meansFinding(result);
  const cautions = noisyMeans ? [warning('noisy-means', noisyMeans)] : [];
  return {
    notes: [...cautions, ...result.notes],
    comparison: [comparisonFinding(result), comparisonTable(result, shell.look)],
    weights: [weightsChart(result, shell.look), holdingsTable(result, shell.look)],
    details: [...bindingTable(result, shell.look), ...sensitivityTable(result), ...solverTable(result)],
  };
});
const risk = computed(() =>
  estimate.value ? [riskSharesChart(estimate.value, shell.look, measure.value)] : [],
);
</script>

<template>
  <EstimateLayout v-slot="{ result }" title="Portfolio">
    <JumpBar><CopyCommand /></JumpBar>
    <div class="stack" data-jump="Summary">
      <LeadCard :result="result" />
      <HazardNotes />
      <FoldedNotes :notes="parts?.notes ?? []" />
    </div>
    <BlockList class="comparison" data-jump="Comparison" :blocks="parts?.comparison ?? []" />
    <BlockList data-jump="Weights" :blocks="parts?.weights ?? []" />
    <div class="toolbar" data-jump="Risk">
      <SelectField
        label="Risk contributions to"
        :value="measure"
        :options="[
          ['variance', 'Volatility'],
          ['shortfall', 'Expected shortfall'],
        ]"
        @commit="measure = $event"
      />
    </div>
    <BlockList :blocks="risk" />
    <FrontierPanel data-jump="Frontier" :result="result" />
    <!-- Last, because these tables grow when the intervals arrive. -->
    <div data-jump="Details"><BlockList :blocks="parts?.details ?? []" /></div>
  </EstimateLayout>
</template>

<style scoped>
/* The verdict on precision is rewritten when the intervals arrive, and may take a line more or less. */
.comparison :deep(.detail) {
  min-height: 2lh;
}
</style>
