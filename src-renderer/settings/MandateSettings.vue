<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { isBounded } from '@main/shared/settings/constraints';
import CheckField from '../components/CheckField.vue';
import NumberField from '../components/NumberField.vue';
import OptionalNumberField from '../components/OptionalNumberField.vue';
import SelectField from '../components/SelectField.vue';
import { useProject } from '../stores/project';
import { useShell } from '../stores/shell';

const store = useProject();
const shell = useShell();
const portfolio = computed(() => store.settings.portfolio);
const limits = computed(() => store.settings.constraints);
const otherLimits = computed(() => {
  const { assets, groups, linear, betas } = limits.value;
  return [...assets, ...groups, ...linear, ...betas].filter(isBounded).length;
});
</script>

<template>
  <section class="stack" aria-label="Target">
    <h2>Target</h2>
    <SelectField
      label="Goal"
      hint="In excess of the risk-free rate. The average of the assets' means is what equal weights would earn."
      :value="portfolio.target"
      :options="[
        ['average', 'Average of the assets'],
        ['rate', 'A rate that I set'],
        ['none', 'None: minimum risk'],
        ['max-sharpe', 'Best Sharpe ratio'],
      ]"
      @commit="store.edit((draft) => (draft.portfolio.target = $event))"
    />
    <NumberField
      v-if="portfolio.target === 'rate'"
      label="Excess return a year"
      percent
      bounds="portfolio.targetRate"
      :value="portfolio.targetRate"
      @commit="store.edit((draft) => (draft.portfolio.targetRate = $event))"
    />
    <div>
      <CheckField
        v-if="portfolio.target !== 'none'"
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
    <NButton size="small" @click="shell.dialog = 'limits'"
      >Assets, groups and exposures{{ otherLimits > 0 ? ` (${otherLimits})` : '' }}…</NButton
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
