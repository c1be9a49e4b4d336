<script setup lang="ts">
import { ref } from 'vue';
import AppButton from '../../components/AppButton.vue';
import JobResult from '../../components/JobResult.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import EstimateSettings from '../../settings/EstimateSettings.vue';
import { useResults } from '../../stores/results';
import ScenarioComparison from './ScenarioComparison.vue';
import ScenarioList from './ScenarioList.vue';
import StressPanel from './StressPanel.vue';

const PARTS = { compare: 'Compare scenarios', stress: 'Stress tests' };
const part = ref<keyof typeof PARTS>('compare');
const { weights, stress } = useResults().jobs;
</script>

<template>
  <ScreenLayout title="Scenarios" :jobs="{ Estimating: weights, 'Replaying the episodes': stress }">
    <div class="row" role="group" aria-label="Part">
      <AppButton
        v-for="(label, key) in PARTS"
        :key="key"
        size="small"
        :type="part === key ? 'primary' : 'default'"
        :aria-pressed="part === key"
        @click="part = key"
        >{{ label }}</AppButton
      >
    </div>
    <!-- The list stays when the settings give no result, since a scenario is the way back. -->
    <ScenarioList v-if="part === 'compare'" />
    <JobResult :job="weights" waiting="Estimating the weights">
      <ScenarioComparison v-if="part === 'compare'" />
      <StressPanel v-else />
    </JobResult>
    <template #settings><EstimateSettings /></template>
  </ScreenLayout>
</template>
