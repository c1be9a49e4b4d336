<script setup lang="ts">
import { computed } from 'vue';
import type { Failure, PartialReading } from '@main/analysis/contract';
import { spansChart } from '@main/presentation/data/spans';
import BlockList from '../../components/BlockList.vue';
import FailurePanel from '../../components/FailurePanel.vue';
import { useShell } from '../../stores/shell';
import UniverseOffer from '../backtest/UniverseOffer.vue';
import DetectionList from './DetectionList.vue';
import LayoutEditor from './LayoutEditor.vue';
import SelectionList from './SelectionList.vue';

const props = defineProps<{ failure: Failure; partial: PartialReading }>();
const shell = useShell();

/** The list of selections answers that question better than a row of buttons. */
const stated = computed<Failure>(() =>
  props.failure.question?.option === 'minPeriods'
    ? { ...props.failure, question: undefined, culprits: undefined }
    : props.failure,
);
const spans = computed(() => spansChart(props.partial.coverage, shell.look));
</script>

<template>
  <FailurePanel :failure="stated" />
  <UniverseOffer v-if="failure.code === 'empty-window'" />
  <SelectionList v-if="partial.selections.length > 0" :selections="partial.selections" />
  <BlockList :blocks="spans" />
  <LayoutEditor v-if="partial.outline" :outline="partial.outline" />
  <DetectionList v-if="partial.detections.length > 0" :detections="partial.detections" />
</template>
