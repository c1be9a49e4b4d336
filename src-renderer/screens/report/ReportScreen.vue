<script setup lang="ts">
import { computed } from 'vue';
import {
  BRIEF_SECTIONS,
  REPORT_SECTIONS,
  SECTION_TITLES,
  type ReportSection,
  type ReportSettings,
} from '@main/shared/settings/report';
import AppButton from '../../components/AppButton.vue';
import CheckField from '../../components/CheckField.vue';
import JobResult from '../../components/JobResult.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import SelectField from '../../components/SelectField.vue';
import TextField from '../../components/TextField.vue';
import { useFiles } from '../../stores/files';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import LogoField from './LogoField.vue';

const store = useProject();
const files = useFiles();
const results = useResults();
const { report, backtestRun } = results.jobs;

const settings = computed(() => store.settings.report);
// Within a frame, a link to a section would lead to the app's own address.
const preview = computed(() => report.value?.replaceAll('<a href="#', '<a href="about:srcdoc#'));
const edit = (change: Partial<ReportSettings>): void =>
  store.edit((draft) => Object.assign(draft.report, change));
const offered = computed(() => (settings.value.length === 'brief' ? BRIEF_SECTIONS : REPORT_SECTIONS));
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
      <iframe class="preview" title="Preview of the report" sandbox="" :srcdoc="preview" />
    </JobResult>
    <template #settings>
      <section class="stack" aria-label="Export">
        <SelectField
          label="Length"
          :value="settings.length"
          :options="[
            ['brief', 'Brief: at most four pages'],
            ['full', 'Full, with contents'],
          ]"
          @commit="edit({ length: $event })"
        />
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
          label="Firm"
          :value="settings.firm"
          :check="atMost(200)"
          @commit="edit({ firm: $event })"
        />
        <LogoField :value="settings.logo" @commit="edit({ logo: $event })" />
        <TextField
          label="Your notes"
          multiline
          :value="settings.notes"
          :check="atMost(20000)"
          @commit="edit({ notes: $event })"
        />
      </section>
      <section class="stack" aria-label="Sections">
        <h2>Sections</h2>
        <div>
          <CheckField
            v-for="section in offered"
            :key="section"
            :label="SECTION_TITLES[section]"
            :value="includes(section)"
            @commit="toggle(section, $event)"
          />
        </div>
        <template v-if="includes('backtest') && store.hasHistory && !results.backtestIsCurrent">
          <p class="muted">
            {{
              backtestRun.failure?.message ??
              'The backtest is left out until it has been run with these settings.'
            }}
          </p>
          <AppButton size="small" :disabled="backtestRun.busy" @click="backtestRun.run(store.inputs)"
            >Run the backtest</AppButton
          >
        </template>
        <p v-if="offered.includes('lab') && includes('lab') && !results.studyIsCurrent" class="muted">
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
