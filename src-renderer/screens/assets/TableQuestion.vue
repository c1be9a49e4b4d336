<script setup lang="ts">
import AppButton from '../../components/AppButton.vue';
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
      <AppButton
        v-for="(choice, at) in asking.choices"
        :key="at"
        size="small"
        @click="asking.choose(choice)"
        >{{ choice.label }}</AppButton
      >
      <AppButton size="small" @click="asking.choose()">Cancel</AppButton>
    </template>
  </ModalDialog>
</template>
