<script setup lang="ts" generic="const Value extends string | number | undefined">
import FormField from './FormField.vue';

const props = defineProps<{
  label: string;
  value: Value;
  options: readonly (readonly [Value, string])[];
  hint?: string;
  hideLabel?: boolean;
}>();
const emit = defineEmits<{ commit: [value: Value] }>();

const selected = (): number => props.options.findIndex(([value]) => value === props.value);

function choose(event: Event): void {
  const select = event.target as HTMLSelectElement;
  const [value] = props.options[select.selectedIndex];
  // It shows the setting, which may refuse the choice, as when a file dialog is cancelled.
  select.selectedIndex = selected();
  emit('commit', value);
}
</script>

<template>
  <FormField v-slot="{ control }" :label="label" :hint="hint" :hide-label="hideLabel">
    <select v-bind="control" :value="selected()" @change="choose">
      <option v-for="([, text], index) in options" :key="index" :value="index">{{ text }}</option>
    </select>
  </FormField>
</template>
