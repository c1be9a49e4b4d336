<script setup lang="ts">
import { computed } from 'vue';
import type { EstimateResult } from '@main/analysis/contract';
import { ruleColor } from '@main/presentation/look';
import { leadFinding, precisionFinding } from '@main/presentation/portfolio/findings';
import { groupShares, largestHoldings, type Share } from '@main/presentation/portfolio/shares';
import { leadFigures } from '@main/presentation/portfolio/lead';
import { COMPARISONS } from '@main/shared/rules/comparisons';
import { chooseLead } from '@main/shared/rules/lead';
import { ruleLabel } from '@main/shared/rules/rule-names';
import FailurePanel from '../../components/FailurePanel.vue';
import HintLabel from '../../components/HintLabel.vue';
import RemedyButtons from '../../components/RemedyButtons.vue';
import SelectField from '../../components/SelectField.vue';
import { isSettled } from '../../stores/job';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import ShareList from './ShareList.vue';

const props = defineProps<{ result: EstimateResult }>();
const store = useProject();
const shell = useShell();

const LINES = 7;

const choices = computed(() => store.settings.portfolio.rules.filter((rule) => !COMPARISONS.includes(rule)));
const chosen = computed(() => choices.value.find((rule) => rule === store.settings.portfolio.lead));
const color = computed(() => ruleColor(props.result.lead, shell.look));
const { data, yearAhead } = useResults().jobs;
const forecast = computed(() => (yearAhead.failure ? undefined : yearAhead.value));
const rateOffer = computed(() =>
  props.result.expectations.isAboveCash
    ? undefined
    : data.value?.reading.notes.find(({ id }) => id === 'risk-free-offer'),
);
const reason = computed(() => leadFinding(props.result));

const largestOf = (shares: Share[]): number =>
  Math.max(...shares.map(({ weight, isRest }) => (isRest ? 0 : Math.abs(weight))), Number.EPSILON);

/** Without groups, the holdings run on into the second column. */
const lists = computed(() => {
  const groups = groupShares(props.result, store.settings.constraints.groups);
  const holdings = largestHoldings(props.result, groups.length > 0 ? LINES : 2 * LINES);
  const largest = largestOf(holdings);
  const split = holdings.length > LINES ? Math.ceil(holdings.length / 2) : LINES;
  const second =
    groups.length > 0
      ? {
          title: groups.length > LINES ? `The largest of ${groups.length} groups` : 'Groups',
          shares: groups.slice(0, LINES),
          largest: largestOf(groups),
        }
      : { title: 'Next largest', shares: holdings.slice(split), largest };
  return [{ title: 'Largest holdings', shares: holdings.slice(0, split), largest }, second].filter(
    ({ shares }) => shares.length > 0,
  );
});
</script>

<template>
  <section class="card stack" aria-label="The lead portfolio" data-block="lead">
    <div>
      <div class="heading">
        <h2><span class="swatch" :style="{ background: color }" />{{ ruleLabel(result.lead) }} portfolio</h2>
        <SelectField
          v-if="choices.length > 1"
          label="Lead with"
          hint="The trades and the report follow this portfolio. Automatic takes the adaptive rule, or the robust one when there are few periods for each asset."
          :value="chosen"
          :options="[[undefined, 'Automatic'], ...choices.map((rule) => [rule, ruleLabel(rule)] as const)]"
          @commit="store.edit((draft) => chooseLead(draft, $event))"
        />
      </div>
      <p class="muted">{{ precisionFinding(result) }}</p>
    </div>
    <dl :aria-busy="!yearAhead.failure && !isSettled(yearAhead)">
      <div v-for="{ label, value, hint, details } in leadFigures(result, forecast)" :key="label">
        <dt class="muted">
          <HintLabel :hint="hint">{{ label }}</HintLabel>
        </dt>
        <dd class="value">{{ value }}</dd>
        <dd v-for="(detail, index) in details" :key="index" class="muted">{{ detail }}</dd>
      </div>
    </dl>
    <FailurePanel v-if="yearAhead.failure" :failure="yearAhead.failure" @retry="yearAhead.retry()" />
    <div class="lists">
      <ShareList v-for="list in lists" :key="list.title" v-bind="list" :color="color" />
    </div>
    <p v-if="reason" class="muted">{{ reason }}</p>
    <div v-if="rateOffer" class="row">
      <span class="muted">{{ rateOffer.text }}</span>
      <RemedyButtons :note="rateOffer" />
    </div>
  </section>
</template>

<style scoped>
.heading {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 16px;
}

h2 {
  font-size: 18px;
}

.swatch {
  width: 12px;
  height: 12px;
  margin-right: 8px;
}

.heading > .field {
  flex-direction: row;
  align-items: center;
  gap: 8px;
  white-space: nowrap;
}

dl {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 8px;
  font-variant-numeric: tabular-nums;
}

dl > div {
  padding: 8px 10px;
  border-radius: 6px;
  background: var(--page);
}

.value {
  font-size: 24px;
  font-weight: 600;
  line-height: 1.25;
}

.lists {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  align-items: start;
  gap: 28px;
}
</style>
