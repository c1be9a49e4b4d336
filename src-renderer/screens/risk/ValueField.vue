<script setup lang="ts">
import { isInMoney } from '@main/shared/holdings/book';
import OptionalNumberField from '../../components/OptionalNumberField.vue';
import { useProject } from '../../stores/project';

const store = useProject();
</script>

<template>
  <OptionalNumberField
    v-if="!isInMoney(store.settings.holdings)"
    label="Portfolio value"
    hint="Puts the figures in money."
    bounds="holdings.total"
    :value="store.settings.holdings.total"
    @commit="store.edit(({ holdings }) => (holdings.total = $event))"
  />
</template>
