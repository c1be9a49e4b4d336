<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { parseRule, ruleLabel, ruleName, ruleSpec } from '@main/analysis/settings/rule-names';
import { RULE_HINTS } from '@main/presentation/glossary';
import { ruleColor } from '@main/presentation/look';
import CheckField from '../components/CheckField.vue';
import FormField from '../components/FormField.vue';
import SelectField from '../components/SelectField.vue';
import { useShell } from '../stores/shell';

const props = defineProps<{ rules: string[]; withOracle?: boolean }>();
const emit = defineEmits<{ commit: [rules: string[]] }>();
const shell = useShell();

const KINDS = {
  cvar: { name: 'CVaR at a level', label: 'Level', example: '95%' },
  exponential: { name: 'Exponential spectrum', label: 'Risk aversion', example: '10' },
  power: { name: 'Power spectrum', label: 'Exponent', example: '3' },
  spectrum: { name: 'Levels and masses', label: 'Level=mass, joined by +', example: '50%=0.7 + 95%=0.3' },
};
type Kind = keyof typeof KINDS;

const offered = computed(() => [
  ...new Set([
    'adaptive',
    'mvo',
    'shrinkage',
    'student',
    'cvar:0.5',
    'cvar:0.9',
    'equal',
    ...(props.withOracle ? ['oracle'] : []),
    ...props.rules,
  ]),
]);
const kind = ref<Kind>('cvar');
const argument = ref(KINDS.cvar.example);
const problem = ref<string>();

function chooseKind(chosen: Kind): void {
  [kind.value, argument.value, problem.value] = [chosen, KINDS[chosen].example, undefined];
}

function add(): void {
  const parsed = parseRule(`${kind.value}:${argument.value}`);
  problem.value =
    'problem' in parsed
      ? `That cannot be read. Write it like ${KINDS[kind.value].example}${kind.value === 'spectrum' ? ', with masses that total 1' : ''}.`
      : undefined;
  if (!('problem' in parsed)) emit('commit', [...props.rules, ruleName(parsed)]);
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
        :hint="RULE_HINTS[ruleSpec(rule).kind]"
        :color="ruleColor(rule, shell.look)"
        :disabled="rules.length === 1 && rules[0] === rule"
        @commit="emit('commit', $event ? [...rules, rule] : rules.filter((other) => other !== rule))"
      />
    </div>
    <p v-if="rules.includes('student')" class="muted">{{ RULE_HINTS.student }}</p>
    <details>
      <summary class="muted">Add a level or a spectrum</summary>
      <form class="stack" @submit.prevent="add">
        <SelectField
          label="Kind of rule"
          :value="kind"
          :options="Object.entries(KINDS).map(([key, { name }]) => [key as Kind, name] as const)"
          :hint="RULE_HINTS[kind]"
          @commit="chooseKind"
        />
        <FormField v-slot="{ control }" :label="KINDS[kind].label" :problem="problem">
          <input v-model="argument" v-bind="control" type="text" />
        </FormField>
        <NButton size="small" attr-type="submit">Add the rule</NButton>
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
