<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { ruleLabel } from '@main/shared/rules/rule-names';
import { backtestDetails, backtestSummary } from '@main/presentation/backtest/summary';
import { backtestCharts, rebalancePositions, windowBlocks } from '@main/presentation/backtest/charts';
import AppButton from '../../components/AppButton.vue';
import BlockList from '../../components/BlockList.vue';
import JobResult from '../../components/JobResult.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import NoHistory from '../../components/NoHistory.vue';
import RunPrompt from '../../components/RunPrompt.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import SelectField from '../../components/SelectField.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import BacktestSettings from './BacktestSettings.vue';
import UniverseOffer from './UniverseOffer.vue';

const store = useProject();
const shell = useShell();
const results = useResults();
const { backtest, backtestRun } = results.jobs;

const chosenRule = ref('adaptive');
const shownWindow = ref<number>();
watch(
  () => backtest.value,
  () => (shownWindow.value = undefined),
  { flush: 'sync' },
);

const rules = computed(() => backtest.value?.rules.map(({ rule }) => rule) ?? []);
const rule = computed(() => (rules.value.includes(chosenRule.value) ? chosenRule.value : rules.value[0]));
const summary = computed(() => (backtest.value ? backtestSummary(backtest.value, shell.look) : []));
const charts = computed(() => (backtest.value ? backtestCharts(backtest.value, shell.look, rule.value) : []));
const details = computed(() => (backtest.value ? backtestDetails(backtest.value, shell.look) : []));
const dates = computed(() => backtest.value?.windows.map(({ date }, index) => [index, date] as const) ?? []);

/** The window whose weights were held on the date. */
function showWindowAt(_: string, [position]: number[]): void {
  if (backtest.value)
    shownWindow.value = Math.max(
      0,
      rebalancePositions(backtest.value).filter((start) => start <= position).length - 1,
    );
}
</script>

<template>
  <ScreenLayout v-if="!store.hasHistory" title="Backtest">
    <NoHistory
      >There is no history to test the rules on: this analysis stands on given figures alone.</NoHistory
    >
  </ScreenLayout>
  <ScreenLayout
    v-else
    title="Backtest"
    :jobs="{ 'Running the backtest': backtestRun, Summarising: backtest }"
  >
    <RunPrompt
      :job="backtestRun"
      action="Run the backtest"
      :needed="!results.backtestIsCurrent"
      :outdated="Boolean(store.runs.backtest)"
      @run="backtestRun.run(store.inputs)"
    >
      <strong>How would each rule have done?</strong><br />
      Each rule is refitted on past data only, under your target and limits, and held until the next
      rebalance.
    </RunPrompt>
    <UniverseOffer />
    <JobResult v-if="store.runs.backtest" :job="backtest" waiting="Summarising">
      <BlockList :blocks="summary" />
      <div class="toolbar">
        <SelectField
          label="Chart the weights of"
          :value="rule"
          :options="rules.map((name) => [name, ruleLabel(name)] as const)"
          @commit="chosenRule = $event"
        />
        <AppButton size="small" @click="shownWindow = dates.length - 1">Show one window’s fit…</AppButton>
      </div>
      <BlockList :blocks="charts" @pick="showWindowAt" />
      <BlockList :blocks="details" />
    </JobResult>
    <ModalDialog
      v-if="backtest.value && shownWindow !== undefined"
      title="One window’s fit"
      :width="980"
      @close="shownWindow = undefined"
    >
      <div class="toolbar">
        <SelectField label="Rebalance" :value="shownWindow" :options="dates" @commit="shownWindow = $event" />
      </div>
      <BlockList :blocks="windowBlocks(backtest.value, shell.look, shownWindow)" />
      <template #actions
        ><AppButton size="small" type="primary" @click="shownWindow = undefined">Close</AppButton></template
      >
    </ModalDialog>
    <template #settings><BacktestSettings /></template>
  </ScreenLayout>
</template>
