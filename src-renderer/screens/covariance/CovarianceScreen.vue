<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed, reactive } from 'vue';
import { MOST_CELLS, MOST_FIGURES } from '@main/presentation/charts/heat-map';
import { covarianceBlocks, covarianceTables, type CovarianceView } from '@main/presentation/model/covariance';
import { leadPortfolio } from '@main/presentation/portfolio/arithmetic';
import { ruleLabel } from '@main/shared/rules/rule-names';
import BlockList from '../../components/BlockList.vue';
import CheckField from '../../components/CheckField.vue';
import SelectField from '../../components/SelectField.vue';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import EstimateLayout from '../EstimateLayout.vue';

const shell = useShell();
const { estimate } = storeToRefs(useResults());
const choice = reactive<
  Omit<CovarianceView, 'range' | 'clustered'> & { first?: number; clustered?: boolean }
>({
  measure: 'correlation',
});

const count = computed(() => estimate.value?.mapped.length ?? 0);
const clustered = computed(() => choice.clustered ?? count.value > MOST_FIGURES);
const ranges = computed(() => {
  const starts =
    count.value > MOST_CELLS
      ? Array.from({ length: Math.ceil(count.value / MOST_CELLS) }, (_, k) => k * MOST_CELLS)
      : [];
  return starts.map(
    (first) => [first, `Assets ${first + 1} to ${Math.min(count.value, first + MOST_CELLS)}`] as const,
  );
});
const first = computed(() => ranges.value.find(([start]) => start === choice.first)?.[0]);
const rules = computed(
  () =>
    estimate.value?.portfolios.filter(({ errorMethod }) => errorMethod !== 'none').map(({ rule }) => rule) ??
    [],
);
const rule = computed(
  () =>
    rules.value.find((name) => name === choice.rule) ??
    (estimate.value && leadPortfolio(estimate.value).rule),
);
const blocks = computed(() => {
  const range: CovarianceView['range'] =
    first.value === undefined ? undefined : [first.value, first.value + MOST_CELLS];
  return estimate.value
    ? covarianceBlocks(estimate.value, shell.look, {
        ...choice,
        clustered: clustered.value,
        rule: rule.value,
        range,
      })
    : [];
});
</script>

<template>
  <EstimateLayout v-slot="{ result }" title="Covariance">
    <BlockList :blocks="blocks.slice(0, 1)" />
    <div class="toolbar">
      <SelectField
        label="Assets’ matrix"
        :value="choice.measure"
        :options="[
          ['correlation', 'Correlation'],
          ['covariance', 'Covariance'],
        ]"
        @commit="choice.measure = $event"
      />
      <SelectField
        v-if="rules.length > 1"
        label="Weight errors of"
        :value="rule"
        :options="rules.map((name) => [name, ruleLabel(name)] as const)"
        @commit="choice.rule = $event"
      />
      <SelectField
        v-if="ranges.length > 0"
        label="Show"
        :value="first"
        :options="[[undefined, 'All, in blocks'], ...ranges]"
        @commit="choice.first = $event"
      />
      <CheckField
        label="Cluster"
        hint="Places assets that move together side by side."
        :value="clustered"
        @commit="choice.clustered = $event"
      />
    </div>
    <BlockList :blocks="blocks.slice(1)" :tables="covarianceTables(result, rule)" />
  </EstimateLayout>
</template>
