<script setup lang="ts">
import { computed } from 'vue';

const props = defineProps<{ name: string; description?: string | null }>();

const KEPT_AT_END = 6;
const letters = computed(() => [...props.name]);
</script>

<template>
  <!-- A long name loses its middle, since the funds of a family often differ only at the end. -->
  <span class="name">
    <span class="start">{{ letters.slice(0, -KEPT_AT_END).join('') }}</span>
    <span>{{ letters.slice(-KEPT_AT_END).join('') }}</span>
    <span v-if="description" class="description muted">{{ description }}</span>
  </span>
</template>

<style scoped>
.name {
  display: flex;
  white-space: pre;
}

.description {
  flex: 1 1 0;
  margin-left: 8px;
  font-size: 12px;
}

.start,
.description {
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
