<script setup lang="ts">
import { computed } from 'vue';
import type { Settings } from '@main/shared/settings/schema';
import AppButton from '../../components/AppButton.vue';
import DateField from '../../components/DateField.vue';
import NumberField from '../../components/NumberField.vue';
import SelectField from '../../components/SelectField.vue';
import AssetChecklist from '../../settings/AssetChecklist.vue';
import { useFiles } from '../../stores/files';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import CurrencySettings from './CurrencySettings.vue';

const store = useProject();
const files = useFiles();
const { data } = useResults().jobs;

const MOST_FILES_LISTED = 4;
const settings = computed(() => store.settings.data);
const sources = computed(() => store.inputs.sources);
const coverage = computed(() => (data.failure?.partial ?? data.value?.reading)?.coverage ?? []);
const columns = computed(() => [...new Set(coverage.value.map(({ asset }) => asset))]);
const chosen = computed(() => {
  const { assets, read } = settings.value;
  const used = coverage.value.filter(({ selected }) => selected).map(({ asset }) => asset);
  return (read.minPeriods === undefined && assets) || [...new Set(used)];
});

const hasYoung = computed(
  () => new Set(coverage.value.filter(({ selected }) => selected).map(({ first }) => first)).size > 1,
);

/** A choice by hand replaces the one made by a minimum of periods. */
const chooseAssets = (assets: string[]): void =>
  store.edit(({ data: draft }) =>
    Object.assign(draft, { assets, read: { ...draft.read, minPeriods: undefined } }),
  );

function chooseSource(source: Settings['data']['riskFree']['source']): void {
  if (source === 'file' && !sources.value.riskFree) void files.chooseRiskFree();
  else store.edit(({ data: draft }) => (draft.riskFree = { ...draft.riskFree, source, read: {} }));
}
</script>

<template>
  <section v-if="store.hasHistory" class="stack" aria-label="Files">
    <h2>Files</h2>
    <div class="names muted">
      <p v-for="({ name }, index) in sources.files.slice(0, MOST_FILES_LISTED)" :key="index">{{ name }}</p>
      <p v-if="sources.files.length > MOST_FILES_LISTED">
        and {{ sources.files.length - MOST_FILES_LISTED }} more
      </p>
    </div>
    <div class="pair">
      <AppButton size="small" @click="files.addFiles()">Add files…</AppButton>
      <AppButton size="small" title="Apply these settings to newer files" @click="files.refresh()"
        >Refresh data…</AppButton
      >
    </div>
  </section>
  <section v-if="store.hasHistory" class="stack" aria-label="Risk-free">
    <SelectField
      label="Risk-free rate"
      hint="Subtracted from every return, so that targets and results are excess returns."
      :value="settings.riskFree.source"
      :options="[
        ['none', 'None'],
        ['rate', 'A constant rate'],
        ['column', 'A column of these files'],
        ['file', 'Another file…'],
      ]"
      @commit="chooseSource"
    />
    <NumberField
      v-if="settings.riskFree.source === 'rate'"
      label="Rate a year"
      percent
      bounds="data.riskFree.annualRate"
      :value="settings.riskFree.annualRate"
      @commit="store.edit((draft) => (draft.data.riskFree.annualRate = $event))"
    />
    <template v-if="settings.riskFree.source === 'file'">
      <p class="names muted">{{ sources.riskFree?.name }}</p>
      <AppButton size="small" @click="files.chooseRiskFree()">Change the risk-free file…</AppButton>
    </template>
  </section>
  <section v-if="store.hasHistory" class="stack" aria-label="Dates">
    <div v-if="data.value?.dated ?? true" class="pair">
      <DateField
        label="From"
        hint="The first return to use, as YYYY-MM or YYYY-MM-DD."
        :placeholder="data.value?.firstDate"
        :value="settings.from"
        @commit="store.edit((draft) => (draft.data.from = $event))"
      />
      <DateField
        label="To"
        hint="The last return to use."
        :placeholder="data.value?.lastDate"
        :value="settings.to"
        @commit="store.edit((draft) => (draft.data.to = $event))"
      />
    </div>
    <SelectField
      label="Compound to"
      :value="settings.frequency === 'daily' ? undefined : settings.frequency"
      :options="[
        [undefined, 'As in the files'],
        ['weekly', 'Weekly'],
        ['monthly', 'Monthly'],
      ]"
      @commit="store.edit((draft) => (draft.data.frequency = $event))"
    />
    <SelectField
      v-if="hasYoung || settings.history !== 'common'"
      label="Fill in the past of young assets"
      hint="Estimates the time before an asset began from the older ones, or from a proxy that you name on the Assets screen. For the weights it helps only where the shared periods are few."
      :value="settings.history"
      :options="[
        ['common', 'No: shared dates only'],
        ['stress', 'For stress tests and projection'],
        ['longest', 'For everything'],
      ]"
      @commit="store.edit((draft) => (draft.data.history = $event))"
    />
  </section>
  <CurrencySettings v-if="store.hasHistory" />
  <section class="stack" aria-label="Asset selection">
    <h2>Assets ({{ chosen.length }} of {{ columns.length }})</h2>
    <NumberField
      v-if="settings.read.minPeriods !== undefined"
      label="Least periods in common"
      placeholder="Any"
      bounds="data.read.minPeriods"
      :value="settings.read.minPeriods"
      @commit="store.edit((draft) => (draft.data.read.minPeriods = $event))"
      @clear="store.edit((draft) => (draft.data.read.minPeriods = undefined))"
    />
    <AssetChecklist label="Assets" :assets="columns" :chosen="chosen" @commit="chooseAssets" />
  </section>
</template>

<style scoped>
.names {
  overflow-wrap: anywhere;
}
</style>
