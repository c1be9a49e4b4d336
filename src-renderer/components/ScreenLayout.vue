<script setup lang="ts">
import { computed } from 'vue';
import { useFiles } from '../stores/files';
import type { JobState } from '../stores/job';
import { useProject } from '../stores/project';
import { useShell } from '../stores/shell';
import { useStart } from '../stores/start';
import JobProgress from './JobProgress.vue';

/** `jobs` are those whose progress the screen shows, by what they do. Only the first that is busy is shown. */
const props = defineProps<{ title: string; jobs?: Record<string, JobState> }>();
const shell = useShell();
const { trial, exporting } = useFiles().jobs;
const { suggesting } = useStart().jobs;
const store = useProject();
const busy = computed(() =>
  Object.entries({
    'Reading the files': trial,
    Exporting: exporting,
    'Choosing a start': suggesting,
    ...props.jobs,
  }).find(([, job]) => job.busy),
);
</script>

<template>
  <div class="screen">
    <main>
      <div
        id="results"
        class="scroller stack"
        tabindex="-1"
        :aria-busy="store.awaitedSuggestion !== undefined"
      >
        <h1 class="visually-hidden">{{ title }}</h1>
        <slot />
      </div>
      <div class="floating stack" role="status">
        <JobProgress v-if="busy" :job="busy[1]" :label="busy[0]" />
        <p v-if="shell.notice" class="card notice">{{ shell.notice }}</p>
      </div>
    </main>
    <aside v-if="$slots.settings" id="settings" aria-label="Settings" tabindex="-1">
      <slot name="settings" />
    </aside>
  </div>
</template>

<style scoped>
.screen {
  display: flex;
  min-width: 0;
  min-height: 0;
}

main {
  position: relative;
  min-width: 0;
  flex: 1;
}

.scroller {
  position: relative;
  height: 100%;
  gap: 12px;
  padding: 14px 16px 64px;
  overflow-y: auto;
}

.scroller > :deep(*) {
  flex-shrink: 0;
}

.floating {
  position: absolute;
  z-index: 5;
  right: 40px;
  bottom: 14px;
  left: 30px;
  max-width: 640px;
  margin: auto;
}

.notice {
  align-self: center;
  padding: 8px 16px;
  border: 0;
  background: var(--text);
  color: var(--surface);
  overflow-wrap: anywhere;
}

aside {
  position: relative;
  width: 304px;
  flex: none;
  overflow-y: auto;
  border-left: 1px solid var(--line);
  background: var(--surface);
}

aside > :deep(*) {
  padding: 12px 14px;
  border-bottom: 1px solid var(--line);
}

aside :deep(h2) {
  font-size: 13px;
}
</style>
