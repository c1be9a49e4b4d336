<script setup lang="ts">
import { computed } from 'vue';
import type { ExplorerSettings } from '@main/shared/settings/schema';
import { compactPercent, fixed } from '@main/presentation/format';
import { GLOSSARY } from '@main/presentation/glossary';
import NumberField from '../../components/NumberField.vue';
import SelectField from '../../components/SelectField.vue';
import SliderField from '../../components/SliderField.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';

const store = useProject();
const results = useResults();
const set = (change: Partial<ExplorerSettings>): void =>
  void (results.explorer = { ...results.explorer, ...change });
const degrees = computed(() =>
  results.explorer.law.startsWith('t') ? Number(results.explorer.law.slice(1)) : undefined,
);
const laws = computed(() => [
  ['gaussian', 'Gaussian'] as const,
  ['laplace', 'Laplace'] as const,
  [`t${degrees.value ?? 6}`, 'Student t'] as const,
  ...(store.hasHistory ? [['fitted', 'Fitted to your data'] as const] : []),
]);
</script>

<template>
  <section class="stack" aria-label="Theory">
    <h2>Theory</h2>
    <SelectField
      label="Law of the returns"
      :value="results.explorer.law"
      :options="laws"
      @commit="set({ law: $event })"
    />
    <template v-if="degrees">
      <SliderField
        label="Tails, heavy to light"
        :value="degrees"
        :text="fixed(degrees, 1)"
        :min="2.1"
        :max="30"
        :step="0.1"
        @commit="set({ law: `t${$event}` })"
      />
      <NumberField
        label="Degrees of freedom"
        :value="degrees"
        :bounds="{ min: 2.01, max: 10000 }"
        @commit="set({ law: `t${$event}` })"
      />
    </template>
    <SliderField
      label="Pull of the target (c)"
      :hint="GLOSSARY.targetIndex"
      :value="results.explorer.targetIndex"
      :text="fixed(results.explorer.targetIndex)"
      :min="-1"
      :max="3"
      :step="0.05"
      @commit="set({ targetIndex: $event })"
    />
    <SliderField
      label="Trim"
      hint="The lowest level allowed; the highest is 100% less this."
      :value="results.explorer.trim"
      :text="compactPercent(results.explorer.trim)"
      :min="0.001"
      :max="0.25"
      :step="0.001"
      @commit="set({ trim: $event })"
    />
  </section>
</template>
