<script setup lang="ts">
import { computed } from 'vue';
import { ask, assumptionOf, isAsked, QUESTIONS, type Question } from '@main/presentation/questions';
import { startingPoint } from '@main/presentation/settings/mandate';
import { hasHoldings } from '@main/shared/holdings/book';
import AppButton from '../../components/AppButton.vue';
import { useProject } from '../../stores/project';
import { useShell } from '../../stores/shell';
import { useAssetView } from '../assets/view';

const store = useProject();
const shell = useShell();
const view = useAssetView();
const isHeld = computed(() => hasHoldings(store.settings.holdings));
const why = computed(() => startingPoint(store.settings));

async function loadHoldings(): Promise<void> {
  view.showsHoldings = true;
  shell.screen = 'assets';
}

async function choose(question: Question): Promise<void> {
  if (question.needsHoldings && !isHeld.value) await loadHoldings();
  if (!question.needsHoldings || isHeld.value) store.edit((draft) => ask(question, draft));
}
</script>

<template>
  <section class="stack" aria-label="Your question" data-block="questions">
    <div class="choices">
      <button
        v-for="question in QUESTIONS"
        :key="question.label"
        class="choice"
        :aria-pressed="isAsked(question, store.settings)"
        @click="choose(question)"
      >
        <b>{{ question.label }}</b>
        <span class="muted">{{ assumptionOf(question, store.settings) }}</span>
      </button>
    </div>
    <div v-if="why || !isHeld" class="why">
      <p class="muted">{{ why }}</p>
      <AppButton v-if="!isHeld" size="small" @click="loadHoldings">Load my holdings…</AppButton>
    </div>
  </section>
</template>

<style scoped>
section {
  gap: 8px;
}

.choices {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 6px;
}

.why {
  display: flex;
  gap: 16px;
  align-items: center;
  justify-content: space-between;
}
</style>
