<script setup lang="ts">
import { computed } from 'vue';
import CheckField from '../components/CheckField.vue';
import OptionalNumberField from '../components/OptionalNumberField.vue';
import SelectField from '../components/SelectField.vue';
import { useProject } from '../stores/project';
import { useResults } from '../stores/results';

/** No series has an empty name. */
const NO_SERIES = '';

const store = useProject();
const { data } = useResults().jobs;
const benchmark = computed(() => store.settings.benchmark);
const limits = computed(() => store.settings.constraints);
const hasWeights = computed(() => Object.values(benchmark.value.weights).some((weight) => weight !== 0));
const choices = computed((): [string, string][] => {
  const { series } = benchmark.value;
  const names = new Set([
    ...((store.hasHistory && data.value?.reading.referenceChoices) || []),
    ...(series === undefined ? [] : [series]),
  ]);
  return [
    [NO_SERIES, hasWeights.value ? 'Its weights, on the Assets screen' : 'None'],
    ...[...names].map((name): [string, string] => [name, name]),
  ];
});
/** What is set stays in view, so that it can be cleared. */
const isInUse = computed(
  () =>
    hasWeights.value ||
    store.settings.portfolio.relative ||
    (benchmark.value.series ?? limits.value.maxTrackingError ?? limits.value.maxActiveWeight) !== undefined,
);
</script>

<template>
  <section class="stack" aria-label="Against a benchmark">
    <SelectField
      label="Benchmark"
      hint="A column of your files, such as an index, which is then not an asset unless you select it. Or give the benchmark’s weights on the Assets screen."
      :value="benchmark.series ?? NO_SERIES"
      :options="choices"
      @commit="store.edit((draft) => (draft.benchmark.series = $event === NO_SERIES ? undefined : $event))"
    />
    <template v-if="isInUse">
      <div class="two">
        <OptionalNumberField
          label="Max tracking error"
          hint="The volatility a year of the difference from the benchmark, in the sample."
          percent
          bounds="constraints.maxTrackingError"
          :value="limits.maxTrackingError"
          @commit="store.edit((draft) => (draft.constraints.maxTrackingError = $event))"
        />
        <OptionalNumberField
          v-if="hasWeights || limits.maxActiveWeight !== undefined"
          label="Max active weight"
          hint="How far each weight may be from the benchmark’s, either way."
          percent
          bounds="constraints.maxActiveWeight"
          :value="limits.maxActiveWeight"
          @commit="store.edit((draft) => (draft.constraints.maxActiveWeight = $event))"
        />
      </div>
      <CheckField
        label="Measure risk from the benchmark"
        hint="Each rule minimises the risk of the difference from the benchmark."
        :value="store.settings.portfolio.relative"
        @commit="store.edit((draft) => (draft.portfolio.relative = $event))"
      />
    </template>
  </section>
</template>

<style scoped>
.two {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 6px;
}
</style>
