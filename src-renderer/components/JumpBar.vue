<script setup lang="ts">
import { onBeforeUnmount, onMounted, shallowRef, useTemplateRef } from 'vue';

/** Stays at the top of the results, with a button for each of its siblings that has a `data-jump` name. */
const bar = useTemplateRef('bar');
const targets = shallowRef<HTMLElement[]>([]);
const current = shallowRef<HTMLElement>();
let scroller: HTMLElement | null | undefined;

const GAP = 8;
/** A part counts as reached a little before it touches the bar. */
const REACH = 120;

const distanceTo = (target: HTMLElement): number =>
  target.getBoundingClientRect().top - (bar.value?.getBoundingClientRect().bottom ?? 0);

function follow(): void {
  current.value = targets.value.filter((target) => distanceTo(target) < REACH).at(-1);
}

function jump(target: HTMLElement): void {
  scroller?.scrollBy(0, distanceTo(target) - GAP);
  // The keyboard carries on from there.
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
}

onMounted(() => {
  targets.value = [...(bar.value?.parentElement?.querySelectorAll<HTMLElement>('[data-jump]') ?? [])];
  scroller = bar.value?.closest<HTMLElement>('#results');
  scroller?.addEventListener('scroll', follow, { passive: true });
  follow();
});
onBeforeUnmount(() => scroller?.removeEventListener('scroll', follow));
</script>

<template>
  <div ref="bar" class="bar">
    <div class="jumps" role="group" aria-label="Jump to">
      <button
        v-for="target in targets"
        :key="target.dataset.jump"
        :aria-current="target === current"
        @click="jump(target)"
      >
        {{ target.dataset.jump }}
      </button>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.bar {
  position: sticky;
  z-index: 4;
  top: -14px;
  display: flex;
  align-items: center;
  justify-content: space-between;
  margin: -6px -16px -4px;
  padding: 0 16px;
  border-bottom: 1px solid var(--line);
  background: var(--page);
}

.jumps button {
  padding: 8px 10px 6px;
  border: 0;
  border-bottom: 2px solid transparent;
  background: none;
  color: var(--muted);
  cursor: pointer;
}

.jumps button:hover,
.jumps [aria-current='true'] {
  color: var(--text);
}

.jumps [aria-current='true'] {
  border-color: var(--accent);
}
</style>
