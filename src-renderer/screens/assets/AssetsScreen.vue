<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed, onUnmounted } from 'vue';
import { notesBlock, type Block } from '@main/presentation/blocks';
import {
  assetsFinding,
  expectedReturnsChart,
  expectedReturnsTable,
} from '@main/presentation/expectations/expected-returns';
import { dataFinding } from '@main/presentation/data/reading';
import { holdingsFinding } from '@main/presentation/trades/finding';
import { listed } from '@main/shared/wording';
import AppButton from '../../components/AppButton.vue';
import BlockList from '../../components/BlockList.vue';
import FailurePanel from '../../components/FailurePanel.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useNames } from '../../stores/names';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import CurrencySettings from '../data/CurrencySettings.vue';
import AssetTable from './AssetTable.vue';
import { clearHoldings } from './holding-rows';
import GivenRiskSettings from './GivenRiskSettings.vue';
import HoldingSettings from './HoldingSettings.vue';
import { useTableLoader } from './load-table';
import { departedAssets, forgetAssets } from './rows';
import SourceSettings from './SourceSettings.vue';
import { useAssetView } from './view';
import ViewList from './ViewList.vue';

const store = useProject();
const shell = useShell();
const view = useAssetView();
// Links from other screens are about expected returns, unless they ask for the holdings.
onUnmounted(() => (view.showsHoldings = false));
const { data, assetFigures, assetColumns } = useResults().jobs;

const names = useNames();
const { universe } = storeToRefs(useTableLoader());
const figures = computed(() => (assetFigures.failure ? undefined : assetFigures.value));

const finding = computed<Block[]>(() => [
  view.columns === 'origins' && data.value
    ? dataFinding(data.value)
    : view.showsHoldings
      ? holdingsFinding(store.settings.holdings, universe.value.assets)
      : figures.value && data.value
        ? assetsFinding(figures.value, data.value, store.settings.expectations)
        : { kind: 'finding', text: 'Working out the expected returns…' },
]);
const returns = computed(() => {
  const own = figures.value;
  return own && 'means' in own.forecast ? { ...own, ...own.forecast } : undefined;
});
const chart = computed(() => (returns.value ? [expectedReturnsChart(returns.value, shell.look)] : []));
const tables = computed(() =>
  returns.value ? [{ ...expectedReturnsTable(returns.value), id: chart.value[0].id }] : [],
);

const departed = computed(() => departedAssets(store.settings, universe.value));
</script>

<template>
  <ScreenLayout
    title="Assets"
    :jobs="{
      'Reading the files': data,
      'Reading the table': assetColumns,
      'Finding expected returns': assetFigures,
    }"
  >
    <FailurePanel v-if="assetFigures.failure" :failure="assetFigures.failure" @retry="assetFigures.retry()" />
    <BlockList
      v-else
      :blocks="finding"
      :class="{ stale: assetFigures.busy }"
      :aria-busy="assetFigures.busy || assetColumns.busy"
    />
    <template v-if="data.value">
      <div v-if="departed.length > 0" class="card row">
        The benchmark or the limits name {{ listed(departed) }}, which the data do not have.
        <AppButton size="small" @click="store.edit((draft) => forgetAssets(draft, departed, universe))"
          >Remove from them</AppButton
        >
      </div>
      <BlockList :blocks="notesBlock(names.notes)" />
      <AssetTable :universe="universe" :names="names.register" :figures="figures" />
    </template>
    <BlockList
      v-if="view.columns === 'expectations'"
      :blocks="[...notesBlock(figures?.notes ?? []), ...chart]"
      :tables="tables"
      :class="{ stale: assetFigures.busy }"
    />
    <template #settings>
      <HoldingSettings v-if="view.showsHoldings" :assets="universe.assets">
        <AppButton type="primary" size="small" @click="shell.screen = 'trades'">See the trades</AppButton>
        <AppButton size="small" @click="store.edit(clearHoldings)">Clear the holdings</AppButton>
      </HoldingSettings>
      <CurrencySettings v-else-if="view.columns === 'origins'" />
      <template v-else>
        <SourceSettings :assets="universe.assets" />
        <ViewList :assets="universe.assets" :names="names.register" :figures="figures" />
        <GivenRiskSettings />
      </template>
    </template>
  </ScreenLayout>
</template>
