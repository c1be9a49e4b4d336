<script setup lang="ts">
import { computed, type Component } from 'vue';
import { exposureBlocks } from '@main/presentation/ahead/exposures';
import { forecastBlocks } from '@main/presentation/ahead/forecast';
import { projectionBlocks, wealthTable } from '@main/presentation/ahead/projection';
import { shockBlocks } from '@main/presentation/ahead/shocks';
import { stressBlocks } from '@main/presentation/ahead/stress';
import { currencyBlocks } from '@main/presentation/portfolio/origins';
import type { Block } from '@main/presentation/blocks';
import AppButton from '../../components/AppButton.vue';
import BlockList from '../../components/BlockList.vue';
import JobResult from '../../components/JobResult.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import MandateSettings from '../../settings/MandateSettings.vue';
import { useResults, type RiskPart } from '../../stores/results';
import { useShell } from '../../stores/shell';
import FactorSettings from './FactorSettings.vue';
import ForecastSettings from './ForecastSettings.vue';
import PlanSettings from './PlanSettings.vue';
import ShockSettings from './ShockSettings.vue';
import StressSettings from './StressSettings.vue';

interface Part {
  label: string;
  waiting: string;
  settings: Component;
  blocks(): Block[] | undefined;
  /** What comes first, and needs only the weights. */
  leading?(): Block[];
  /** What to do while there is nothing to show. */
  prompt?: string;
}

const shell = useShell();
const results = useResults();
const { weights, forecast, projection, exposures, shocks, stress } = results.jobs;

const PARTS: Record<RiskPart, Part> = {
  forecast: {
    label: 'Forecast',
    waiting: 'Forecasting the risk',
    settings: ForecastSettings,
    blocks: () => forecast.value && forecastBlocks(forecast.value, shell.look),
  },
  projection: {
    label: 'Projection',
    waiting: 'Projecting wealth',
    settings: PlanSettings,
    blocks: () => projection.value && projectionBlocks(projection.value, shell.look),
  },
  exposures: {
    label: 'Exposures',
    waiting: 'Measuring the exposures',
    settings: FactorSettings,
    blocks: () => exposures.value && exposureBlocks(exposures.value, shell.look),
    leading: () => (results.estimate ? currencyBlocks(results.estimate, shell.look) : []),
    prompt:
      'To see what drives the risk, choose a file of factors, such as one of Kenneth French’s, or tick some columns of your data.',
  },
  shocks: {
    label: 'Shocks',
    waiting: 'Applying the shocks',
    settings: ShockSettings,
    blocks: () => shocks.value && shockBlocks(shocks.value, shell.look),
    prompt:
      'Add a shock: say how one or more assets or factors move, and all else follows as it usually has.',
  },
  stress: {
    label: 'Stress tests',
    waiting: 'Replaying the episodes',
    settings: StressSettings,
    blocks: () =>
      stress.value && results.estimate && stressBlocks(stress.value, results.estimate, shell.look),
  },
};

const part = computed(() => PARTS[results.riskPart]);
const job = computed(() => results.jobs[results.riskPart]);
const blocks = computed(() => part.value.blocks() ?? []);
const tables = computed(() => (projection.value ? [wealthTable(projection.value)] : []));
</script>

<template>
  <ScreenLayout title="Risk" :jobs="{ Estimating: weights, [part.waiting]: job }">
    <div class="row" role="group" aria-label="Part">
      <AppButton
        v-for="({ label }, key) in PARTS"
        :key="key"
        size="small"
        :type="results.riskPart === key ? 'primary' : 'default'"
        :aria-pressed="results.riskPart === key"
        @click="results.riskPart = key"
        >{{ label }}</AppButton
      >
    </div>
    <JobResult :job="weights" waiting="Estimating the weights">
      <BlockList :blocks="part.leading?.() ?? []" />
      <JobResult :key="results.riskPart" :job="job" :waiting="part.waiting">
        <BlockList :blocks="blocks" :tables="tables" />
        <p v-if="blocks.length === 0" class="card prompt">{{ part.prompt }}</p>
      </JobResult>
    </JobResult>
    <template #settings>
      <component :is="part.settings" />
      <MandateSettings />
    </template>
  </ScreenLayout>
</template>

<style scoped>
.prompt {
  padding: 56px;
  text-align: center;
}
</style>
