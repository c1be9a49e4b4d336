<script setup lang="ts">
import AppButton from '../../components/AppButton.vue';
import { useTableLoader } from './load-table';

/** Works on any screen: the questions and the review belong to the window. */
const { loadHoldings } = useTableLoader();
</script>

<template>
  <AppButton size="small" @click="loadHoldings"><slot>Load holdings…</slot></AppButton>
</template>
