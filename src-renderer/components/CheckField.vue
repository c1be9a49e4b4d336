<script setup lang="ts">
import HintLabel from './HintLabel.vue';

defineProps<{ label: string; value: boolean; hint?: string; color?: string; disabled?: boolean }>();
const emit = defineEmits<{ commit: [value: boolean] }>();
</script>

<template>
  <label class="check">
    <input
      type="checkbox"
      :checked="value"
      :disabled="disabled"
      :aria-description="hint"
      @change="emit('commit', !value)"
    />
    <span v-if="color" class="swatch" :style="{ background: color }" />
    <HintLabel :hint="hint">{{ label }}</HintLabel>
  </label>
</template>

<style scoped>
.check {
  display: flex;
  min-height: 24px;
  align-items: center;
  overflow-wrap: anywhere;
  cursor: pointer;
}

input {
  flex: none;
  margin: 0 8px 0 0;
}
</style>
