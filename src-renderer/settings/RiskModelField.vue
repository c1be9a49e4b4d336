<script setup lang="ts">
import SelectField from '../components/SelectField.vue';
import { useProject } from '../stores/project';

const store = useProject();
</script>

<template>
  <SelectField
    label="Risk model"
    hint="The covariance that the rules optimise with. Robust gives wild and old periods less say, and shrinks away noise. History as it is gives the paper’s exact rule."
    :value="store.settings.risk.source"
    :options="[
      ['robust', 'Robust'],
      ['history', 'History as it is'],
    ]"
    @commit="store.edit((draft) => (draft.risk.source = $event))"
  />
</template>
