<script setup lang="ts">
/** Stands in for what an analysis of given figures alone cannot show. */
import { useFiles } from '../stores/files';
import AppButton from './AppButton.vue';

const files = useFiles();
</script>

<template>
  <div class="card stack" data-block="no-history">
    <p><slot /></p>
    <div class="row"><AppButton size="small" @click="files.addFiles()">Add a history…</AppButton></div>
  </div>
</template>
