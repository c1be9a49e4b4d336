<script setup lang="ts">
import { computed, ref } from 'vue';
import type { LabSettings } from '@main/shared/settings/schema';
import { studyBlocks } from '@main/presentation/lab/study';
import { theoryBlocks } from '@main/presentation/lab/theory';
import AppButton from '../../components/AppButton.vue';
import BlockList from '../../components/BlockList.vue';
import JobResult from '../../components/JobResult.vue';
import RunPrompt from '../../components/RunPrompt.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import ExplorerSettings from './ExplorerSettings.vue';
import StudySettings from './StudySettings.vue';

const store = useProject();
const shell = useShell();
const results = useResults();
const { theory, study } = results.jobs;

const PURPOSES: Record<LabSettings['study'], string> = {
  efficiency:
    'How far each rule’s weights fall from the true ones, relative to MVO’s, on the paper’s five assets. A few minutes.',
  covariance:
    'Whether the theory’s covariance and normal limit hold in samples, for the oracle and the adaptive rule. Several minutes.',
  dependence:
    'Whether the gain survives when returns are autocorrelated, which the theory does not cover. About a minute.',
  sensitivity:
    'How little the best mixture’s efficiency depends on the trim and the number of levels. Immediate.',
  custom: 'Your own laws, lengths and rules, on the paper’s pattern of means and correlations.',
  'my-data':
    'What each rule’s error and interval coverage would be for you: samples as long as yours, from the law fitted to your data.',
};
const PARTS = { explorer: 'Efficiency explorer', study: 'Monte Carlo' } as const;

const part = ref<keyof typeof PARTS>(study.busy || store.runs.study ? 'study' : 'explorer');
const run = computed(() => (study.busy ? study.progress?.partial : store.runs.study));
const isComplete = computed(
  () => results.studyIsCurrent && store.runs.study?.done === store.runs.study?.planned,
);
const explored = computed(() => (theory.value ? theoryBlocks(theory.value, shell.look) : []));
const simulated = computed(() => (run.value ? studyBlocks(run.value, shell.look) : []));
</script>

<template>
  <ScreenLayout title="Lab" :jobs="{ Simulating: study, 'Working out the theory': theory }">
    <div class="row" role="group" aria-label="Part of the Lab">
      <AppButton
        v-for="(label, key) in PARTS"
        :key="key"
        size="small"
        :type="part === key ? 'primary' : 'default'"
        :aria-pressed="part === key"
        @click="part = key"
        >{{ label }}</AppButton
      >
    </div>
    <JobResult v-if="part === 'explorer'" :job="theory" waiting="Working out the theory"
      ><BlockList :blocks="explored"
    /></JobResult>
    <template v-else>
      <RunPrompt
        :job="study"
        action="Run the study"
        :needed="!isComplete && !(study.busy && run)"
        :outdated="!study.busy && Boolean(run) && !results.studyIsCurrent"
        @run="study.run(store.inputs)"
      >
        {{ PURPOSES[store.settings.lab.study] }} Results fill in as they come, and cancelling keeps them.
      </RunPrompt>
      <BlockList :blocks="simulated" />
    </template>
    <template #settings>
      <ExplorerSettings v-if="part === 'explorer'" />
      <StudySettings v-else />
    </template>
  </ScreenLayout>
</template>
