<script setup lang="ts">
import { computed } from 'vue';
import { percent } from '@main/presentation/format';
import { markChosen } from '@main/shared/settings/start';
import { percentText } from '@main/shared/wording';
import { useProject } from '../../stores/project';
import { useStart } from '../../stores/start';

const store = useProject();
const start = useStart();
const { levels } = start.jobs;
const cards = computed(() => (levels.failure ? [] : (levels.value ?? [])));

function choose(volatility: number): void {
  store.edit((draft) => {
    draft.portfolio.targetVolatility = volatility;
    markChosen(draft, 'goal', 'level');
  });
}
</script>

<template>
  <div
    v-if="start.hasLevels() && (cards.length > 1 || !(levels.value || levels.failure))"
    class="levels"
    role="group"
    aria-label="From cautious to adventurous"
    data-block="risk-levels"
    :aria-busy="levels.busy"
  >
    <button
      v-for="{ volatility, worstFall } in cards"
      :key="volatility"
      class="choice"
      :aria-pressed="volatility === store.settings.portfolio.targetVolatility"
      @click="choose(volatility)"
    >
      <b>{{ percentText(volatility, 1) }} volatility</b>
      <span v-if="worstFall !== undefined" class="muted">Worst past fall {{ percent(worstFall, 0) }}</span>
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
