<script setup lang="ts">
import { NTooltip } from 'naive-ui';

defineProps<{ hint?: string; shown?: boolean }>();
</script>

<template>
  <NTooltip
    v-if="hint"
    :delay="300"
    :show="shown || undefined"
    :keep-alive-on-hover="false"
    style="max-width: 300px"
  >
    <template #trigger>
      <span class="term"><slot /></span>
    </template>
    {{ hint }}
  </NTooltip>
  <span v-else><slot /></span>
</template>

<style scoped>
.term {
  text-decoration: underline dotted var(--control);
  text-underline-offset: 3px;
}
</style>
