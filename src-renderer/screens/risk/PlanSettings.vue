<script setup lang="ts">
import { computed } from 'vue';
import { USUAL_YEARS } from '@main/shared/settings/ahead';
import { boundsOf, type Bounds } from '@main/shared/settings/paths';
import OptionalNumberField from '../../components/OptionalNumberField.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import ValueField from './ValueField.vue';

const store = useProject();
const { projection } = useResults().jobs;
const plan = computed(() => store.settings.ahead);

/** Amounts are kept as shares of the starting value, and typed in money where that is known. */
const worth = computed(() => projection.value?.value?.amount);

function amountField(setting: 'yearlyFlow' | 'wealthGoal'): {
  value: number | undefined;
  percent: boolean;
  bounds: Partial<Bounds>;
} {
  const [share, unit, { min, max }] = [plan.value[setting], worth.value ?? 1, boundsOf(`ahead.${setting}`)];
  return {
    value: share ? Number((share * unit).toPrecision(10)) : undefined,
    percent: !worth.value,
    bounds: { min: Math.ceil(1e4 * min * unit) / 1e4, max: Math.floor(max * unit) },
  };
}

const shareOf = (typed?: number): number | undefined => typed && typed / (worth.value ?? 1);
</script>

<template>
  <section class="stack" aria-label="Plan">
    <h2>Plan</h2>
    <div class="pair">
      <OptionalNumberField
        label="Years"
        bounds="ahead.years"
        :placeholder="String(USUAL_YEARS)"
        :value="plan.years"
        @commit="store.edit(({ ahead }) => (ahead.years = $event))"
      />
      <OptionalNumberField
        label="Inflation"
        hint="Puts every amount in today’s money, so that the yearly flow keeps its worth."
        percent
        bounds="ahead.inflation"
        :value="plan.inflation || undefined"
        @commit="store.edit(({ ahead }) => (ahead.inflation = $event ?? 0))"
      />
      <OptionalNumberField
        label="Paid in each year"
        hint="At each year’s end. Negative for withdrawals. A percentage is of the starting value."
        v-bind="amountField('yearlyFlow')"
        @commit="store.edit(({ ahead }) => (ahead.yearlyFlow = shareOf($event) ?? 0))"
      />
      <OptionalNumberField
        label="Wealth to reach"
        hint="At the end. A percentage is of the starting value, so 200% doubles it."
        v-bind="amountField('wealthGoal')"
        @commit="store.edit(({ ahead }) => (ahead.wealthGoal = shareOf($event)))"
      />
      <OptionalNumberField
        v-if="['risk', 'equilibrium'].includes(store.settings.expectations.source)"
        label="Return of cash"
        hint="A year. It is added to the expected returns, which are above cash. By default, the data’s risk-free rate."
        percent
        bounds="expectations.cashReturn"
        :value="store.settings.expectations.cashReturn || undefined"
        @commit="store.edit(({ expectations }) => (expectations.cashReturn = $event ?? 0))"
      />
      <ValueField />
    </div>
  </section>
</template>
