<script setup lang="ts">
import { ref } from 'vue';

/** Its contents are built only when it is opened, since there may be hundreds of controls in each of many. */
const props = defineProps<{ summary: string; startOpen?: boolean }>();
const isOpen = ref(props.startOpen);
</script>

<template>
  <details :open="isOpen" @toggle="isOpen = ($event.target as HTMLDetailsElement).open">
    <summary class="muted">{{ summary }}</summary>
    <slot v-if="isOpen" />
  </details>
</template>

<style scoped>
summary {
  font-weight: 400;
}
</style>
