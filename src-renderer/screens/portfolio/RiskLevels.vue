<script setup lang="ts">
import { computed } from 'vue';
import { levelCards } from '@main/presentation/portfolio/risk-levels';
import { markChosen } from '@main/shared/settings/start';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useStart } from '../../stores/start';

const store = useProject();
const start = useStart();
const { levels } = start.jobs;
const { data } = useResults().jobs;
const cards = computed(() =>
  levels.value && data.value && !levels.failure ? levelCards(levels.value, data.value) : [],
);

function choose(volatility: number): void {
  store.edit((draft) => {
    draft.portfolio.targetVolatility = volatility;
    markChosen(draft, 'goal', 'level');
  });
}
</script>

<template>
  <div
    v-if="start.hasLevels() && (cards.length > 1 || !levels.value)"
    class="levels"
    role="group"
    aria-label="From cautious to adventurous"
    data-block="risk-levels"
    :aria-busy="levels.busy"
  >
    <button
      v-for="{ volatility, title, holds } in cards"
      :key="volatility"
      class="choice"
      :aria-pressed="volatility === store.settings.portfolio.targetVolatility"
      @click="choose(volatility)"
    >
      <b>{{ title }}</b>
      <span class="muted" :title="holds">{{ holds }}</span>
    </button>
  </div>
</template>

<style scoped>
.levels {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 6px;
  min-height: 46px;
}
</style>
