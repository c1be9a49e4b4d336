<script setup lang="ts">
import { Info, TriangleAlert } from '@lucide/vue';
import type { Note } from '@main/analysis/contract';
import RemedyButtons from './RemedyButtons.vue';

defineProps<{ notes: Note[] }>();
</script>

<template>
  <ul class="card notes" aria-label="Notes">
    <li v-for="(note, index) in notes" :key="index" :class="note.severity">
      <TriangleAlert v-if="note.severity === 'warning'" :size="15" role="img" aria-label="Warning" />
      <Info v-else :size="15" aria-hidden="true" />
      <span>{{ note.text }}</span>
      <RemedyButtons :note="note" />
    </li>
  </ul>
</template>

<style scoped>
.notes {
  margin: 0;
  padding: 0;
  overflow: hidden;
  list-style: none;
}

li {
  display: flex;
  align-items: flex-start;
  gap: 9px;
  padding: 7px 16px;
}

svg {
  flex: none;
  margin-top: 2px;
  color: var(--muted);
}

span {
  flex: 1;
  overflow-wrap: anywhere;
}

.warning {
  background: var(--warning-wash);
}

.warning svg {
  color: var(--warning);
}
</style>
