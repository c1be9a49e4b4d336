<script setup lang="ts">
import { flip, offset, shift, useFloating } from '@floating-ui/vue';
import { onBeforeUnmount, ref, useTemplateRef, watch } from 'vue';

defineProps<{ hint?: string }>();
const term = useTemplateRef('term');
const tip = useTemplateRef('tip');
const isShown = ref(false);

const DELAY = 300;
const MARGIN = 8;
let timer: ReturnType<typeof setTimeout> | undefined;

function showSoon(): void {
  timer = setTimeout(() => (isShown.value = true), DELAY);
}

function hide(): void {
  clearTimeout(timer);
  isShown.value = false;
}

const { floatingStyles } = useFloating(term, tip, {
  placement: 'top',
  strategy: 'fixed',
  middleware: [offset(MARGIN), flip({ padding: MARGIN, crossAxis: false }), shift({ padding: MARGIN })],
});
// A popover is drawn over dialogs, and is not clipped by what scrolls.
watch(tip, (element) => element?.showPopover(), { flush: 'post' });
onBeforeUnmount(hide);
</script>

<template>
  <span v-if="hint" ref="term" class="term" @mouseenter="showSoon" @mouseleave="hide" @mousedown="hide">
    <slot />
    <Teleport v-if="isShown" to="body">
      <div ref="tip" class="tip" popover="manual" role="tooltip" :style="floatingStyles">{{ hint }}</div>
    </Teleport>
  </span>
  <span v-else><slot /></span>
</template>

<style scoped>
.term {
  text-decoration: underline dotted var(--control);
  text-underline-offset: 3px;
}

.tip {
  width: max-content;
  max-width: 300px;
  margin: 0;
  padding: 7px 11px;
  border: 0;
  border-radius: 6px;
  background: var(--text);
  color: var(--surface);
  inset: 0 auto auto 0;
  pointer-events: none;
}
</style>
