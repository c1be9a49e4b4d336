<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { PAPER_RULES } from '@main/shared/rules/catalogue';
import { ruleLabel } from '@main/shared/rules/rule-names';
import { baselineOf } from '@main/shared/settings/baseline';
import { constraintsSchema } from '@main/shared/settings/constraints';
import { defaultSettings, type BacktestSettings } from '@main/shared/settings/schema';
import { usePaperDesign as takePaperDesign } from '@main/shared/settings/start';
import AppButton from '../../components/AppButton.vue';
import CheckField from '../../components/CheckField.vue';
import DateField from '../../components/DateField.vue';
import NumberField from '../../components/NumberField.vue';
import OptionalNumberField from '../../components/OptionalNumberField.vue';
import SelectField from '../../components/SelectField.vue';
import AdvancedSettings from '../../settings/AdvancedSettings.vue';
import MandateSettings from '../../settings/MandateSettings.vue';
import RulePicker from '../../settings/RulePicker.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';

const store = useProject();
const shell = useShell();
const { data, backtest: summary } = useResults().jobs;
const backtest = computed(() => store.settings.backtest);
const edit = (change: Partial<BacktestSettings>): void =>
  store.edit((draft) => Object.assign(draft.backtest, change));
const subPeriods = computed(() => backtest.value.subPeriods ?? []);

/** Twenty-year windows, and a start in 2000 where the data allow it. */
function usePaperDesign(): void {
  const { periodsPerYear = 12, firstDate = '', lastDate = '', dated } = data.value ?? {};
  const start = dated && firstDate.slice(0, 7) <= '1980-01' && lastDate >= '2001' ? '2000-01' : undefined;
  const { portfolio, backtest: defaults } = defaultSettings();
  const { levels, trim, radialPoints } = portfolio;
  store.edit((draft) => {
    takePaperDesign(draft);
    draft.backtest = { ...defaults, rules: PAPER_RULES, window: 20 * periodsPerYear, start };
    draft.constraints = constraintsSchema.parse({});
    draft.holdings.weighCosts = false;
    Object.assign(draft.portfolio, { levels, trim, radialPoints });
  });
  shell.tell('The paper’s six rules, average target and no limits are set. Undo restores yours.');
}

function addSubPeriod(): void {
  const [from, to] = [
    summary.value?.dates[0] ?? data.value?.firstDate,
    summary.value?.dates.at(-1) ?? data.value?.lastDate,
  ];
  if (from && to) edit({ subPeriods: [...subPeriods.value, { from, to }] });
}

function changeSubPeriod(index: number, change?: { from?: string; to?: string }): void {
  const spans = subPeriods.value.flatMap((span, k) =>
    k !== index ? [span] : change ? [{ ...span, ...change }] : [],
  );
  edit({ subPeriods: spans.length > 0 ? spans : undefined });
}
</script>

<template>
  <section class="stack" aria-label="Design">
    <h2>Design</h2>
    <div class="pair">
      <OptionalNumberField
        label="Window, periods"
        hint="How many periods each fit sees."
        placeholder="Automatic"
        bounds="backtest.window"
        :value="backtest.window"
        @commit="edit({ window: $event })"
      />
      <DateField
        label="Start"
        hint="The first out-of-sample period."
        placeholder="Earliest"
        :value="backtest.start"
        @commit="edit({ start: $event })"
      />
      <SelectField
        label="Rebalance"
        :value="backtest.rebalance"
        :options="[
          ['monthly', 'Monthly'],
          ['quarterly', 'Quarterly'],
          ['yearly', 'Yearly'],
        ]"
        @commit="edit({ rebalance: $event })"
      />
      <NumberField
        label="Costs, bp"
        hint="Charged on the value of each purchase and sale. Changing it refits nothing."
        bounds="backtest.costBps"
        :value="backtest.costBps"
        @commit="edit({ costBps: $event })"
      />
      <SelectField
        label="Universe"
        hint="Common uses the dates that all the assets share. In a changing universe an asset enters once it has a full window, and is sold when its history ends."
        :value="backtest.universe"
        :options="[
          ['common', 'Common'],
          ['changing', 'Changing'],
        ]"
        @commit="edit({ universe: $event })"
      />
      <OptionalNumberField
        label="Drift band"
        hint="A rebalance is skipped while no weight is further than this from the rule’s."
        percent
        bounds="backtest.driftBand"
        :value="backtest.driftBand"
        @commit="edit({ driftBand: $event })"
      />
    </div>
    <CheckField
      label="Trade only what pays"
      hint="Each optimised rule weighs the cost of a trade against what it gains over the horizon."
      :value="store.settings.holdings.weighCosts"
      @commit="store.edit(({ holdings }) => (holdings.weighCosts = $event))"
    />
    <CheckField
      label="Expanding window"
      hint="Each fit sees all the periods before it."
      :value="backtest.expanding"
      @commit="edit({ expanding: $event })"
    />
    <AppButton size="small" @click="usePaperDesign">Use the paper’s design</AppButton>
  </section>
  <RulePicker :rules="backtest.rules" @commit="edit({ rules: $event })" />
  <section class="stack" aria-label="Comparison">
    <div class="pair">
      <SelectField
        label="Baseline"
        :value="baselineOf(backtest)"
        :options="backtest.rules.map((rule) => [rule, ruleLabel(rule)] as const)"
        @commit="edit({ baseline: $event })"
      />
      <NumberField
        label="Blocks, months"
        hint="The block length of the bootstrap that tests the differences."
        bounds="backtest.blockMonths"
        :value="backtest.blockMonths"
        @commit="edit({ blockMonths: $event })"
      />
    </div>
    <div v-for="(span, k) in subPeriods" :key="k" class="span">
      <DateField
        :label="`Sub-period ${k + 1}`"
        required
        :value="span.from"
        @commit="changeSubPeriod(k, { from: $event })"
      />
      <DateField
        :label="`End of ${k + 1}`"
        required
        :value="span.to"
        @commit="changeSubPeriod(k, { to: $event })"
      />
      <AppButton
        size="small"
        quaternary
        :aria-label="`Remove sub-period ${k + 1}`"
        @click="changeSubPeriod(k)"
        ><X :size="15" aria-hidden="true"
      /></AppButton>
    </div>
    <AppButton v-if="data.value?.dated ?? summary.value?.years.length" size="small" @click="addSubPeriod">{{
      subPeriods.length > 0 ? 'Add a sub-period' : 'Set sub-periods (now decades)'
    }}</AppButton>
  </section>
  <MandateSettings />
  <AdvancedSettings />
</template>

<style scoped>
.span {
  display: grid;
  grid-template-columns: 1fr 1fr auto;
  align-items: end;
  gap: 6px;
}
</style>
