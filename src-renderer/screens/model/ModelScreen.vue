<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed } from 'vue';
import { modelBlocks } from '@main/presentation/model/model';
import BlockList from '../../components/BlockList.vue';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import EstimateLayout from '../EstimateLayout.vue';

const shell = useShell();
const { estimate } = storeToRefs(useResults());
const blocks = computed(() => (estimate.value ? modelBlocks(estimate.value, shell.look) : []));
</script>

<template>
  <EstimateLayout title="Model"><BlockList :blocks="blocks" /></EstimateLayout>
</template>
