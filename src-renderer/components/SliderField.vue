<script setup lang="ts">
import FormField from './FormField.vue';

defineProps<{
  label: string;
  value: number;
  text: string;
  min: number;
  max: number;
  step: number;
  hint?: string;
}>();
const emit = defineEmits<{ commit: [value: number] }>();
</script>

<template>
  <FormField v-slot="{ control }" :label="label" :hint="hint">
    <div class="slider">
      <input
        v-bind="control"
        type="range"
        :min="min"
        :max="max"
        :step="step"
        :value="value"
        :aria-valuetext="text"
        @input="emit('commit', ($event.target as HTMLInputElement).valueAsNumber)"
      />
      <span aria-hidden="true">{{ text }}</span>
    </div>
  </FormField>
</template>

<style scoped>
.slider {
  display: grid;
  min-height: 28px;
  grid-template-columns: minmax(0, 1fr) 44px;
  align-items: center;
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
