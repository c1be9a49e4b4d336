<script setup lang="ts">
import { onBeforeUnmount, ref, watch } from 'vue';
import FormField from './FormField.vue';

const props = defineProps<{
  label: string;
  value: string;
  hint?: string;
  placeholder?: string;
  hideLabel?: boolean;
  multiline?: boolean;
  suffix?: string;
  /** What is wrong with the text, if anything. Text with a problem is never committed. */
  check?: (text: string) => string | undefined;
  /** Whether two spellings mean the same value, so that the user's own is left alone. */
  same?: (text: string, value: string) => boolean;
}>();
const emit = defineEmits<{ commit: [text: string] }>();

const TYPING_PAUSE = 600;
const text = ref(props.value);
const problem = ref<string>();
let timer: ReturnType<typeof setTimeout> | undefined;

const isShown = (value: string): boolean => text.value === value || Boolean(props.same?.(text.value, value));

watch(
  () => props.value,
  (value) => {
    if (!isShown(value)) text.value = value;
    problem.value = undefined;
  },
);

/** A pause in typing commits valid text; only leaving the field, or Enter, complains about invalid text. */
function commit(complain: boolean): void {
  clearTimeout(timer);
  timer = undefined;
  const found = props.check?.(text.value);
  if (complain || !found) problem.value = found;
  if (!found && !isShown(props.value)) emit('commit', text.value);
}

function typed(event: Event): void {
  text.value = (event.target as HTMLInputElement).value;
  clearTimeout(timer);
  timer = setTimeout(() => commit(false), TYPING_PAUSE);
}

onBeforeUnmount(() => timer && commit(false));
</script>

<template>
  <FormField v-slot="{ control }" :label="label" :hint="hint" :problem="problem" :hide-label="hideLabel">
    <textarea
      v-if="multiline"
      v-bind="control"
      rows="5"
      :value="text"
      :placeholder="placeholder"
      @input="typed"
      @change="commit(true)"
    />
    <div v-else class="box">
      <input
        v-bind="control"
        type="text"
        :value="text"
        :placeholder="placeholder"
        :class="{ suffixed: suffix }"
        :data-pending="text !== value && !same?.(text, value)"
        @input="typed"
        @blur="commit(true)"
        @keydown.enter="commit(true)"
      />
      <span v-if="suffix" class="suffix muted" aria-hidden="true">{{ suffix }}</span>
    </div>
  </FormField>
</template>

<style scoped>
textarea {
  resize: vertical;
}

.box {
  position: relative;
}

input.suffixed {
  padding-right: 24px;
}

.suffix {
  position: absolute;
  top: 6px;
  right: 7px;
}
</style>
