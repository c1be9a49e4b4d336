<script setup lang="ts">
import { computed } from 'vue';
import type { Failure } from '@main/analysis/contract';
import { canonical } from '@main/shared/settings/keys';
import AppButton from './AppButton.vue';
import NameChoices from './NameChoices.vue';
import { useFiles } from '../stores/files';
import { useNames } from '../stores/names';
import { answersTo, type Answer } from '../stores/answers';
import { useProject } from '../stores/project';
import { remediesFor, type Place } from '../stores/remedies';
import { useResults } from '../stores/results';
import { useShell } from '../stores/shell';

const props = defineProps<{ failure: Failure }>();
const emit = defineEmits<{ retry: [] }>();
const store = useProject();
const shell = useShell();
const names = useNames();
const files = useFiles();
const { data } = useResults().jobs;

const MOST_ANSWERS = 12;

type Remedy = [label: string, apply: () => void];

const PLACES: Record<Place, Remedy> = {
  data: ['Choose the assets and dates', () => (shell.screen = 'data')],
  assets: ['Open the Assets screen', () => (shell.screen = 'assets')],
  limits: ['Edit the limits', () => (shell.dialog = 'limits')],
};

const changesAnything = ({ apply }: Answer): boolean =>
  canonical(store.changed(apply)) !== canonical(store.settings);

/** The Assets screen has its own list of them. */
const unmatched = computed(() =>
  props.failure.code?.startsWith('unknown-') && !(shell.screen === 'assets' && data.value)
    ? names.unmatched
    : [],
);

const remedies = computed<Remedy[]>(() => {
  const { code, kind } = props.failure;
  if (kind !== 'input') return [['Try again', () => emit('retry')]];
  const assets = data.value?.assets;
  const { changes, place } = remediesFor(code, store.settings, assets?.length ?? 0, store.hasHistory);
  const answers = [
    ...answersTo(props.failure, assets).slice(0, MOST_ANSWERS),
    ...changes.filter(changesAnything),
  ];
  const offered = answers.map(({ label, apply }): Remedy => [label, () => store.edit(apply)]);
  if (code === 'missing-rate') offered.push(['Add exchange rates…', () => void files.addRates()]);
  if (place && place !== shell.screen) offered.push(PLACES[place]);
  if (store.canUndo) offered.push(['Undo the last change', store.undo]);
  return offered;
});
</script>

<template>
  <div class="card stack failure" :class="failure.kind" role="alert">
    <p>{{ failure.kind === 'cancelled' ? 'The calculation was cancelled.' : failure.message }}</p>
    <NameChoices v-if="unmatched.length > 0" :matches="unmatched" @choose="names.choose" />
    <div v-if="remedies.length > 0" class="row">
      <AppButton v-for="[label, apply] in remedies" :key="label" size="small" @click="apply">{{
        label
      }}</AppButton>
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
