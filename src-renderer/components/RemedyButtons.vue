<script setup lang="ts">
import { computed } from 'vue';
import { applyRemedy, type Note } from '@main/shared/notes';
import { useProject } from '../stores/project';
import { useResults } from '../stores/results';
import AppButton from './AppButton.vue';

const props = defineProps<{ note: Note }>();
const store = useProject();
const { data } = useResults().jobs;

const inUse = computed(() => data.value?.assets ?? []);
const remedies = computed(() =>
  props.note.remedies.filter(({ change, leaveOut }) =>
    leaveOut ? leaveOut.length < inUse.value.length : change,
  ),
);
</script>

<template>
  <div v-if="remedies.length > 0" class="actions">
    <AppButton
      v-for="remedy in remedies"
      :key="remedy.label"
      size="tiny"
      :title="remedy.label"
      @click="store.edit((draft) => applyRemedy(draft, remedy, inUse))"
    >
      <span class="label">{{ remedy.label }}</span>
    </AppButton>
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
