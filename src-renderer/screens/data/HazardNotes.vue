<script setup lang="ts">
import { computed } from 'vue';
import NoteList from '../../components/NoteList.vue';
import { useResults } from '../../stores/results';
import NoteActions from './NoteActions.vue';

const { data } = useResults().jobs;
const notes = computed(() => data.value?.reading.notes.filter(({ hazard }) => hazard) ?? []);
</script>

<template>
  <NoteList
    v-if="notes.length > 0"
    v-slot="{ note }"
    :notes="notes"
    aria-label="Hazards"
    data-block="hazards"
  >
    <NoteActions :note="note" />
  </NoteList>
</template>
