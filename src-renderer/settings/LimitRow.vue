<script setup lang="ts">
import { X } from '@lucide/vue';
import type { Range } from '@main/shared/settings/constraints';
import AppButton from '../components/AppButton.vue';
import OptionalNumberField from '../components/OptionalNumberField.vue';

defineProps<{ name: string; range: Range; percent?: boolean }>();
const emit = defineEmits<{ commit: [change: Range]; remove: [] }>();
const SIDES = { min: 'at least', max: 'at most', equals: 'exactly' } as const;
</script>

<template>
  <div class="limit" role="group" :aria-label="name">
    <slot />
    <OptionalNumberField
      v-for="(words, side) in SIDES"
      :key="side"
      :label="`${name} ${words}`"
      hide-label
      :placeholder="words"
      :percent="percent"
      :value="range[side]"
      @commit="emit('commit', { [side]: $event })"
    />
    <AppButton size="small" quaternary :aria-label="`Remove ${name}`" @click="emit('remove')"
      ><X :size="15" aria-hidden="true"
    /></AppButton>
    <div v-if="$slots.details" class="details"><slot name="details" /></div>
  </div>
</template>

<style scoped>
.limit {
  display: grid;
  grid-template-columns: minmax(0, 1fr) repeat(3, 104px) auto;
  align-items: start;
  gap: 4px 8px;
}

.details {
  grid-column: 1 / -2;
  margin-bottom: 4px;
}
</style>
