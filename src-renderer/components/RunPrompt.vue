<script setup lang="ts">
import AppButton from './AppButton.vue';
import type { JobState } from '../stores/job';
import FailurePanel from './FailurePanel.vue';

/** Offers a long run that has not been made, or was made under other settings. */
defineProps<{ job: JobState; action: string; outdated: boolean; needed: boolean }>();
const emit = defineEmits<{ run: [] }>();
</script>

<template>
  <FailurePanel v-if="job.failure" :failure="job.failure" @retry="emit('run')" />
  <div v-if="needed" class="card prompt" :class="{ outdated }">
    <p v-if="outdated">
      The settings have changed. What follows was computed under the earlier ones, and is left out of the
      report.
    </p>
    <p v-else><slot /></p>
    <AppButton type="primary" :disabled="job.busy" @click="emit('run')">{{
      outdated ? 'Run again' : action
    }}</AppButton>
  </div>
</template>

<style scoped>
.prompt {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 24px;
  padding: 18px;
}

.outdated {
  padding: 8px 16px;
  background: var(--warning-wash);
}
</style>
