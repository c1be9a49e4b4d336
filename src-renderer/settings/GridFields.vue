<script setup lang="ts">
import NumberField from '../components/NumberField.vue';

export interface Grids {
  levels: number;
  trim: number;
  radialPoints: number;
}

defineProps<{ grids: Grids }>();
const emit = defineEmits<{ commit: [change: Partial<Grids>] }>();
</script>

<template>
  <div class="pair">
    <NumberField
      label="CVaR levels"
      hint="How many equally spaced levels the adaptive rule may mix."
      bounds="portfolio.levels"
      :value="grids.levels"
      @commit="emit('commit', { levels: $event })"
    />
    <NumberField
      label="Trim"
      hint="The lowest level; the highest is 100% less this. It keeps out levels that rest on very few periods."
      percent
      bounds="portfolio.trim"
      :value="grids.trim"
      @commit="emit('commit', { trim: $event })"
    />
    <NumberField
      label="Radial points"
      hint="The size of the grid on which the law of the tails is fitted."
      bounds="portfolio.radialPoints"
      :value="grids.radialPoints"
      @commit="emit('commit', { radialPoints: $event })"
    />
    <slot />
  </div>
</template>
