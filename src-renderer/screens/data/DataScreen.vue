<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { notesBlock } from '@main/shared/presentation/blocks';
import { coverageTable, dataFinding } from '@main/shared/presentation/sections/data';
import BlockList from '../../components/BlockList.vue';
import JobResult from '../../components/JobResult.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { leaveOut, type Answer } from '../../stores/answers';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import DataSettings from './DataSettings.vue';
import DetectionList from './DetectionList.vue';
import ReturnsPreview from './ReturnsPreview.vue';

const store = useProject();
const shell = useShell();
const { data } = useResults().jobs;

const finding = computed(() => (data.value ? [dataFinding(data.value)] : []));
const notes = computed(() => notesBlock(data.value?.reading.notes ?? []));
const coverage = computed(() => (data.value ? [coverageTable(data.value)] : []));

const without = (assets: string[]): Answer => leaveOut(assets, data.value?.assets ?? []);
</script>

<template>
  <ScreenLayout title="Data" :jobs="{ 'Reading the files': data }">
    <JobResult :job="data" waiting="Reading the files">
      <template v-if="data.value">
        <BlockList :blocks="finding" />
        <div class="row next">
          <span class="muted"
            >Check the reading below, and set a risk-free rate and the dates on the right.</span
          >
          <NButton type="primary" size="small" @click="shell.screen = 'portfolio'">See the portfolio</NButton>
        </div>
        <BlockList :blocks="notes">
          <template #note="{ note }">
            <NButton
              v-if="note.limitingAssets?.length"
              size="tiny"
              @click="store.edit(without(note.limitingAssets).apply)"
              >{{ without(note.limitingAssets).label }}</NButton
            >
          </template>
        </BlockList>
        <DetectionList :detections="data.value.reading.detections" />

        <ReturnsPreview :data="data.value" />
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
