<script setup lang="ts">
import { shallowRef, watch } from 'vue';
import type { JobState } from '../stores/job';
import FailurePanel from './FailurePanel.vue';

/** A job's result is dimmed while a newer one is computed, and hidden when the settings give none. */
const props = defineProps<{ job: JobState & { value?: unknown }; waiting: string }>();

/** Most results come sooner. The delay in CSS alone would still have the page painted again, as a layer of its own. */
const UNDIMMED_MILLISECONDS = 120;
const isDimmed = shallowRef(props.job.busy);
watch(
  () => props.job.busy,
  (busy, _, onCleanup) => {
    isDimmed.value = false;
    const timer = busy ? setTimeout(() => (isDimmed.value = true), UNDIMMED_MILLISECONDS) : undefined;
    onCleanup(() => clearTimeout(timer));
  },
);
</script>

<template>
  <FailurePanel v-if="job.failure" :failure="job.failure" @retry="job.retry()" />
  <div v-else-if="job.value" class="stack results" :class="{ stale: isDimmed }" :aria-busy="job.busy">
    <slot />
  </div>
  <p v-else class="card muted waiting" aria-busy="true">{{ waiting }}…</p>
</template>

<style scoped>
.results {
  gap: 12px;
}

.waiting {
  padding: 56px;
  text-align: center;
}
</style>
