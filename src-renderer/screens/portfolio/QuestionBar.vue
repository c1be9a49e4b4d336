<script setup lang="ts">
import { computed, watch } from 'vue';
import { ask, assumptionOf, isAsked, QUESTIONS, type Question } from '@main/presentation/questions';
import { startingPoint } from '@main/presentation/settings/mandate';
import { hasHoldings } from '@main/shared/holdings/book';
import { useProject } from '../../stores/project';
import { useTableLoader } from '../assets/load-table';
import LoadHoldingsButton from '../assets/LoadHoldingsButton.vue';

const store = useProject();
const loader = useTableLoader();
const isHeld = computed(() => hasHoldings(store.settings.holdings));
const why = computed(() => startingPoint(store.settings));

/** A question about the holdings that was asked before there were any. */
let waiting: Question | undefined;
function answerWaiting(): void {
  const question = waiting;
  waiting = undefined;
  if (question && isHeld.value) store.edit((draft) => ask(question, draft));
}
// A statement may be reviewed before it is loaded.
watch(
  () => loader.reviewing === undefined,
  (isDone) => isDone && answerWaiting(),
);

async function choose(question: Question): Promise<void> {
  if (!question.needsHoldings || isHeld.value) return store.edit((draft) => ask(question, draft));
  waiting = question;
  await loader.loadHoldings();
  if (!loader.reviewing) answerWaiting();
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
      <LoadHoldingsButton v-if="!isHeld">Load my holdings…</LoadHoldingsButton>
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
