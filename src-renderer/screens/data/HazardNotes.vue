<script setup lang="ts">
import { computed } from 'vue';
import NoteList from '../../components/NoteList.vue';
import { useResults } from '../../stores/results';

const HAZARDS = ['near-duplicate', 'near-combination', 'smoothed', 'cash-like'];
const { data } = useResults().jobs;
const notes = computed(() => data.value?.reading.notes.filter(({ id }) => HAZARDS.includes(id)) ?? []);
</script>

<template>
  <NoteList v-if="notes.length > 0" :notes="notes" aria-label="Hazards" data-block="hazards" />
</template>
