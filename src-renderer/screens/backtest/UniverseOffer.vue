<script setup lang="ts">
import { computed } from 'vue';
import { changingUniverseOffer } from '@main/presentation/backtest/universe';
import AppButton from '../../components/AppButton.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';

const store = useProject();
const shell = useShell();
const { data, backtestRun } = useResults().jobs;

const offer = computed(() => {
  const reading = data.failure ? data.failure.partial : data.value?.reading;
  return changingUniverseOffer(reading?.coverage ?? [], store.settings);
});

function accept(): void {
  store.edit(({ backtest }) => (backtest.universe = 'changing'));
  shell.screen = 'backtest';
  void backtestRun.run(store.inputs);
}
</script>

<template>
  <div v-if="offer" class="card offer">
    <p>{{ offer }}</p>
    <AppButton @click="accept">Run with a changing universe</AppButton>
  </div>
</template>

<style scoped>
.offer {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 16px;
}
</style>
