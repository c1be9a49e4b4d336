<script setup lang="ts">
import { computed } from 'vue';
import { rankedForSettings } from '@main/presentation/cautions/rank';
import { fillingTable } from '@main/presentation/filling';
import { coverageTable, dataFinding } from '@main/presentation/data/reading';
import { spansChart } from '@main/presentation/data/spans';
import AppButton from '../../components/AppButton.vue';
import BlockList from '../../components/BlockList.vue';
import FoldedNotes from '../../components/FoldedNotes.vue';
import JobResult from '../../components/JobResult.vue';
import NoHistory from '../../components/NoHistory.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import DataSettings from './DataSettings.vue';
import DetectionList from './DetectionList.vue';
import FailedReading from './FailedReading.vue';
import LayoutEditor from './LayoutEditor.vue';
import ReturnsPreview from './ReturnsPreview.vue';
import SelectionList from './SelectionList.vue';
import SeriesPanel from './SeriesPanel.vue';

const store = useProject();
const shell = useShell();
const { data } = useResults().jobs;

const finding = computed(() => (data.value ? [dataFinding(data.value)] : []));
const notes = computed(() => rankedForSettings(data.value?.reading.notes ?? [], store.settings));
const coverage = computed(() => (data.value ? [coverageTable(data.value)] : []));
const spans = computed(() =>
  data.value
    ? spansChart(
        data.value.reading.coverage,
        shell.look,
        [data.value.firstDate, data.value.lastDate],
        data.value.reading.filling,
      )
    : [],
);
const filling = computed(() => (data.value ? fillingTable(data.value, shell.look) : []));
</script>

<template>
  <ScreenLayout title="Data" :jobs="{ 'Reading the files': data }">
    <FailedReading v-if="data.failure?.partial" :failure="data.failure" :partial="data.failure.partial" />
    <JobResult v-else :job="data" waiting="Reading the files">
      <template v-if="!store.hasHistory">
        <BlockList :blocks="finding" />
        <NoHistory
          >Prices or returns of the same assets would add real tails, stress tests and a backtest. The given
          figures would still set the risk.</NoHistory
        >
        <FoldedNotes :notes="notes" />
      </template>
      <template v-else-if="data.value">
        <BlockList :blocks="finding" />
        <div class="row next">
          <span class="muted"
            >Check the reading below, and set a risk-free rate and the dates on the right.</span
          >
          <AppButton type="primary" size="small" @click="shell.screen = 'portfolio'"
            >See the portfolio</AppButton
          >
        </div>
        <FoldedNotes :notes="notes" />
        <SelectionList
          v-if="data.value.reading.selections.length > 1"
          :selections="data.value.reading.selections"
          :used="data.value.assets.length"
        />
        <BlockList :blocks="[...spans, ...filling]" />
        <SeriesPanel />
        <DetectionList :detections="data.value.reading.detections" />
        <ReturnsPreview :data="data.value" />
        <LayoutEditor v-if="data.value.reading.outline" :outline="data.value.reading.outline" />
        <BlockList :blocks="coverage" />
      </template>
    </JobResult>
    <template #settings><DataSettings /></template>
  </ScreenLayout>
</template>

<style scoped>
.next {
  justify-content: space-between;
}
</style>
