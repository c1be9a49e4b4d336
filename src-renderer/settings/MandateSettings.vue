<script setup lang="ts">
import { computed } from 'vue';
import { hasHoldings } from '@main/shared/holdings/book';
import { isBounded } from '@main/shared/settings/constraints';
import { canonical } from '@main/shared/settings/keys';
import { keepsLevel, statesReturn } from '@main/shared/settings/schema';
import { usePaperDesign } from '@main/shared/settings/start';
import { counted } from '@main/shared/wording';
import AppButton from '../components/AppButton.vue';
import CheckField from '../components/CheckField.vue';
import NumberField from '../components/NumberField.vue';
import OptionalNumberField from '../components/OptionalNumberField.vue';
import SelectField from '../components/SelectField.vue';
import { useProject } from '../stores/project';
import { useShell } from '../stores/shell';
import RiskModelField from './RiskModelField.vue';
import SearchFields from './SearchFields.vue';
import BenchmarkSettings from './BenchmarkSettings.vue';

const HELD_GOALS = [
  ['same-risk', 'The holdings’ risk'],
  ['same-return', 'The holdings’ return'],
] as const;

const store = useProject();
const shell = useShell();
const portfolio = computed(() => store.settings.portfolio);
const isHeld = computed(() => hasHoldings(store.settings.holdings));
const limits = computed(() => store.settings.constraints);
const otherLimits = computed(() => {
  const { assets, groups, linear, betas, activeAssets, activeGroups, doNotBuy, doNotSell } = limits.value;
  const ranges = [...assets, ...groups, ...linear, ...betas, ...activeAssets, ...activeGroups];
  return ranges.filter(isBounded).length + doNotBuy.length + doNotSell.length;
});
const isPaperDesign = computed(() => canonical(store.changed(usePaperDesign)) === canonical(store.settings));
const sourceName = computed(() => {
  const { source, views } = store.settings.expectations;
  const name = {
    history: 'history’s',
    given: 'your own',
    equilibrium: 'the benchmark’s',
    risk: 'in line with risk',
  }[source];
  return views.length > 0 ? `${name}, with ${counted(views.length, 'view')}` : name;
});
</script>

<template>
  <section class="stack" aria-label="What to aim for">
    <SelectField
      label="Goal"
      hint="Returns are less any risk-free rate. The best Sharpe ratio is that of expected return to each rule's own measure of risk. The assets' average is what equal weights would earn."
      :value="portfolio.target"
      :options="[
        ['none', portfolio.relative ? 'Least active risk' : 'Least risk'],
        ['max-sharpe', portfolio.relative ? 'Best information ratio' : 'Best Sharpe ratio'],
        ['rate', 'A target return'],
        ['volatility', portfolio.relative ? 'A target tracking error' : 'A target volatility'],
        ['average', 'The assets’ average return'],
        ...(isHeld || keepsLevel(portfolio) ? HELD_GOALS : []),
      ]"
      @commit="store.edit((draft) => Object.assign(draft.portfolio, { target: $event, review: false }))"
    />
    <NumberField
      v-if="portfolio.target === 'volatility'"
      :label="portfolio.relative ? 'Tracking error a year' : 'Volatility a year'"
      percent
      bounds="portfolio.targetVolatility"
      :value="portfolio.targetVolatility"
      @commit="store.edit((draft) => (draft.portfolio.targetVolatility = $event))"
    />
    <NumberField
      v-if="portfolio.target === 'rate'"
      label="Return a year"
      percent
      bounds="portfolio.targetRate"
      :value="portfolio.targetRate"
      @commit="store.edit((draft) => (draft.portfolio.targetRate = $event))"
    />
    <div>
      <CheckField
        v-if="statesReturn(portfolio)"
        label="At least this, not exactly"
        :value="portfolio.atLeast"
        @commit="store.edit((draft) => (draft.portfolio.atLeast = $event))"
      />
      <CheckField
        label="Allow cash and borrowing"
        hint="Adds a risk-free asset, so the weights need not total 100%. The rest is shown as cash."
        :value="portfolio.riskFreeAsset"
        @commit="store.edit((draft) => (draft.portfolio.riskFreeAsset = $event))"
      />
    </div>
    <p class="muted">
      Expected returns: {{ sourceName }}.
      <button class="link" @click="shell.screen = 'assets'">Change them</button>
    </p>
    <RiskModelField />
    <!-- The Backtest screen has its own, which also sets the window and the rules. -->
    <AppButton
      v-if="!isPaperDesign && store.hasHistory && shell.screen !== 'backtest'"
      size="small"
      @click="store.edit(usePaperDesign)"
      >Use the paper’s design</AppButton
    >
  </section>
  <section class="stack" aria-label="Limits">
    <h2>Limits</h2>
    <CheckField
      label="Long-only"
      hint="No short positions."
      :value="limits.longOnly"
      @commit="store.edit((draft) => (draft.constraints.longOnly = $event))"
    />
    <div class="three">
      <OptionalNumberField
        label="Min weight"
        percent
        :value="limits.minWeight"
        @commit="store.edit((draft) => (draft.constraints.minWeight = $event))"
      />
      <OptionalNumberField
        label="Max weight"
        percent
        :value="limits.maxWeight"
        @commit="store.edit((draft) => (draft.constraints.maxWeight = $event))"
      />
      <OptionalNumberField
        label="Max gross"
        hint="A cap on the sum of the absolute weights: 160% allows 130% long and 30% short."
        percent
        bounds="constraints.gross"
        :value="limits.gross"
        @commit="store.edit((draft) => (draft.constraints.gross = $event))"
      />
    </div>
    <div class="pair">
      <OptionalNumberField
        label="Max turnover"
        hint="One-way: half of all that is bought and sold, cash included. It applies to your holdings, and to each rebalance of a backtest."
        percent
        bounds="constraints.maxTurnover"
        :value="limits.maxTurnover"
        @commit="store.edit((draft) => (draft.constraints.maxTurnover = $event))"
      />
      <OptionalNumberField
        label="Max purchase"
        hint="How far each weight may rise above what you hold. It also applies to each rebalance of a backtest."
        percent
        bounds="constraints.maxPurchase"
        :value="limits.maxPurchase"
        @commit="store.edit((draft) => (draft.constraints.maxPurchase = $event))"
      />
    </div>
    <BenchmarkSettings />
    <SearchFields />
    <CheckField
      v-if="limits.betas.some(isBounded)"
      label="Each rule’s own beta"
      hint="A spectral rule measures beta by its own risk, not by the covariance, which makes its weights far steadier."
      :value="portfolio.ownBeta"
      @commit="store.edit((draft) => (draft.portfolio.ownBeta = $event))"
    />
    <AppButton size="small" @click="shell.dialog = 'limits'"
      >Assets, groups and exposures{{ otherLimits > 0 ? ` (${otherLimits})` : '' }}…</AppButton
    >
  </section>
</template>

<style scoped>
.three {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 6px;
}
</style>
