<script setup lang="ts">
import { DATE_PATTERN } from '@main/shared/settings/declare';
import TextField from './TextField.vue';

const props = defineProps<{ label: string; value: string | undefined; required?: boolean }>();
const emit = defineEmits<{ commit: [value: string | undefined] }>();

function check(text: string): string | undefined {
  return DATE_PATTERN.test(text.trim()) || (text.trim() === '' && !props.required)
    ? undefined
    : 'Write YYYY-MM or YYYY-MM-DD.';
}
</script>

<template>
  <TextField
    :label="label"
    :value="value ?? ''"
    :check="check"
    @commit="emit('commit', $event.trim() || undefined)"
  />
</template>
