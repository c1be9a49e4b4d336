<script setup lang="ts">
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';

withDefaults(defineProps<{ title: string; width?: number; role?: 'alertdialog' }>(), {
  width: 540,
  role: undefined,
});
const emit = defineEmits<{ close: [] }>();
const dialog = useTemplateRef('dialog');
const id = useId();

onMounted(() => dialog.value?.showModal());
// Closing, rather than just removing it, returns the focus to where it was.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog
    ref="dialog"
    :role="role"
    :aria-labelledby="id"
    :style="{ width: `${width}px` }"
    @cancel.prevent="emit('close')"
  >
    <h2 :id="id">{{ title }}</h2>
    <div class="content stack"><slot /></div>
    <div class="row actions"><slot name="actions" /></div>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  gap: 12px;
  padding: 18px 20px;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--surface);
  box-shadow: 0 16px 48px #0005;
  color: inherit;
}

dialog::backdrop {
  background: #0a101899;
}

h2 {
  font-size: 16px;
}

.content {
  margin: -4px;
  padding: 4px;
  overflow: auto;
  overflow-wrap: anywhere;
}

.actions {
  justify-content: flex-end;
}
</style>
