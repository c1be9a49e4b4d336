<script setup lang="ts">
import { computed, reactive, shallowRef, watchEffect } from 'vue';
import type { Scenario } from '@main/analysis/contract';
import { scenarioBlocks } from '@main/presentation/scenarios/comparison';
import { sharedRules } from '@main/presentation/scenarios/arithmetic';
import { ruleLabel } from '@main/shared/rules/rule-names';
import BlockList from '../../components/BlockList.vue';
import SelectField from '../../components/SelectField.vue';
import { useScenarios } from '../../stores/scenarios';

const scenarios = useScenarios();
const choice = reactive<{ first?: string; second?: string; rule?: string }>({});

// The last result stays, dimmed, while a newer one is computed.
const present = shallowRef<Scenario>();
watchEffect(() => scenarios.present && (present.value = scenarios.present));

const first = computed(
  () => scenarios.kept.find(({ name }) => name === choice.first) ?? scenarios.kept.at(-1),
);
const others = computed(() => [
  ...(present.value ? [present.value] : []),
  ...scenarios.kept.filter((scenario) => scenario !== first.value),
]);
const second = computed(() => others.value.find(({ name }) => name === choice.second) ?? present.value);
const rules = computed(() => (first.value && second.value ? sharedRules(first.value, second.value) : []));
const rule = computed(() => rules.value.find((name) => name === choice.rule));
const blocks = computed(() =>
  first.value && second.value ? scenarioBlocks(first.value, second.value, { rule: rule.value }) : [],
);
const optionsOf = (list: Scenario[]): [string, string][] => list.map(({ name }) => [name, name]);
</script>

<template>
  <template v-if="first && second">
    <div class="toolbar">
      <SelectField
        label="Compare"
        :value="first.name"
        :options="optionsOf(scenarios.kept)"
        @commit="choice.first = $event"
      />
      <SelectField
        label="With"
        :value="second.name"
        :options="optionsOf(others)"
        @commit="choice.second = $event"
      />
      <SelectField
        label="Portfolio"
        :value="rule"
        :options="[[undefined, 'The lead of each'], ...rules.map((name) => [name, ruleLabel(name)] as const)]"
        @commit="choice.rule = $event"
      />
    </div>
    <BlockList :blocks="blocks" />
  </template>
</template>
