<script setup lang="ts">
import { ref } from 'vue';
import { commandText, estimateArguments } from '@main/shared/as-command';
import { PASTED_FILE } from '@main/shared/analysis-inputs';
import { bridge } from '../../bridge';
import AppButton from '../../components/AppButton.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import { useFiles } from '../../stores/files';
import { useProject } from '../../stores/project';
import { useShell } from '../../stores/shell';

const store = useProject();
const shell = useShell();
const files = useFiles();
const isAsking = ref(false);

async function copy(words: string[], advice: string): Promise<void> {
  const text = commandText(words, navigator.userAgent.includes('Windows'));
  if ((await shell.attempt('The command could not be copied', bridge.copyText(text))) === null)
    shell.tell(`Copied the command. ${advice}`);
}

async function copyCommand(): Promise<void> {
  const isPasted = store.inputs.sources.files.some(({ name }) => name === PASTED_FILE);
  const words = isPasted ? undefined : estimateArguments(store.inputs);
  if (words) return copy(words, 'Run it in the folder that holds the data.');
  if (store.path && !store.unsaved) return copy([store.path], 'It reads the saved project.');
  isAsking.value = true;
}

async function saveAndCopy(): Promise<void> {
  isAsking.value = false;
  if (await files.save()) await copyCommand();
}
</script>

<template>
  <AppButton size="tiny" @click="copyCommand">Copy as command</AppButton>
  <ModalDialog v-if="isAsking" title="Save the project first?" @close="isAsking = false">
    <p>
      Flags alone cannot give this analysis, as happens with pasted data, holdings, figures of your own or
      limits on groups. The command will read it from the saved project.
    </p>
    <template #actions>
      <AppButton size="small" type="primary" @click="saveAndCopy">Save and copy</AppButton>
      <AppButton size="small" @click="isAsking = false">Cancel</AppButton>
    </template>
  </ModalDialog>
</template>
