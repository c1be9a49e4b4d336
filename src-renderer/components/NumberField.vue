<script setup lang="ts">
import { computed } from 'vue';
import TextField from './TextField.vue';

const props = withDefaults(
  defineProps<{
    label: string;
    value: number | undefined;
    /** The value is a decimal, typed and shown in percent. `min` and `max` are as typed. */
    percent?: boolean;
    whole?: boolean;
    /** Shown when empty, which is then allowed. */
    placeholder?: string;
    min?: number;
    max?: number;
  }>(),
  { min: -1e6, max: 1e6, placeholder: undefined },
);
const emit = defineEmits<{ commit: [value: number]; clear: [] }>();

const shown = computed(() =>
  props.value === undefined ? '' : String(Number((props.value * (props.percent ? 100 : 1)).toPrecision(12))),
);

function parse(text: string): number {
  const digits = text.trim().replace('−', '-');
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(props.percent ? digits.replace(/\s*%$/, '') : digits)
    ? parseFloat(digits)
    : NaN;
}

function check(text: string): string | undefined {
  if (text.trim() === '' && props.placeholder !== undefined) return undefined;
  const value = parse(text);
  if (Number.isNaN(value))
    return text.includes(',') ? 'Use a decimal point and no commas.' : 'Enter a number.';
  if (props.whole && !Number.isInteger(value)) return 'Enter a whole number.';
  if (value < props.min) return `Enter at least ${props.min}.`;
  return value > props.max ? `Enter at most ${props.max}.` : undefined;
}

function commit(text: string): void {
  if (text.trim() === '') emit('clear');
  else emit('commit', Number((parse(text) / (props.percent ? 100 : 1)).toPrecision(15)));
}
</script>

<template>
  <TextField
    :label="label"
    :value="shown"
    :placeholder="placeholder"
    :suffix="percent ? '%' : undefined"
    :check="check"
    :same="(text, other) => parse(text) === parse(other)"
    @commit="commit"
  />
</template>
