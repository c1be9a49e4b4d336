<script setup lang="ts">
import { computed } from 'vue';
import { amountsOf, entryOf, isInMoney } from '@main/shared/holdings/book';
import type { Fate, HoldingSettings } from '@main/shared/settings/holdings';
import NumberField from '../../components/NumberField.vue';
import OptionalNumberField from '../../components/OptionalNumberField.vue';
import SelectField from '../../components/SelectField.vue';
import { useProject } from '../../stores/project';

/** `assets` are those in use. */
const props = defineProps<{ assets: string[] }>();
const store = useProject();
const holdings = computed(() => store.settings.holdings);
const set = (changes: Partial<HoldingSettings>): void =>
  store.edit((draft) => Object.assign(draft.holdings, changes));

const FATES = [
  ['keep', 'Keep fixed'],
  ['sell', 'Sell'],
] as const;
const MOST_LISTED = 40;

const others = computed(() => {
  const inUse = new Set(props.assets);
  return [...amountsOf(holdings.value)]
    .filter(([name, amount]) => amount !== 0 && !inUse.has(name))
    .map(([name]) => name);
});
const fateOf = (name: string): Fate => entryOf(holdings.value.fates, name) ?? holdings.value.others;
const isInWeights = computed(
  () => !isInMoney(holdings.value) && Object.keys(holdings.value.weights).length > 0,
);
</script>

<template>
  <section class="stack" aria-label="Holdings">
    <h2>Holdings</h2>
    <div class="pair">
      <OptionalNumberField
        v-if="isInWeights"
        label="Portfolio value"
        hint="What the weights are shares of. With it and prices, trades come in whole lots. Whatever the weights leave of 100% is cash."
        placeholder="Not known"
        bounds="holdings.total"
        :value="holdings.total"
        @commit="set({ total: $event })"
      />
      <NumberField
        v-else
        label="Cash"
        hint="In the currency of the prices and values. Negative cash is borrowed."
        bounds="holdings.cash"
        :value="holdings.cash"
        @commit="set({ cash: $event })"
      />
      <NumberField
        label="Cost (bp)"
        hint="Basis points of the value traded, for each asset that has no cost of its own."
        bounds="holdings.costBps"
        :value="holdings.costBps"
        @commit="set({ costBps: $event })"
      />
    </div>
    <template v-if="others.length > 0">
      <p class="muted">Held, but with no history or not in use:</p>
      <SelectField
        v-if="others.length > 1"
        label="All of them"
        :value="others.every((name) => fateOf(name) === fateOf(others[0])) ? fateOf(others[0]) : undefined"
        :options="[...FATES, [undefined, 'Each as below']]"
        @commit="$event && set({ others: $event, fates: {} })"
      />
      <div class="pair">
        <SelectField
          v-for="name in others.slice(0, MOST_LISTED)"
          :key="name"
          :label="name"
          :value="fateOf(name)"
          :options="FATES"
          @commit="set({ fates: { ...holdings.fates, [name]: $event } })"
        />
      </div>
      <p v-if="others.length > MOST_LISTED" class="muted">
        The other {{ others.length - MOST_LISTED }} are in the trade list.
      </p>
    </template>
    <slot />
  </section>
</template>
