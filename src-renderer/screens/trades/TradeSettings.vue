<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { ruleLabel } from '@main/shared/rules/rule-names';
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
        @commit="store.edit(({ holdings }) => (holdings.rule = $event))"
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
    <div class="pair">
      <NumberField
        label="Horizon (years)"
        hint="How long you expect to hold the new portfolio, and so how long the move has to earn its cost."
        bounds="holdings.horizon"
        :value="store.settings.holdings.horizon"
        @commit="store.edit(({ holdings }) => (holdings.horizon = $event))"
      />
      <NumberField
        label="Price of risk"
        hint="The points of return that one point less of volatility is worth to you. 0.4 is a typical Sharpe ratio."
        bounds="holdings.riskPrice"
        :value="store.settings.holdings.riskPrice"
        @commit="store.edit(({ holdings }) => (holdings.riskPrice = $event))"
      />
    </div>
    <div class="pair">
      <NButton type="primary" size="small" :disabled="!canExport" @click="trades.exportAs('xlsx')"
        >Export XLSX…</NButton
      >
      <NButton size="small" :disabled="!canExport" @click="trades.exportAs('csv')">Export CSV…</NButton>
    </div>
  </section>
</template>
