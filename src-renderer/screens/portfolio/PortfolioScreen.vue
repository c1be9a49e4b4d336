<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed, ref } from 'vue';
import { answerNotes } from '@main/presentation/cautions/answer-notes';
import { bindingTable } from '@main/presentation/portfolio/binding';
import { comparisonTable } from '@main/presentation/portfolio/comparison';
import type { Block } from '@main/presentation/blocks';
import { breachFinding } from '@main/presentation/portfolio/findings';
import { reviewBlocks } from '@main/presentation/review/review';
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
import EstimateLayout from '../EstimateLayout.vue';
import CopyCommand from './CopyCommand.vue';
import FoldedNotes from '../../components/FoldedNotes.vue';
import FrontierPanel from './FrontierPanel.vue';
import LeadCard from './LeadCard.vue';
import QuestionBar from './QuestionBar.vue';
import RiskLevels from './RiskLevels.vue';

const store = useProject();
const shell = useShell();
const { data, intervals } = useResults().jobs;
const { estimate } = storeToRefs(useResults());
const measure = ref<'variance' | 'shortfall'>('variance');

// Room is kept for the intervals only while they are really on their way.
const isAwaiting = computed(() => store.settings.portfolio.errors !== 'none' && !intervals.failure);
const parts = computed(() => {
  if (!estimate.value) return undefined;
  const result = { ...estimate.value, pending: estimate.value.pending && isAwaiting.value };
  return {
    notes: answerNotes(result, data.value?.reading.notes ?? [], store.settings),
    comparison: [comparisonFinding(result), comparisonTable(result, shell.look)],
    weights: [weightsChart(result, shell.look), holdingsTable(result, shell.look)],
    details: [...bindingTable(result, shell.look), ...sensitivityTable(result), ...solverTable(result)],
  };
});
const review = computed(() => (estimate.value ? reviewBlocks(estimate.value, store.settings) : []));
const breach = computed((): Block[] => {
  const text = estimate.value && breachFinding(estimate.value);
  return text ? [{ kind: 'finding', text }] : [];
});
const risk = computed(() =>
  estimate.value ? [riskSharesChart(estimate.value, shell.look, measure.value)] : [],
);
</script>

<template>
  <EstimateLayout title="Portfolio">
    <template #above>
      <QuestionBar />
      <RiskLevels />
    </template>
    <template #default="{ result }">
      <JumpBar v-if="!result.isReview"><CopyCommand /></JumpBar>
      <div class="stack" data-jump="Summary">
        <BlockList v-if="result.isReview" :blocks="review" />
        <template v-else>
          <BlockList :blocks="breach" />
          <LeadCard :result="result" />
        </template>
        <FoldedNotes :notes="parts?.notes ?? []" />
      </div>
      <template v-if="!result.isReview">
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
      </template>
    </template>
  </EstimateLayout>
</template>

<style scoped>
/* The verdict on precision is rewritten when the intervals arrive, and may take a line more or less. */
.comparison :deep(.detail) {
  min-height: 2lh;
}
</style>
