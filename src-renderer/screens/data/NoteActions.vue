<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { Note } from '@main/analysis/contract';
import { leaveOut, makeBenchmark } from '../../stores/answers';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';

const props = defineProps<{ note: Note }>();
const store = useProject();
const { data } = useResults().jobs;

const answers = computed(() => {
  const { limitingAssets, hazard } = props.note;
  const selected = data.value?.assets ?? [];
  const removals = (hazard?.droppable ?? [limitingAssets ?? []])
    .filter((assets) => assets.length > 0 && assets.length < selected.length)
    .map((assets) => leaveOut(assets, selected));
  return hazard?.benchmark === undefined ? removals : [...removals, makeBenchmark(hazard.benchmark)];
});
</script>

<template>
  <div v-if="answers.length > 0" class="actions">
    <NButton
      v-for="{ label, apply } in answers"
      :key="label"
      size="tiny"
      :title="label"
      @click="store.edit(apply)"
    >
      <span class="label">{{ label }}</span>
    </NButton>
  </div>
</template>

<style scoped>
.actions {
  display: flex;
  flex-direction: column;
  gap: 4px;
}

.label {
  max-width: 220px;
  overflow: hidden;
  line-height: 1.4;
  text-overflow: ellipsis;
}
</style>
