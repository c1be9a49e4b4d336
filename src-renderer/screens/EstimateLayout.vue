<script setup lang="ts">
import { storeToRefs } from 'pinia';
import type { EstimateResult } from '@main/analysis/contract';
import FailurePanel from '../components/FailurePanel.vue';
import JobResult from '../components/JobResult.vue';
import ScreenLayout from '../components/ScreenLayout.vue';
import EstimateSettings from '../settings/EstimateSettings.vue';
import { useResults } from '../stores/results';

/** The frame of the three screens that show one estimate. */
defineProps<{ title: string }>();
defineSlots<{ above(): unknown; default(props: { result: EstimateResult }): unknown }>();
const { weights, intervals, frontier } = useResults().jobs;
const { estimate } = storeToRefs(useResults());
</script>

<template>
  <ScreenLayout
    :title="title"
    :jobs="{ Estimating: weights, 'Finding the intervals': intervals, 'Tracing the frontier': frontier }"
  >
    <slot name="above" />
    <JobResult :job="weights" waiting="Estimating the weights">
      <FailurePanel v-if="intervals.failure" :failure="intervals.failure" @retry="intervals.retry()" />
      <div
        v-if="estimate"
        class="stack estimate"
        :aria-busy="(estimate.pending || intervals.busy) && !intervals.failure"
      >
        <slot :result="estimate" />
      </div>
    </JobResult>
    <template #settings><EstimateSettings /></template>
  </ScreenLayout>
</template>

<style scoped>
.estimate {
  gap: 12px;
}
</style>
