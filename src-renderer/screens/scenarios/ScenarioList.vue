<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { Scenario } from '@main/analysis/contract';
import {
  freeName,
  giveSameEstimate,
  haveSameFiles,
  nameProblem,
} from '@main/presentation/scenarios/scenario';
import AppButton from '../../components/AppButton.vue';
import FormField from '../../components/FormField.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import TextField from '../../components/TextField.vue';
import { useProject } from '../../stores/project';
import { useScenarios } from '../../stores/scenarios';

const store = useProject();
const scenarios = useScenarios();
const typed = ref('');
const suggested = computed(() => freeName('Scenario', scenarios.names));
const name = computed(() => typed.value.trim() || suggested.value);
const problem = computed(() => nameProblem(name.value, scenarios.names));
const doomed = shallowRef<Scenario>();

const rows = computed(() =>
  scenarios.kept.map((scenario) => ({
    scenario,
    isPresent: giveSameEstimate(scenario.inputs, store.inputs),
    hasOtherData: !haveSameFiles(scenario.inputs, store.inputs),
    others: scenarios.names.filter((other) => other !== scenario.name),
  })),
);

function keep(): void {
  if (problem.value || !scenarios.present) return;
  scenarios.keep(name.value);
  typed.value = '';
}

function removeDoomed(): void {
  if (doomed.value) scenarios.remove(doomed.value);
  doomed.value = undefined;
}
</script>

<template>
  <div class="card stack" data-block="scenarios">
    <h2>Kept scenarios</h2>
    <p v-if="rows.length === 0">
      Keep the present settings and result under a name. Then change anything, here or on another screen, and
      see the two side by side. Scenarios are saved in the project.
    </p>
    <div
      v-for="({ scenario, isPresent, hasOtherData, others }, index) in rows"
      :key="index"
      class="row"
      role="group"
      :aria-label="scenario.name"
    >
      <TextField
        class="name"
        :label="`Name of scenario ${index + 1}`"
        hide-label
        :value="scenario.name"
        :check="(text) => nameProblem(text.trim(), others)"
        :same="(text, value) => text.trim() === value"
        @commit="scenarios.rename(scenario, $event.trim())"
      />
      <span class="muted state">{{
        isPresent ? 'Same as now' : hasOtherData ? `Other data, to ${scenario.result.lastDate}` : ''
      }}</span>
      <AppButton v-if="hasOtherData" size="small" @click="scenarios.applySettings(scenario)"
        >Use its settings</AppButton
      >
      <AppButton size="small" :disabled="isPresent" @click="scenarios.returnTo(scenario)"
        >Return to it</AppButton
      >
      <AppButton size="small" @click="hasOtherData ? (doomed = scenario) : scenarios.remove(scenario)"
        >Remove</AppButton
      >
    </div>
    <div class="row">
      <FormField
        v-slot="{ control }"
        class="name"
        label="Name of a new scenario"
        hide-label
        :problem="problem"
      >
        <input
          v-bind="control"
          v-model="typed"
          type="text"
          :placeholder="`Name it, or leave as ${suggested}`"
          @keydown.enter="keep"
        />
      </FormField>
      <AppButton size="small" type="primary" :disabled="!scenarios.present || Boolean(problem)" @click="keep"
        >Keep as a scenario</AppButton
      >
      <AppButton v-if="scenarios.restorable" size="small" @click="scenarios.restore()"
        >Bring back “{{ scenarios.restorable.name }}”</AppButton
      >
    </div>
    <ModalDialog v-if="doomed" :title="`Remove “${doomed.name}”?`" @close="doomed = undefined">
      <p>
        It rests on other data than the present. Unless another result uses them, they leave the project too.
      </p>
      <template #actions>
        <AppButton size="small" @click="doomed = undefined">Cancel</AppButton>
        <AppButton size="small" type="primary" @click="removeDoomed">Remove it</AppButton>
      </template>
    </ModalDialog>
  </div>
</template>

<style scoped>
.name {
  width: 240px;
}

.state {
  flex: 1;
}
</style>
