<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';

/** `commit` returns whether the text was taken. `isFresh` text has replaced the cell's, and arrows then leave it. */
const props = defineProps<{
  label: string;
  start: string;
  isFresh: boolean;
  problem?: string;
  commit: (text: string) => boolean;
}>();
const emit = defineEmits<{ leave: [rows: number, columns: number] }>();
const input = useTemplateRef('input');
const text = ref(props.start);

onMounted(() => {
  input.value?.focus({ preventScroll: true });
  if (!props.isFresh) input.value?.select();
});

function pressed(event: KeyboardEvent): void {
  const step = event.shiftKey ? -1 : 1;
  const moves: Record<string, [number, number] | false> = {
    Enter: [step, 0],
    Tab: [0, step],
    ArrowDown: [1, 0],
    ArrowUp: [-1, 0],
    ArrowRight: props.isFresh && [0, 1],
    ArrowLeft: props.isFresh && [0, -1],
    Escape: [0, 0],
  };
  const move = moves[event.key];
  if (!move || event.isComposing) return;
  event.preventDefault();
  if (event.key === 'Escape' || props.commit(text.value)) emit('leave', ...move);
}

defineExpose({ finish: (): boolean => props.commit(text.value) });
</script>

<template>
  <input
    ref="input"
    v-model="text"
    type="text"
    data-pending="true"
    :aria-label="label"
    :aria-invalid="problem ? true : undefined"
    @keydown="pressed"
    @blur="commit(text)"
  />
</template>

<style scoped>
input[type='text'] {
  position: absolute;
  height: 100%;
  min-height: 0;
  border-radius: 0;
  inset: 0;
  text-align: inherit;
}

input[type='text']:focus-visible {
  outline-offset: -2px;
}
</style>
