<script setup lang="ts">
import { NButton } from 'naive-ui';
import ModalDialog from '../../components/ModalDialog.vue';
import type { Asking } from './load-table';

defineProps<{ asking?: Asking }>();
</script>

<template>
  <ModalDialog
    v-if="asking"
    :key="asking.message"
    title="How should the table be read?"
    @close="asking.choose()"
  >
    <p>{{ asking.message }}</p>
    <template #actions>
      <NButton
        v-for="choice in asking.choices"
        :key="choice.value"
        size="small"
        @click="asking.choose(choice)"
        >{{ choice.label }}</NButton
      >
      <NButton size="small" @click="asking.choose()">Cancel</NButton>
    </template>
  </ModalDialog>
</template>
