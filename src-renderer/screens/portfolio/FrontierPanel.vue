<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef } from 'vue';
import type { EstimateResult } from '@main/analysis/contract';
import { ruleLabel } from '@main/shared/rules/rule-names';
import { percent } from '@main/presentation/format';
import { frontierBlocks } from '@main/presentation/portfolio/frontier';
import BlockList from '../../components/BlockList.vue';
import JobResult from '../../components/JobResult.vue';
import SelectField from '../../components/SelectField.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';

const props = defineProps<{ result: EstimateResult }>();
const store = useProject();
const shell = useShell();
const results = useResults();
const { frontier } = results.jobs;

const panel = useTemplateRef('panel');
const observer = new IntersectionObserver(
  (entries) => (results.frontierInView = entries[entries.length - 1].isIntersecting),
);
onMounted(() => panel.value && observer.observe(panel.value));
onBeforeUnmount(() => {
  observer.disconnect();
  results.frontierInView = false;
});

const chosenRule = ref<string>();
const rules = computed(() => frontier.value?.curves.map(({ rule }) => rule) ?? []);
const rule = computed(
  () => rules.value.find((name) => name === (chosenRule.value ?? props.result.lead)) ?? rules.value[0],
);
// Until it has been traced again, the last frontier may be of other assets.
const fits = computed(() =>
  frontier.value?.curves.every(({ points }) =>
    points.every(({ weights }) => weights.length === props.result.assets.length),
  ),
);
const blocks = computed(() =>
  frontier.value && fits.value ? frontierBlocks(frontier.value, props.result, shell.look, rule.value) : [],
);

function setTarget(chart: string, [x, y]: number[]): void {
  const { periodsPerYear } = props.result;
  const targets =
    frontier.value?.curves
      .find((curve) => curve.rule === rule.value)
      ?.points.map(({ target }) => periodsPerYear * target) ?? [];
  const wanted = chart === 'frontier' ? y : targets[x];
  if (wanted === undefined || targets.length === 0) return;
  // Rounded inwards, so that a click beyond an end still gives a target that can be met.
  const basisPoints = Math.min(
    Math.floor(1e4 * targets[targets.length - 1]),
    Math.max(Math.ceil(1e4 * targets[0]), Math.round(1e4 * wanted)),
  );
  store.edit(({ portfolio }) => Object.assign(portfolio, { target: 'rate', targetRate: basisPoints / 1e4 }));
  shell.tell(`The target is now ${percent(basisPoints / 1e4)} a year.`);
}
</script>

<template>
  <div ref="panel" class="frontier" data-block="frontier-panel">
    <JobResult :job="frontier" waiting="Tracing the frontier">
      <BlockList :blocks="blocks.slice(0, 1)" @pick="setTarget" />
      <div v-if="rules.length > 1 && blocks.length > 1" class="toolbar">
        <SelectField
          label="Weights along the frontier of"
          :value="rule"
          :options="rules.map((name) => [name, ruleLabel(name)] as const)"
          @commit="chosenRule = $event"
        />
      </div>
      <BlockList :blocks="blocks.slice(1)" @pick="setTarget" />
    </JobResult>
  </div>
</template>

<style scoped>
.frontier {
  min-height: 450px;
}
</style>
