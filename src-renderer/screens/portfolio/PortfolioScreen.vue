<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed, ref } from 'vue';
import { portfolioBlocks, riskSharesChart, solverTable } from '@main/shared/presentation/sections/portfolio';
import BlockList from '../../components/BlockList.vue';
import SelectField from '../../components/SelectField.vue';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import HazardNotes from '../data/HazardNotes.vue';
import EstimateLayout from '../EstimateLayout.vue';
import FrontierPanel from './FrontierPanel.vue';

const shell = useShell();
const { estimate } = storeToRefs(useResults());
const measure = ref<'variance' | 'shortfall'>('variance');
const blocks = computed(() => (estimate.value ? portfolioBlocks(estimate.value, shell.look) : []));
const risk = computed(() =>
  estimate.value ? [riskSharesChart(estimate.value, shell.look, measure.value)] : [],
);
</script>

<template>
  <EstimateLayout v-slot="{ result }" title="Portfolio">
    <BlockList :blocks="blocks.slice(0, 1)" />
    <HazardNotes />
    <BlockList :blocks="blocks.slice(1)" />
    <div class="toolbar">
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
    <FrontierPanel :result="result" />
    <BlockList :blocks="solverTable(result)" />
  </EstimateLayout>
</template>
