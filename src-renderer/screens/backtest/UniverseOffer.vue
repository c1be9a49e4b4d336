<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { changingUniverseOffer } from '@main/shared/presentation/sections/backtest-universe';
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
  void backtestRun.run(store.basis);
}
</script>

<template>
  <div v-if="offer" class="card offer">
    <p>{{ offer }}</p>
    <NButton @click="accept">Run with a changing universe</NButton>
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
