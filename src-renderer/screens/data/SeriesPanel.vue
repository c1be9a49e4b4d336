<script setup lang="ts">
import { computed, ref } from 'vue';
import { growthChart, MOST_LINES, seriesTable } from '@main/presentation/data/series';
import BlockList from '../../components/BlockList.vue';
import FormField from '../../components/FormField.vue';
import JobResult from '../../components/JobResult.vue';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';

const MOST_SUGGESTED = 30;

const shell = useShell();
const { series } = useResults().jobs;
const typed = ref('');
const assets = computed(() => series.value?.series.map(({ asset }) => asset) ?? []);
const sought = computed(() => typed.value.trim().toLowerCase());
const matches = computed(() => assets.value.filter((asset) => asset.toLowerCase().includes(sought.value)));
const traced = computed(() => matches.value.find((asset) => asset.toLowerCase() === sought.value));
const chart = computed(() => (series.value ? [growthChart(series.value, shell.look, traced.value)] : []));
const table = computed(() => (series.value ? [seriesTable(series.value, shell.look)] : []));
</script>

<template>
  <JobResult :job="series" waiting="Measuring each asset">
    <div v-if="assets.length > MOST_LINES" class="toolbar">
      <FormField
        v-slot="{ control }"
        label="Add an asset to the chart"
        :problem="matches.length === 0 ? 'No asset in use has that name.' : undefined"
      >
        <input v-bind="control" v-model="typed" type="text" list="traceable-assets" />
      </FormField>
      <datalist id="traceable-assets">
        <option v-for="asset in matches.slice(0, MOST_SUGGESTED)" :key="asset" :value="asset" />
      </datalist>
    </div>
    <BlockList :blocks="[...chart, ...table]" />
  </JobResult>
</template>
