<script setup lang="ts">
import { useProject } from '../stores/project';
import GridFields from './GridFields.vue';
import SeedField from './SeedField.vue';

const store = useProject();
</script>

<template>
  <details>
    <summary>Advanced</summary>
    <GridFields
      :grids="store.settings.portfolio"
      @commit="store.edit((draft) => Object.assign(draft.portfolio, $event))"
      ><SeedField
    /></GridFields>
  </details>
</template>
