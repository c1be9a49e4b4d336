<script setup lang="ts">
import { computed } from 'vue';
import { foldNotes } from '@main/presentation/cautions/rank';
import type { Note } from '@main/shared/notes';
import { counted } from '@main/shared/wording';
import NoteList from './NoteList.vue';

/** The few cautions that matter most, and all other notes behind one line. */
const props = defineProps<{ notes: Note[] }>();
const parts = computed(() => foldNotes(props.notes));
const tally = computed(() => {
  const { shown, folded } = parts.value;
  const cautions = folded.filter(({ severity }) => severity === 'warning').length;
  const counts = [
    shown.length === 0 && 'No cautions',
    cautions > 0 && counted(cautions, 'more caution'),
    folded.length > cautions && counted(folded.length - cautions, 'note'),
  ];
  return counts.filter(Boolean).join(', ');
});
</script>

<template>
  <NoteList v-if="parts.shown.length > 0" :notes="parts.shown" aria-label="Cautions" data-block="cautions" />
  <details v-if="parts.folded.length > 0" data-block="notes">
    <summary class="card">{{ tally }}</summary>
    <NoteList :notes="parts.folded" />
  </details>
</template>

<style scoped>
summary {
  padding-block: 7px;
  color: var(--muted);
  cursor: pointer;
}

details[open] summary {
  margin-bottom: 8px;
}
</style>
