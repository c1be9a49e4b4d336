<script setup lang="ts">
import SelectField from '../components/SelectField.vue';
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
    <SelectField
      class="solver"
      label="Solver"
      hint="glpk.js solves the textbook linear program. It is far slower, and serves as an independent check."
      :value="store.settings.portfolio.solver"
      :options="[
        ['fast', 'Fast and exact'],
        ['glpk', 'glpk.js, as a check'],
      ]"
      @commit="store.edit((draft) => (draft.portfolio.solver = $event))"
    />
  </details>
</template>

<style scoped>
.solver {
  margin-top: 8px;
}
</style>
