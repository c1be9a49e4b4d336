<script setup lang="ts">
import { computed } from 'vue';
import { REPORT_SECTIONS, type ReportSection, type Settings } from '@main/shared/settings/schema';
import AppButton from '../../components/AppButton.vue';
import CheckField from '../../components/CheckField.vue';
import JobResult from '../../components/JobResult.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import SelectField from '../../components/SelectField.vue';
import TextField from '../../components/TextField.vue';
import { useFiles } from '../../stores/files';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';

const store = useProject();
const files = useFiles();
const results = useResults();
const { report, backtestRun } = results.jobs;

const SECTION_NAMES: Record<ReportSection, string> = {
  data: 'The data',
  settings: 'Settings and limits',
  model: 'The fitted model',
  covariance: 'Covariances',
  frontier: 'The frontier',
  backtest: 'Backtest',
  lab: 'Lab results',
  method: 'Method and its limits',
};

const settings = computed(() => store.settings.report);
const edit = (change: Partial<Settings['report']>): void =>
  store.edit((draft) => Object.assign(draft.report, change));
const includes = (section: ReportSection): boolean => settings.value.sections.includes(section);
const toggle = (section: ReportSection, included: boolean): void =>
  edit({ sections: REPORT_SECTIONS.filter((other) => (other === section ? included : includes(other))) });
const atMost =
  (length: number) =>
  (text: string): string | undefined =>
    text.length > length ? `Use at most ${length} characters.` : undefined;
</script>

<template>
  <ScreenLayout title="Report" :jobs="{ 'Running the backtest': backtestRun, 'Drawing the report': report }">
    <JobResult :job="report" waiting="Drawing the report">
      <iframe class="preview" title="Preview of the report" sandbox="" :srcdoc="report.value" />
    </JobResult>
    <template #settings>
      <section class="stack" aria-label="Export">
        <AppButton type="primary" :disabled="files.jobs.exporting.busy" @click="files.exportReport('pdf')"
          >Export PDF…</AppButton
        >
        <div class="pair">
          <AppButton size="small" @click="files.exportReport('html')">HTML…</AppButton>
          <AppButton size="small" @click="files.exportReport('xlsx')">Excel…</AppButton>
        </div>
      </section>
      <section class="stack" aria-label="Heading">
        <TextField
          label="Title"
          :value="settings.title"
          :check="atMost(200)"
          @commit="edit({ title: $event })"
        />
        <div class="pair">
          <TextField
            label="Author"
            :value="settings.author"
            :check="atMost(200)"
            @commit="edit({ author: $event })"
          />
          <SelectField
            label="Paper"
            :value="settings.paper"
            :options="[
              ['A4', 'A4'],
              ['Letter', 'Letter'],
            ]"
            @commit="edit({ paper: $event })"
          />
        </div>
        <TextField
          label="Your notes"
          multiline
          :value="settings.notes"
          :check="atMost(20000)"
          @commit="edit({ notes: $event })"
        />
      </section>
      <section class="stack" aria-label="Sections">
        <h2>Sections after the findings</h2>
        <div>
          <CheckField
            v-for="section in REPORT_SECTIONS"
            :key="section"
            :label="SECTION_NAMES[section]"
            :value="includes(section)"
            @commit="toggle(section, $event)"
          />
        </div>
        <template v-if="includes('backtest') && !results.backtestIsCurrent">
          <p class="muted">
            {{
              backtestRun.failure?.message ??
              'The backtest is left out until it has been run with these settings.'
            }}
          </p>
          <AppButton size="small" :disabled="backtestRun.busy" @click="backtestRun.run(store.basis)"
            >Run the backtest</AppButton
          >
        </template>
        <p v-if="includes('lab') && !results.studyIsCurrent" class="muted">
          Lab results are left out until a study has been run with these settings.
        </p>
      </section>
    </template>
  </ScreenLayout>
</template>

<style scoped>
.preview {
  width: 100%;
  height: calc(100vh - 74px);
  margin-bottom: -50px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: #fff;
  color-scheme: light;
}
</style>
