<script setup lang="ts">
import type { Detection } from '@main/analysis/contract';
import { chosenLabel } from '@main/presentation/data/reading';
import AppButton from '../../components/AppButton.vue';
import SelectField from '../../components/SelectField.vue';
import { setReadOption } from '../../stores/answers';
import { useProject } from '../../stores/project';

defineProps<{ detections: Detection[] }>();
const store = useProject();

function optionsOf(detection: Detection): [string | number, string][] {
  const offered = detection.choices.map(({ value, label }): [string | number, string] => [value, label]);
  return offered.some(([value]) => value === detection.value)
    ? offered
    : [[detection.value, chosenLabel(detection)], ...offered];
}

const override = (detection: Detection, value?: string | number): void =>
  store.edit((draft) => setReadOption(draft, detection, value));
</script>

<template>
  <div class="card" data-block="detections">
    <h2>How the files were read</h2>
    <div v-for="(detection, index) in detections" :key="index" class="detection">
      <span>{{ detection.title }}</span>
      <SelectField
        :label="detection.title"
        hide-label
        :value="detection.value"
        :options="optionsOf(detection)"
        @commit="override(detection, $event)"
      />
      <span class="muted">
        {{ detection.reason }}
        <AppButton
          v-if="detection.overridden"
          size="tiny"
          :aria-label="`Detect again: ${detection.title}`"
          @click="override(detection)"
          >Detect again</AppButton
        >
      </span>
    </div>
  </div>
</template>

<style scoped>
.detection {
  display: grid;
  grid-template-columns: 130px 250px minmax(0, 1fr);
  align-items: center;
  gap: 12px;
  margin-top: 6px;
  overflow-wrap: anywhere;
}
</style>
