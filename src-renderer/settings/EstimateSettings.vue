<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed } from 'vue';
import { resamplesOf } from '@main/shared/settings/schema';
import CheckField from '../components/CheckField.vue';
import NumberField from '../components/NumberField.vue';
import OptionalNumberField from '../components/OptionalNumberField.vue';
import SelectField from '../components/SelectField.vue';
import { useProject } from '../stores/project';
import { useResults } from '../stores/results';
import AdvancedSettings from './AdvancedSettings.vue';
import MandateSettings from './MandateSettings.vue';
import RulePicker from './RulePicker.vue';

const store = useProject();
const portfolio = computed(() => store.settings.portfolio);
const { estimate } = storeToRefs(useResults());
const isResampled = computed(() =>
  estimate.value?.portfolios.some(({ errorMethod }) => errorMethod === 'bootstrap'),
);
</script>

<template>
  <MandateSettings />
  <RulePicker
    compared
    :rules="portfolio.rules"
    @commit="store.edit((draft) => (draft.portfolio.rules = $event))"
  />
  <section v-if="store.hasHistory" class="stack" aria-label="Uncertainty">
    <SelectField
      label="Intervals"
      hint="Automatic takes the kind that the diagnostics call for, and says which. Elliptical intervals use the fitted law. Model-free ones allow for skewness. The block bootstrap also allows for dependence between periods, and takes longer."
      :value="portfolio.errors"
      :options="[
        ['auto', 'Automatic'],
        ['elliptical', 'Elliptical'],
        ['model-free', 'Model-free'],
        ['bootstrap', 'Block bootstrap'],
        ['none', 'None: weights alone'],
      ]"
      @commit="store.edit((draft) => (draft.portfolio.errors = $event))"
    />
    <CheckField
      v-if="portfolio.errors === 'elliptical' || portfolio.errors === 'model-free'"
      label="Finite-sample correction"
      hint="Widens the intervals to allow for the number of weights fitted. Recommended under 15 periods per asset."
      :value="portfolio.finiteSample"
      @commit="store.edit((draft) => (draft.portfolio.finiteSample = $event))"
    />
    <div v-if="portfolio.errors === 'bootstrap' || isResampled" class="pair">
      <NumberField
        label="Resamples"
        bounds="portfolio.resamples"
        :value="resamplesOf(portfolio)"
        @commit="store.edit((draft) => (draft.portfolio.resamples = $event))"
      />
      <OptionalNumberField
        label="Block length"
        hint="Periods in each block. By default the cube root of the sample's length."
        placeholder="Automatic"
        bounds="portfolio.blockLength"
        :value="portfolio.blockLength"
        @commit="store.edit((draft) => (draft.portfolio.blockLength = $event))"
      />
    </div>
  </section>
  <AdvancedSettings v-if="store.hasHistory" />
</template>
