<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { Failure } from '@main/analysis/contract';
import type { FailureCode } from '@main/shared/failure-codes';
import type { Settings } from '@main/shared/settings/schema';
import { answersTo } from '../stores/answers';
import { useProject } from '../stores/project';
import { useResults } from '../stores/results';
import { useShell } from '../stores/shell';

const props = defineProps<{ failure: Failure }>();
const emit = defineEmits<{ retry: [] }>();
const store = useProject();
const shell = useShell();
const { data } = useResults().jobs;

const MOST_ANSWERS = 12;

type Remedy = [label: string, apply: () => void];

const editing = (change: (draft: Settings) => void) => (): void => store.edit(change);
const noTarget: Remedy = [
  'Use least risk',
  editing(({ portfolio }) => Object.assign(portfolio, { target: 'none', riskFreeAsset: false })),
];
const chooseAssets: Remedy = ['Choose the assets', () => (shell.screen = 'data')];
const editAssets: Remedy = ['Open the Assets screen', () => (shell.screen = 'assets')];
const editLimits: Remedy = ['Edit the limits', () => (shell.dialog = 'limits')];

/** One click for what the message advises. */
const REMEDIES: Partial<Record<FailureCode, Remedy[]>> = {
  'too-few-periods': [
    ['Use the robust rule', editing(({ portfolio }) => (portfolio.rules = ['robust']))],
    chooseAssets,
  ],
  'one-asset': [chooseAssets],
  'equal-means': [noTarget],
  'target-out-of-range': [noTarget, editLimits],
  'no-best-ratio': [noTarget, editAssets],
  'all-cash': [noTarget],
  'missing-means': [editAssets],
  'no-benchmark': [editAssets],
  'singular-views': [editAssets],
  conflict: [editLimits],
  'unknown-asset': [editLimits],
};

const remedies = computed<Remedy[]>(() => {
  const { code, kind } = props.failure;
  if (kind !== 'input') return [['Try again', () => emit('retry')]];
  const answers = answersTo(props.failure, data.value?.assets).slice(0, MOST_ANSWERS);
  const offered = answers.map(({ label, apply }): Remedy => [label, editing(apply)]);
  const undo: Remedy[] = store.canUndo ? [['Undo the last change', store.undo]] : [];
  return [...offered, ...((code && REMEDIES[code]) ?? []), ...undo];
});
</script>

<template>
  <div class="card stack failure" :class="failure.kind" role="alert">
    <p>{{ failure.kind === 'cancelled' ? 'The calculation was cancelled.' : failure.message }}</p>
    <div v-if="remedies.length > 0" class="row">
      <NButton v-for="[label, apply] in remedies" :key="label" size="small" @click="apply">{{
        label
      }}</NButton>
    </div>
  </div>
</template>

<style scoped>
.failure:not(.cancelled) {
  border-color: var(--danger);
  background: var(--danger-wash);
}

p {
  font-size: 14px;
  overflow-wrap: anywhere;
}
</style>
