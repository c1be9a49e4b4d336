<script setup lang="ts">
import AppButton from './AppButton.vue';

defineProps<{ title: string; caption?: string; actions: Record<string, () => void> }>();
</script>

<template>
  <div class="card block">
    <div class="heading">
      <h2>{{ title }}</h2>
      <slot name="tools" />
      <AppButton
        v-for="(act, label) in actions"
        :key="label"
        size="tiny"
        quaternary
        :aria-label="`${label}: ${title}`"
        @click="act"
      >
        <span class="muted">{{ label }}</span>
      </AppButton>
    </div>
    <p v-if="caption" class="muted">{{ caption }}</p>
    <slot />
  </div>
</template>

<style scoped>
.block {
  display: flex;
  flex-direction: column;
}

.heading {
  display: flex;
  align-items: flex-start;
}

h2 {
  flex: 1;
  overflow-wrap: anywhere;
}

p {
  margin-bottom: 8px;
}
</style>
