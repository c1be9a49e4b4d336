<script setup lang="ts">
import { computed } from 'vue';
import OptionalNumberField from '../components/OptionalNumberField.vue';
import { useProject } from '../stores/project';

const store = useProject();
const limits = computed(() => store.settings.constraints);
</script>

<template>
  <div class="pair">
    <OptionalNumberField
      label="Max holdings"
      hint="The most assets to hold, long or short. A search chooses which."
      bounds="constraints.maxHoldings"
      :value="limits.maxHoldings"
      @commit="store.edit((draft) => (draft.constraints.maxHoldings = $event))"
    />
    <OptionalNumberField
      label="Min position"
      hint="Each asset is held in at least this size, or not at all. Min weight, by contrast, makes every asset be held."
      percent
      bounds="constraints.minPosition"
      :value="limits.minPosition"
      @commit="store.edit((draft) => (draft.constraints.minPosition = $event))"
    />
  </div>
  <OptionalNumberField
    v-if="limits.maxHoldings || limits.minPosition"
    label="Search time, seconds"
    hint="Shared among the rules. Left empty, the search does a fixed amount of work, and so gives the same answer on any machine."
    placeholder="Automatic"
    bounds="portfolio.timeLimit"
    :value="store.settings.portfolio.timeLimit"
    @commit="store.edit((draft) => (draft.portfolio.timeLimit = $event))"
  />
</template>
