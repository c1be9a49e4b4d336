<script setup lang="ts">
import { computed, onBeforeUnmount, ref } from 'vue';
import { timeLeft } from '@main/presentation/format';
import AppButton from './AppButton.vue';
import type { JobState } from '../stores/job';

const props = defineProps<{ job: JobState; label: string }>();

/** Most jobs end sooner than this, and a flash of progress would only distract. */
const QUIET_MILLISECONDS = 300;
const now = ref(Date.now());
const clock = setInterval(() => props.job.busy && (now.value = Date.now()), 100);
onBeforeUnmount(() => clearInterval(clock));
const elapsed = computed(() => now.value - props.job.startedAt);
</script>

<template>
  <div v-if="job.busy && elapsed > QUIET_MILLISECONDS" class="progress card">
    <span>{{ job.progress?.stage ?? label }}… {{ timeLeft(job.progress?.fraction ?? 0, elapsed) }}</span>
    <progress v-if="job.progress" :value="job.progress.fraction" :aria-label="label" />
    <progress v-else :aria-label="label" />
    <AppButton size="small" @click="job.cancel()">Cancel</AppButton>
  </div>
</template>

<style scoped>
.progress {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 160px auto;
  align-items: center;
  gap: 12px;
  padding: 8px 14px;
  box-shadow: 0 4px 18px #0003;
}

progress {
  accent-color: var(--accent);
}
</style>
