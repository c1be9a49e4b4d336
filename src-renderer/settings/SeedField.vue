<script setup lang="ts">
import NumberField from '../components/NumberField.vue';
import { useProject } from '../stores/project';

const store = useProject();
</script>

<template>
  <NumberField
    label="Seed"
    hint="The same seed gives the same random draws, and so the same figures."
    bounds="portfolio.seed"
    :value="store.settings.portfolio.seed"
    @commit="store.edit((draft) => (draft.portfolio.seed = $event))"
  />
</template>
