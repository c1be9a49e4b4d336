<script setup lang="ts">
import { computed, reactive } from 'vue';
import type { TableChoice } from '@main/analysis/contract';
import { answerOf } from '@main/shared/settings/table-options';
import { counted } from '@main/shared/wording';
import AppButton from '../../components/AppButton.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import NoteList from '../../components/NoteList.vue';
import { useResults } from '../../stores/results';
import { useTableLoader, type Reviewing } from './load-table';
import StatementRows from './StatementRows.vue';

const props = defineProps<{ reviewing: Reviewing }>();
const loader = useTableLoader();
const { assetColumns } = useResults().jobs;

const review = computed(() => props.reviewing.review);
const question = computed(() => props.reviewing.question);
const choices = computed(() => question.value?.choices.filter((choice) => !('isTemplate' in choice)) ?? []);
const warnings = computed(() =>
  props.reviewing.notes.filter(
    ({ severity, id }) => severity === 'warning' || id === 'converted' || id === 'remembered',
  ),
);

const typed = reactive<Record<string, number | ''>>({});
const rates = computed(() =>
  Object.fromEntries(
    review.value.currencies.map((currency, at) => [currency, Number(typed[currency] ?? (at === 0 ? 1 : 0))]),
  ),
);
const typeRate = (currency: string, { target }: Event): void =>
  void (typed[currency] = (target as HTMLInputElement).valueAsNumber || '');

function choose(choice: TableChoice): void {
  if (question.value) void loader.correct(answerOf(question.value, choice));
}
</script>

<template>
  <ModalDialog :title="`What was read from ${review.place}`" :width="1160" @close="loader.cancel()">
    <div
      class="stack verdict"
      :class="{ open: question }"
      data-block="statement-verdict"
      aria-live="polite"
      :aria-busy="assetColumns.busy"
    >
      <p>{{ question?.message ?? review.summary }}</p>
      <form
        v-if="review.currencies.length > 0"
        class="row wrapped"
        @submit.prevent="loader.correct({ rates })"
      >
        <label v-for="currency in review.currencies" :key="currency" class="row">
          1 {{ currency }} is
          <input
            type="number"
            step="any"
            min="1e-9"
            max="1e9"
            required
            :value="typed[currency] ?? (rates[currency] || '')"
            @change="typeRate(currency, $event)"
          />
        </label>
        <AppButton size="small" type="primary" attr-type="submit">Convert</AppButton>
      </form>
      <div v-if="choices.length > 0" class="row wrapped">
        <AppButton v-for="choice in choices" :key="choice.label" size="small" @click="choose(choice)">{{
          choice.label
        }}</AppButton>
      </div>
    </div>
    <NoteList v-if="warnings.length > 0" :notes="warnings" />
    <div
      class="scroller stack"
      tabindex="0"
      role="group"
      aria-label="The rows and their roles"
      data-block="statement"
    >
      <StatementRows
        v-for="(table, at) in review.tables"
        :key="at"
        :table="table"
        @correct="loader.correct"
      />
      <p v-if="review.rowsLeftOut > 0" class="muted">
        {{ counted(review.rowsLeftOut, 'further row') }} are read, and not listed.
      </p>
    </div>
    <template #actions>
      <span class="muted hint"
        >Correct any row or column. The project remembers that for the next file like this one.</span
      >
      <AppButton v-if="reviewing.isCorrected" size="small" @click="loader.detectAgain()"
        >Detect again</AppButton
      >
      <AppButton size="small" @click="loader.cancel()">Cancel</AppButton>
      <AppButton
        size="small"
        type="primary"
        autofocus
        :disabled="Boolean(question) || assetColumns.busy"
        @click="loader.confirm()"
        >Use these holdings</AppButton
      >
    </template>
  </ModalDialog>
</template>

<style scoped>
.verdict {
  flex: none;
  padding: 10px 12px;
  border-radius: 6px;
  background: var(--accent-wash);
}

.open {
  background: var(--warning-wash);
}

.wrapped {
  flex-wrap: wrap;
}

label {
  flex-wrap: nowrap;
  white-space: nowrap;
}

label > input[type='number'] {
  width: 110px;
}

.scroller {
  position: relative;
  min-height: 120px;
  align-items: flex-start;
  overflow: auto;
}

.hint {
  flex: 1;
}
</style>
