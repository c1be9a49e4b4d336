<script setup lang="ts">
import { Redo2, Undo2 } from '@lucide/vue';
import { describeData } from '@main/presentation/data/reading';
import AppButton from '../components/AppButton.vue';
import { bridge } from '../bridge';
import { useFiles } from '../stores/files';
import { useProject } from '../stores/project';
import { useResults } from '../stores/results';

const store = useProject();
const files = useFiles();
const { data } = useResults().jobs;
</script>

<template>
  <header>
    <strong>{{ store.hasData ? store.name : 'Spectrafolio' }}</strong>
    <span v-if="store.unsaved" class="muted unsaved">Not saved</span>
    <span class="muted summary">{{ data.value && !data.failure ? describeData(data.value) : '' }}</span>
    <AppButton
      size="small"
      quaternary
      aria-label="Undo"
      title="Undo"
      :disabled="!store.canUndo"
      @click="store.undo()"
      ><Undo2 :size="16" aria-hidden="true"
    /></AppButton>
    <AppButton
      size="small"
      quaternary
      aria-label="Redo"
      title="Redo"
      :disabled="!store.canRedo"
      @click="store.redo()"
      ><Redo2 :size="16" aria-hidden="true"
    /></AppButton>
    <AppButton size="small" @click="files.open(bridge.chooseFiles('open'))">Open…</AppButton>
    <AppButton size="small" :disabled="!store.hasData && !store.unsaved" @click="files.save()"
      >Save</AppButton
    >
  </header>
</template>

<style scoped>
header {
  display: flex;
  grid-column: 1 / -1;
  align-items: center;
  gap: 8px;
  padding: 0 14px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
  white-space: nowrap;
}

strong,
.summary {
  overflow: hidden;
  text-overflow: ellipsis;
}

strong {
  max-width: 34%;
}

.summary {
  flex: 1;
  margin-left: 8px;
}

.unsaved {
  padding: 0 7px;
  border: 1px solid var(--line);
  border-radius: 10px;
}
</style>
