<script setup lang="ts">
import JobResult from '../../components/JobResult.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import EstimateSettings from '../../settings/EstimateSettings.vue';
import { useResults } from '../../stores/results';
import ScenarioComparison from './ScenarioComparison.vue';
import ScenarioList from './ScenarioList.vue';

const { weights } = useResults().jobs;
</script>

<template>
  <ScreenLayout title="Scenarios" :jobs="{ Estimating: weights }">
    <!-- The list stays when the settings give no result, since a scenario is the way back. -->
    <ScenarioList />
    <JobResult :job="weights" waiting="Estimating the weights"><ScenarioComparison /></JobResult>
    <template #settings><EstimateSettings /></template>
  </ScreenLayout>
</template>
