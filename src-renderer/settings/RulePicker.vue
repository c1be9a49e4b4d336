<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { ruleColor } from '@main/presentation/look';
import { CATALOGUE, PAPER_RULES, RULE_KINDS } from '@main/shared/rules/catalogue';
import { COMPARISONS } from '@main/shared/rules/comparisons';
import { ruleHint, ruleLabel, ruleName } from '@main/shared/rules/rule-names';
import AppButton from '../components/AppButton.vue';
import CheckField from '../components/CheckField.vue';
import FormField from '../components/FormField.vue';
import SelectField from '../components/SelectField.vue';
import { useProject } from '../stores/project';
import { useShell } from '../stores/shell';

/** With `compared`, the holdings and the benchmark join the rules by themselves, so they are not offered. */
const props = defineProps<{ rules: string[]; simulated?: boolean; compared?: boolean }>();
const emit = defineEmits<{ commit: [rules: string[]] }>();
const shell = useShell();
const store = useProject();

const FAMILIES = RULE_KINDS.flatMap((kind) => {
  const { argument, hint } = CATALOGUE[kind];
  return argument ? [{ kind, hint, ...argument }] : [];
});

const offersBenchmark = computed(
  () => !props.compared && !props.simulated && Object.values(store.settings.benchmark.weights).some(Boolean),
);
const offered = computed(() => [
  ...new Set([
    ...RULE_KINDS.filter(
      (kind) =>
        !CATALOGUE[kind].argument &&
        !COMPARISONS.includes(kind) &&
        (props.simulated || !CATALOGUE[kind].simulatedOnly),
    ),
    ...PAPER_RULES,
    ...(offersBenchmark.value ? ['benchmark'] : []),
    ...props.rules,
  ]),
]);
const family = shallowRef(FAMILIES[0]);
const argument = ref(family.value.example);
const problem = ref<string>();

function chooseFamily(index: number): void {
  [family.value, argument.value, problem.value] = [FAMILIES[index], FAMILIES[index].example, undefined];
}

function add(): void {
  const read = family.value.read(argument.value);
  problem.value =
    typeof read === 'string'
      ? `That cannot be read. ${read.replace(/such as .*/, `such as ${family.value.example}.`)}`
      : undefined;
  if (typeof read !== 'string')
    emit('commit', [...props.rules, ruleName({ kind: family.value.kind, parameters: read })]);
}
</script>

<template>
  <section class="stack" aria-label="Rules">
    <h2>Rules to compare</h2>
    <div class="rules">
      <CheckField
        v-for="rule in offered"
        :key="rule"
        :label="ruleLabel(rule)"
        :value="rules.includes(rule)"
        :hint="ruleHint(rule)"
        :color="ruleColor(rule, shell.look)"
        :disabled="rules.length === 1 && rules[0] === rule"
        @commit="emit('commit', $event ? [...rules, rule] : rules.filter((other) => other !== rule))"
      />
    </div>
    <details>
      <summary class="muted">Add a level or a spectrum</summary>
      <form class="stack" @submit.prevent="add">
        <SelectField
          label="Kind of rule"
          :value="FAMILIES.indexOf(family)"
          :options="FAMILIES.map((entry, index) => [index, entry.family] as const)"
          :hint="family.hint"
          @commit="chooseFamily"
        />
        <FormField v-slot="{ control }" :label="family.field" :problem="problem">
          <input v-model="argument" v-bind="control" type="text" />
        </FormField>
        <AppButton size="small" attr-type="submit">Add the rule</AppButton>
      </form>
    </details>
  </section>
</template>

<style scoped>
.rules {
  display: grid;
  grid-template-columns: auto auto;
  column-gap: 4px;
  font-size: 12px;
}
</style>
