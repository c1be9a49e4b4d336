<script setup lang="ts">
import { computed } from 'vue';
import type { Note } from '@main/analysis/contract';
import { notesBlock } from '@main/presentation/blocks';
import { counted } from '@main/shared/wording';
import BlockList from '../../components/BlockList.vue';

/** One line high until it is opened, so that notes neither bury the result nor move it when more arrive. */
const props = defineProps<{ notes: Note[] }>();
const warnings = computed(() => props.notes.filter(({ severity }) => severity === 'warning'));
const tally = computed(() => {
  const cautions = warnings.value.length;
  const others = props.notes.length - cautions;
  return (
    (cautions > 0 ? counted(cautions, 'caution') : 'No cautions') +
    (others > 0 ? `, ${counted(others, 'note')}` : '')
  );
});
</script>

<template>
  <details data-block="notes">
    <summary class="card" :class="{ warning: warnings.length > 0 }">
      {{ tally }}<span class="first">{{ warnings[0]?.text }}</span>
    </summary>
    <BlockList :blocks="notesBlock(notes)" />
  </details>
</template>

<style scoped>
summary {
  padding: 7px 16px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.warning {
  background: var(--warning-wash);
}

.first {
  margin-left: 10px;
  font-weight: 400;
}

[open] .first {
  display: none;
}

details > summary + * {
  margin-top: 4px;
}
</style>
