<script setup lang="ts">
import { NButton } from 'naive-ui';
import type { Advice } from '@main/analysis/contract';
import { useProject } from '../stores/project';

defineProps<{ note: Advice }>();
const store = useProject();
</script>

<template>
  <NButton
    v-for="{ label, change } in note.remedies"
    :key="label"
    size="tiny"
    @click="store.edit(({ portfolio }) => Object.assign(portfolio, change))"
    >{{ label }}</NButton
  >
</template>
