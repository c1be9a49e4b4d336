<script setup lang="ts">
import { ref, watch } from 'vue';
import type { AssetRegister } from '@main/shared/register/register';
import { parseView, type ParsedView } from '@main/shared/parse-view';
import FormField from '../../components/FormField.vue';

/** `sentence` is empty for a view that is yet to be written. */
const props = defineProps<{ label: string; sentence: string; names: AssetRegister; placeholder?: string }>();
const emit = defineEmits<{ commit: [view: ParsedView] }>();

const CHARACTERS_PER_LINE = 38;
const MOST_LINES = 5;
const text = ref(props.sentence);
const problem = ref<string>();

function restore(): void {
  text.value = props.sentence;
  problem.value = undefined;
}
watch(() => props.sentence, restore);

function commit(): void {
  if (text.value.trim() === props.sentence) return restore();
  const view = parseView(text.value, props.names);
  if ('problem' in view) problem.value = view.problem;
  else {
    emit('commit', view);
    restore();
  }
}
</script>

<template>
  <FormField v-slot="{ control }" :label="label" :problem="problem" :hide-label="sentence !== ''">
    <textarea
      v-model="text"
      v-bind="control"
      spellcheck="false"
      :rows="Math.min(MOST_LINES, Math.ceil((text || placeholder || ' ').length / CHARACTERS_PER_LINE))"
      :placeholder="placeholder"
      @keydown.enter.prevent="commit"
      @keydown.esc="restore"
      @blur="commit"
    />
  </FormField>
</template>

<style scoped>
textarea {
  resize: none;
}

textarea[aria-invalid='true'] {
  border-color: var(--danger);
}
</style>
