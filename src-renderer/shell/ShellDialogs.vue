<script setup lang="ts">
import { computed } from 'vue';
import AppButton from '../components/AppButton.vue';
import ModalDialog from '../components/ModalDialog.vue';
import TableDialogs from '../screens/assets/TableDialogs.vue';
import LimitsDialog from '../settings/LimitsDialog.vue';
import { useShell } from '../stores/shell';
import { useTrialReading } from '../stores/trial-reading';

const shell = useShell();
const reading = useTrialReading();
const isQuestion = computed(() => Boolean(reading.asking?.answers.length));
const close = (): void => void (shell.dialog = undefined);

/** Keys pressed inside a frame do not reach the dialog around it. */
function closeOnEscape({ target }: Event): void {
  (target as HTMLIFrameElement).contentWindow?.addEventListener(
    'keydown',
    ({ key }) => key === 'Escape' && close(),
  );
}
</script>

<template>
  <LimitsDialog v-if="shell.dialog === 'limits'" />
  <TableDialogs />
  <ModalDialog v-if="shell.dialog === 'help'" title="Manual" :width="920" @close="close">
    <iframe class="manual" title="Manual" src="./help.html" @load="closeOnEscape" />
    <template #actions><AppButton size="small" type="primary" @click="close">Close</AppButton></template>
  </ModalDialog>
  <ModalDialog
    v-if="shell.dialog === 'about'"
    :title="`Spectrafolio ${shell.about.version}`"
    :width="680"
    @close="close"
  >
    <p>
      Portfolio weights from the adaptive spectral-risk estimator of Zhou and Yuan. It runs on Electron
      {{ shell.about.electron }}, and makes no network request.
    </p>
    <p>
      It is free software under the GNU General Public License, version 3 or later, and comes with no
      warranty. It includes the following.
    </p>
    <iframe class="licences" title="Licences" src="./licences.html" @load="closeOnEscape" />
    <template #actions><AppButton size="small" type="primary" @click="close">Close</AppButton></template>
  </ModalDialog>
  <ModalDialog
    v-if="reading.asking"
    :role="isQuestion ? undefined : 'alertdialog'"
    :title="isQuestion ? 'A question about the file' : 'The file could not be read'"
    @close="reading.asking.choose()"
  >
    <p>{{ reading.asking.message }}</p>
    <AppButton
      v-for="answer in reading.asking.answers"
      :key="answer.label"
      class="choice"
      @click="reading.asking.choose(answer)"
      >{{ answer.label }}</AppButton
    >
    <template #actions
      ><AppButton v-if="reading.asking.canReview" size="small" @click="reading.asking.choose('review')"
        >Review on the Data screen</AppButton
      ><AppButton size="small" @click="reading.asking.choose()">{{
        isQuestion ? 'Cancel' : 'Close'
      }}</AppButton></template
    >
  </ModalDialog>
  <ModalDialog
    v-if="shell.alert"
    role="alertdialog"
    :title="shell.alert.title"
    @close="shell.alert = undefined"
  >
    <p>{{ shell.alert.failure.message }}</p>
    <template #actions
      ><AppButton size="small" type="primary" @click="shell.alert = undefined">Close</AppButton></template
    >
  </ModalDialog>
</template>

<style scoped>
iframe {
  border: 1px solid var(--line);
  border-radius: 6px;
}

.manual {
  height: 72vh;
}

.licences {
  height: 300px;
}

.choice {
  flex: none;
}
</style>
