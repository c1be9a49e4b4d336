<script setup lang="ts">
import NumberField from './NumberField.vue';

withDefaults(defineProps<{ label: string; value: number | undefined; placeholder?: string }>(), {
  placeholder: 'None',
});
const emit = defineEmits<{ commit: [value: number | undefined] }>();
</script>

<template>
  <NumberField
    :label="label"
    :value="value"
    :placeholder="placeholder"
    @commit="emit('commit', $event)"
    @clear="emit('commit', undefined)"
  />
</template>
