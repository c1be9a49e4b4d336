<script setup lang="ts">
import { computed } from 'vue';
import AppButton from '../../components/AppButton.vue';
import AssetChecklist from '../../settings/AssetChecklist.vue';
import { useFiles } from '../../stores/files';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';

const store = useProject();
const files = useFiles();
const { data, exposures } = useResults().jobs;
const ahead = computed(() => store.settings.ahead);

const inFile = computed(() => (ahead.value.factorFile ? (exposures.value?.choices ?? []) : []));
const chosen = computed(() => (ahead.value.factors.length > 0 ? ahead.value.factors : inFile.value));
// One that newer data lack stays in the list, so that it can be unticked.
const choices = computed(() => [
  ...new Set([...inFile.value, ...(data.value?.reading.referenceChoices ?? []), ...chosen.value]),
]);

/** The file is let go, so this cannot be undone. */
function removeFile(): void {
  const factors = ahead.value.factors.filter((name) => data.value?.reading.referenceChoices.includes(name));
  const settings = store.changed((draft) => Object.assign(draft.ahead, { factorFile: undefined, factors }));
  store.changeFiles({ sources: store.inputs.sources, settings });
}
</script>

<template>
  <section class="stack" aria-label="Factors">
    <h2>Factors</h2>
    <p v-if="ahead.factorFile" class="name muted">{{ ahead.factorFile.name }}</p>
    <div class="row">
      <AppButton size="small" @click="files.chooseFactors()">Choose a factor file…</AppButton>
      <AppButton v-if="ahead.factorFile" size="small" @click="removeFile">Remove it</AppButton>
    </div>
    <AssetChecklist
      label="Factors"
      :assets="choices"
      :chosen="chosen"
      @commit="store.edit((draft) => (draft.ahead.factors = $event))"
    />
  </section>
</template>

<style scoped>
.name {
  overflow-wrap: anywhere;
}
</style>
