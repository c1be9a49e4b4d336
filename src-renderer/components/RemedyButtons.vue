<script setup lang="ts">
import type { Advice } from '@main/analysis/contract';
import AppButton from './AppButton.vue';
import { useProject } from '../stores/project';

defineProps<{ note: Advice }>();
const store = useProject();
</script>

<template>
  <AppButton
    v-for="{ label, change } in note.remedies"
    :key="label"
    size="tiny"
    @click="store.edit(({ portfolio }) => Object.assign(portfolio, change))"
    >{{ label }}</AppButton
  >
</template>
