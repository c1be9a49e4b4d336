<script setup lang="ts">
import type { EstimateResult } from '@main/analysis/contract';
import JobResult from '../components/JobResult.vue';
import ScreenLayout from '../components/ScreenLayout.vue';
import EstimateSettings from '../settings/EstimateSettings.vue';
import { useResults } from '../stores/results';

/** The frame of the three screens that show one estimate. */
defineProps<{ title: string }>();
defineSlots<{ default(props: { result: EstimateResult }): unknown }>();
const { estimate, frontier } = useResults().jobs;
</script>

<template>
  <ScreenLayout :title="title" :jobs="{ Estimating: estimate, 'Tracing the frontier': frontier }">
    <JobResult :job="estimate" waiting="Estimating the weights">
      <slot v-if="estimate.value" :result="estimate.value" />
    </JobResult>
    <template #settings><EstimateSettings /></template>
  </ScreenLayout>
</template>
