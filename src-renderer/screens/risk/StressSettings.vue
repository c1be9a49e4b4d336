<script setup lang="ts">
import { computed, reactive } from 'vue';
import { DATE_PATTERN } from '@main/shared/settings/declare';
import AppButton from '../../components/AppButton.vue';
import FormField from '../../components/FormField.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import KeptList from './KeptList.vue';

const EDGES = { from: 'Stress from', to: 'Stress to' };

const store = useProject();
const { data } = useResults().jobs;
const typed = reactive({ from: '', to: '' });
const problems = reactive<{ from?: string; to?: string }>({});

const periods = computed(() => store.settings.stress.periods);

function dateProblem(text: string): string | undefined {
  if (!DATE_PATTERN.test(text)) return 'Write YYYY-MM or YYYY-MM-DD.';
  return new Date(text).toISOString().startsWith(text) ? undefined : 'There is no such day.';
}

function add(): void {
  const [from, to] = [typed.from.trim(), typed.to.trim()];
  problems.from = dateProblem(from);
  problems.to =
    dateProblem(to) ?? (from.slice(0, to.length) > to ? 'It is before the first date.' : undefined);
  if (problems.from || problems.to) return;
  if (!periods.value.some((period) => period.from === from && period.to === to))
    store.edit(({ stress }) => stress.periods.push({ from, to }));
  Object.assign(typed, { from: '', to: '' });
}
</script>

<template>
  <section v-if="data.value?.dated || periods.length > 0" class="stack" aria-label="Other dates">
    <h2>Other dates</h2>
    <KeptList
      :items="periods.map(({ from, to }) => `${from} to ${to}`)"
      @remove="store.edit(({ stress }) => stress.periods.splice($event, 1))"
    />
    <div class="pair">
      <FormField
        v-for="(label, edge) in EDGES"
        v-slot="{ control }"
        :key="edge"
        :label="label"
        :problem="problems[edge]"
      >
        <input
          v-bind="control"
          v-model="typed[edge]"
          type="text"
          placeholder="YYYY-MM(-DD)"
          @keydown.enter="add"
        />
      </FormField>
    </div>
    <AppButton size="small" @click="add">Add these dates</AppButton>
  </section>
</template>
