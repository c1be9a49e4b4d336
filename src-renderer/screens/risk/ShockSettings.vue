<script setup lang="ts">
import { computed, ref } from 'vue';
import { shockLabel } from '@main/presentation/ahead/shocks';
import { parseShock } from '@main/shared/parse-shock';
import { MOST_SHOCKS } from '@main/shared/settings/ahead';
import AppButton from '../../components/AppButton.vue';
import FormField from '../../components/FormField.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import KeptList from './KeptList.vue';

const store = useProject();
const { data } = useResults().jobs;
const typed = ref('');
const problem = ref<string>();
const shocks = computed(() => store.settings.ahead.shocks);
const example = computed(() => {
  const [first, second] = data.value?.assets ?? [];
  return second ? `${first}=-20%, ${second}=-10%` : '';
});

function add(): void {
  const shock =
    shocks.value.length < MOST_SHOCKS
      ? parseShock(typed.value)
      : { problem: 'The list is full. Remove a shock first.' };
  problem.value = 'problem' in shock ? shock.problem : undefined;
  if ('problem' in shock) return;
  store.edit(({ ahead }) => ahead.shocks.push(shock));
  typed.value = '';
}
</script>

<template>
  <section class="stack" aria-label="Shocks">
    <h2>Shocks</h2>
    <KeptList
      :items="shocks.map(shockLabel)"
      @remove="store.edit(({ ahead }) => ahead.shocks.splice($event, 1))"
    />
    <FormField
      v-slot="{ control }"
      label="New shock"
      hint="Assets, other columns of the data, or factors from the file under Exposures."
      :problem="problem"
    >
      <input v-bind="control" v-model="typed" type="text" :placeholder="example" @keydown.enter="add" />
    </FormField>
    <AppButton size="small" @click="add">Add this shock</AppButton>
  </section>
</template>
