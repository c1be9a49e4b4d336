<script setup lang="ts">
import { computed, useId } from 'vue';
import HintLabel from './HintLabel.vue';

const props = defineProps<{ label: string; hint?: string; problem?: string; hideLabel?: boolean }>();
const id = useId();
const control = computed(() => ({
  id,
  'aria-description': props.problem ?? props.hint,
  'aria-invalid': props.problem ? true : undefined,
}));
</script>

<template>
  <div class="field">
    <label :for="id" :class="hideLabel ? 'visually-hidden' : 'muted'">
      <HintLabel :hint="hint">{{ label }}</HintLabel>
    </label>
    <slot :control="control" />
    <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  min-width: 0;
  flex-direction: column;
  gap: 2px;
}

.problem {
  color: var(--danger);
  font-size: 12px;
}
</style>
