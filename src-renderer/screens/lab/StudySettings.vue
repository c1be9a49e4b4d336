<script setup lang="ts">
import { computed } from 'vue';
import { settingsSchema, type LabSettings } from '@main/shared/settings/schema';
import { planStudy } from '@main/shared/settings/studies';
import NumberField from '../../components/NumberField.vue';
import SelectField from '../../components/SelectField.vue';
import TextField from '../../components/TextField.vue';
import GridFields from '../../settings/GridFields.vue';
import MandateSettings from '../../settings/MandateSettings.vue';
import RulePicker from '../../settings/RulePicker.vue';
import SeedField from '../../settings/SeedField.vue';
import { useProject } from '../../stores/project';

const store = useProject();
const plan = computed(() => planStudy(store.settings));
const edit = (change: Partial<LabSettings>): void => store.edit((draft) => Object.assign(draft.lab, change));
const studies = computed(() => [
  ['efficiency', 'Efficiency against MVO'] as const,
  ['covariance', 'Accuracy of the covariance'] as const,
  ['dependence', 'Serial dependence'] as const,
  ['sensitivity', 'Sensitivity to the grid'] as const,
  ['custom', 'Custom design'] as const,
  ...(store.hasHistory ? [['my-data', 'On my data'] as const] : []),
]);

const words = (text: string): string[] =>
  text
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
const sameWords = (text: string, other: string): boolean => words(text).join() === words(other).join();
const advise = (lab: object, advice: string): string | undefined =>
  settingsSchema.safeParse({ lab }).success ? undefined : advice;
</script>

<template>
  <section class="stack" aria-label="Study">
    <h2>Monte Carlo</h2>
    <SelectField
      label="Study"
      :value="plan.study"
      :options="studies"
      @commit="store.edit((draft) => (draft.lab = { study: $event }))"
    />
    <div v-if="plan.study !== 'sensitivity'" class="pair">
      <NumberField
        label="Replications"
        hint="Samples for each law and length."
        bounds="lab.replications"
        :value="plan.replications"
        @commit="edit({ replications: $event })"
      />
      <SeedField />
    </div>
    <template v-if="plan.study === 'custom'">
      <TextField
        label="Laws"
        hint="Of gaussian, laplace, and t with its degrees of freedom."
        :value="plan.laws.join(', ')"
        :same="sameWords"
        :check="(text) => advise({ laws: words(text) }, 'List laws like gaussian, laplace, t6.')"
        @commit="edit({ laws: words($event) })"
      />
      <TextField
        label="Periods"
        hint="One sample length, or several."
        :value="plan.periods.join(', ')"
        :same="sameWords"
        :check="
          (text) => advise({ periods: words(text).map(Number) }, 'List whole numbers from 8 to 100000.')
        "
        @commit="edit({ periods: words($event).map(Number) })"
      />
      <GridFields :grids="plan" @commit="edit">
        <NumberField
          label="Assets"
          bounds="lab.assets"
          :value="plan.assets"
          @commit="edit({ assets: $event })"
        />
        <NumberField
          label="Correlation"
          hint="Between neighbouring assets; it fades with distance."
          bounds="lab.correlation"
          :value="plan.correlation"
          @commit="edit({ correlation: $event })"
        />
        <NumberField
          label="Autocorrelation"
          hint="Of each return with the one before."
          bounds="lab.persistence"
          :value="plan.persistence"
          @commit="edit({ persistence: $event })"
        />
      </GridFields>
    </template>
  </section>
  <RulePicker
    v-if="plan.study === 'custom' || plan.study === 'my-data'"
    :rules="plan.rules"
    simulated
    @commit="edit({ rules: $event })"
  />
  <MandateSettings v-if="plan.study === 'my-data'" />
</template>
