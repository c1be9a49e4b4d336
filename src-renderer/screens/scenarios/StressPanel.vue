<script setup lang="ts">
import { computed, reactive } from 'vue';
import { stressBlocks } from '@main/presentation/scenarios/stress';
import { DATE_PATTERN } from '@main/shared/settings/declare';
import AppButton from '../../components/AppButton.vue';
import BlockList from '../../components/BlockList.vue';
import FormField from '../../components/FormField.vue';
import JobResult from '../../components/JobResult.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';

const EDGES = { from: 'Stress from', to: 'Stress to' };

const store = useProject();
const shell = useShell();
const results = useResults();
const { stress, data } = results.jobs;
const typed = reactive({ from: '', to: '' });
const problems = reactive<{ from?: string; to?: string }>({});

const blocks = computed(() =>
  stress.value && results.estimate ? stressBlocks(stress.value, results.estimate, shell.look) : [],
);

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
  store.edit(({ stress: { periods } }) => {
    if (!periods.some((period) => period.from === from && period.to === to)) periods.push({ from, to });
  });
  Object.assign(typed, { from: '', to: '' });
}
</script>

<template>
  <div v-if="data.value?.dated || store.settings.stress.periods.length > 0" class="toolbar">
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
        placeholder="YYYY-MM or YYYY-MM-DD"
        @keydown.enter="add"
      />
    </FormField>
    <AppButton size="small" @click="add">Add these dates</AppButton>
    <AppButton
      v-for="({ from, to }, index) in store.settings.stress.periods"
      :key="index"
      size="small"
      @click="store.edit(({ stress: { periods } }) => periods.splice(index, 1))"
      >Remove {{ from }} to {{ to }}</AppButton
    >
  </div>
  <JobResult :job="stress" waiting="Replaying the episodes"><BlockList :blocks="blocks" /></JobResult>
</template>
