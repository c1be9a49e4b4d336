<script setup lang="ts">
import { computed } from 'vue';
import { ruleLabel } from '@main/shared/rules/rule-names';
import type { HoldingSettings } from '@main/shared/settings/holdings';
import AppButton from '../../components/AppButton.vue';
import CheckField from '../../components/CheckField.vue';
import NumberField from '../../components/NumberField.vue';
import OptionalNumberField from '../../components/OptionalNumberField.vue';
import SelectField from '../../components/SelectField.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useTrades } from '../../stores/trades';

const store = useProject();
const results = useResults();
const trades = useTrades();
const rules = computed(() =>
  (results.estimate?.portfolios ?? []).map(({ rule }) => rule).filter((rule) => rule !== 'current'),
);
const holdings = computed(() => store.settings.holdings);
const set = (changes: Partial<HoldingSettings>): void =>
  store.edit((draft) => Object.assign(draft.holdings, changes));
const canExport = computed(() => trades.list !== undefined && !results.jobs.weights.failure);
</script>

<template>
  <section class="stack" aria-label="Trades">
    <h2>Trades</h2>
    <div class="pair">
      <SelectField
        label="Trade to"
        hint="The rules are chosen beside the portfolio."
        :value="trades.list?.rule"
        :options="rules.map((rule) => [rule, ruleLabel(rule)] as const)"
        @commit="set({ rule: $event })"
      />
      <OptionalNumberField
        label="Max turnover"
        hint="One-way, as a share of the whole portfolio. Cash that is put to work counts."
        percent
        bounds="constraints.maxTurnover"
        :value="store.settings.constraints.maxTurnover"
        @commit="store.edit(({ constraints }) => (constraints.maxTurnover = $event))"
      />
    </div>
    <CheckField
      v-if="trades.list?.nearest"
      label="Nearest within the limits"
      hint="This yardstick breaks a limit. Trade instead to the portfolio within the limits that tracks it most closely."
      :value="holdings.withinLimits"
      @commit="set({ withinLimits: $event })"
    />
    <div class="pair">
      <OptionalNumberField
        label="Cash flow"
        hint="A deposit to invest, or a withdrawal to raise if it is negative."
        bounds="holdings.cashFlow"
        :value="holdings.cashFlow || undefined"
        @commit="set({ cashFlow: $event ?? 0 })"
      />
      <OptionalNumberField
        label="Least order"
        hint="In money. Left empty, only trifling orders are dropped."
        placeholder="Automatic"
        bounds="holdings.minTrade"
        :value="holdings.minTrade"
        @commit="set({ minTrade: $event })"
      />
      <CheckField
        label="Buy only"
        hint="No sales: only the cash is put to work."
        :value="holdings.buyOnly"
        @commit="set({ buyOnly: $event })"
      />
      <CheckField
        label="Fractional shares"
        hint="Shares may be split, whatever the lot size."
        :value="holdings.fractional"
        @commit="set({ fractional: $event })"
      />
    </div>
    <CheckField
      label="Trade only what pays"
      hint="Each optimised rule weighs the cost and the tax of a trade against what it gains over the horizon."
      :value="holdings.weighCosts"
      @commit="set({ weighCosts: $event })"
    />
    <div class="pair">
      <OptionalNumberField
        label="Tax on gains"
        hint="One rate on gains over the cost basis in the holdings. Holding periods, wash sales and any one country’s rules are left out."
        percent
        bounds="holdings.gainsTax"
        :value="holdings.gainsTax || undefined"
        @commit="set({ gainsTax: $event ?? 0 })"
      />
      <NumberField
        label="Horizon (years)"
        hint="How long you expect to hold the new portfolio, and so how long the move has to earn its cost."
        bounds="holdings.horizon"
        :value="holdings.horizon"
        @commit="set({ horizon: $event })"
      />
      <NumberField
        label="Price of risk"
        hint="The points of return that one point less of volatility is worth to you. 0.4 is a typical Sharpe ratio."
        bounds="holdings.riskPrice"
        :value="holdings.riskPrice"
        @commit="set({ riskPrice: $event })"
      />
    </div>
    <div class="pair">
      <AppButton type="primary" size="small" :disabled="!canExport" @click="trades.exportAs('xlsx')"
        >Export XLSX…</AppButton
      >
      <AppButton size="small" :disabled="!canExport" @click="trades.exportAs('csv')">Export CSV…</AppButton>
    </div>
    <AppButton
      size="small"
      title="Symbol, side and quantity, as CSV. Every order needs a price."
      :disabled="!canExport || !trades.list?.book.value || trades.unpriced.length > 0"
      @click="trades.exportAs('csv', true)"
      >Export bare orders…</AppButton
    >
  </section>
</template>
