<script setup lang="ts">
import { computed } from 'vue';
import SelectField from '../components/SelectField.vue';
import { useProject } from '../stores/project';

const store = useProject();

const hasFigures = computed(() => {
  const { source, volatilities, correlations } = store.settings.risk;
  return source === 'given' || correlations !== undefined || Object.keys(volatilities).length > 0;
});
</script>

<template>
  <SelectField
    v-if="store.hasHistory"
    label="Risk model"
    hint="The covariance that the rules optimise with. Robust gives wild and old periods less say, and shrinks away noise. History as it is gives the paper’s exact rule. Your own volatilities and correlations go on the Assets screen."
    :value="store.settings.risk.source"
    :options="[
      ['robust', 'Robust'],
      ['history', 'History as it is'],
      ...(hasFigures ? [['given', 'My own figures'] as const] : []),
    ]"
    @commit="store.edit((draft) => (draft.risk.source = $event))"
  />
</template>
