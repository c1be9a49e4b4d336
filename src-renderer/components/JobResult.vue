<script setup lang="ts">
import type { JobState } from '../stores/job';
import FailurePanel from './FailurePanel.vue';

/** A job's result is dimmed while a newer one is computed, and hidden when the settings give none. */
defineProps<{ job: JobState & { value?: unknown }; waiting: string }>();
</script>

<template>
  <FailurePanel v-if="job.failure" :failure="job.failure" @retry="job.retry()" />
  <div v-else-if="job.value" class="stack results" :class="{ stale: job.busy }" :aria-busy="job.busy">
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
