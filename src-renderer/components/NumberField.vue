<script setup lang="ts">
import { computed } from 'vue';
import { boundsOf, type Bounds, type PathOf } from '@main/shared/settings/paths';
import TextField from './TextField.vue';

const props = withDefaults(
  defineProps<{
    label: string;
    value: number | undefined;
    /** The value is a decimal, typed and shown in percent. */
    percent?: boolean;
    /** The setting whose bounds apply, or the bounds of something that is not a setting. */
    bounds?: PathOf<number> | Partial<Bounds>;
    /** Shown when empty, which is then allowed. */
    placeholder?: string;
  }>(),
  { bounds: undefined, placeholder: undefined },
);
const emit = defineEmits<{ commit: [value: number]; clear: [] }>();

const LARGEST_TYPED = 1e12;

const asTyped = (value: number): number => Number((value * (props.percent ? 100 : 1)).toPrecision(12));
const shown = computed(() => (props.value === undefined ? '' : String(asTyped(props.value))));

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
  const {
    min = -Infinity,
    max = Infinity,
    whole,
  } = typeof props.bounds === 'string' ? boundsOf(props.bounds) : (props.bounds ?? {});
  if (whole && !Number.isInteger(value)) return 'Enter a whole number.';
  const [least, most] = [Math.max(asTyped(min), -LARGEST_TYPED), Math.min(asTyped(max), LARGEST_TYPED)];
  if (value < least) return `Enter at least ${least}.`;
  return value > most ? `Enter at most ${most}.` : undefined;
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
