<script setup lang="ts">
import { computed } from 'vue';
import { percent } from '@main/presentation/format';
import type { ExpectationSettings } from '@main/shared/settings/expectations';
import AppButton from '../../components/AppButton.vue';
import NumberField from '../../components/NumberField.vue';
import OptionalNumberField from '../../components/OptionalNumberField.vue';
import SelectField from '../../components/SelectField.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';

const props = defineProps<{ assets: string[] }>();
const store = useProject();
const shell = useShell();
const { data } = useResults().jobs;

const settings = computed(() => store.settings.expectations);
const set = (changes: Partial<ExpectationSettings>): void =>
  store.edit((draft) => Object.assign(draft.expectations, changes));
const hasBenchmark = computed(() => Object.values(store.settings.benchmark.weights).some(Boolean));

function weighEqually(): void {
  const weights = Object.fromEntries(props.assets.map((asset) => [asset, 1 / props.assets.length]));
  store.edit((draft) => (draft.benchmark.weights = weights));
}
</script>

<template>
  <section class="stack" aria-label="Expected returns">
    <h2>Expected returns</h2>
    <SelectField
      label="Source"
      hint="History’s averages are noisy. In line with risk, every asset has the same Sharpe ratio. An equilibrium is the set of returns under which the benchmark is the best portfolio."
      :value="settings.source"
      :options="[
        ...(store.hasHistory ? [['history', 'History'] as const] : []),
        ['risk', 'In line with risk'],
        ['given', 'My own figures'],
        ['equilibrium', 'The benchmark’s equilibrium'],
      ]"
      @commit="set({ source: $event })"
    />
    <AppButton v-if="settings.source === 'equilibrium' && !hasBenchmark" size="small" @click="weighEqually"
      >Start from equal weights</AppButton
    >
    <div v-if="settings.source !== 'history' || settings.views.length > 0" class="pair">
      <SelectField
        v-if="settings.source === 'given'"
        label="Figures are"
        hint="Compound figures are growth rates. Half of each asset’s variance is added to make them arithmetic."
        :value="settings.compound ? 'compound' : 'arithmetic'"
        :options="[
          ['arithmetic', 'Arithmetic'],
          ['compound', 'Compound'],
        ]"
        @commit="set({ compound: $event === 'compound' })"
      />
      <OptionalNumberField
        v-if="settings.source === 'equilibrium'"
        label="Premium"
        hint="The benchmark’s expected return a year above cash. By default it is 0.4 times its volatility."
        placeholder="0.4 × volatility"
        percent
        bounds="expectations.premium"
        :value="settings.premium"
        @commit="set({ premium: $event })"
      />
      <NumberField
        v-if="settings.source === 'risk'"
        label="Price of risk"
        hint="The return a year above cash for each point of an asset’s volatility: a Sharpe ratio."
        bounds="holdings.riskPrice"
        :value="store.settings.holdings.riskPrice"
        @commit="store.edit((draft) => (draft.holdings.riskPrice = $event))"
      />
      <NumberField
        v-if="settings.source === 'given' || settings.views.length > 0"
        label="Cash return"
        hint="A year. It is taken off your own figures, and off views such as “A returns 7%”."
        percent
        bounds="expectations.cashReturn"
        :value="settings.cashReturn"
        @commit="set({ cashReturn: $event })"
      />
    </div>
    <p
      v-if="settings.source === 'given' && settings.cashReturn === 0 && data.value?.riskFreeRate"
      class="muted"
    >
      The data’s risk-free rate, {{ percent(data.value.riskFreeRate) }} on average, is not taken off your
      figures.
    </p>
    <p v-if="settings.source !== 'history' && store.settings.portfolio.target === 'none'" class="muted">
      The goal is least risk, which does not look at expected returns. Choose another beside the portfolio.
    </p>
    <AppButton type="primary" size="small" @click="shell.screen = 'portfolio'">See the portfolio</AppButton>
  </section>
</template>
