<script setup lang="ts">
import { useTableLoader } from './load-table';
import StatementReview from './StatementReview.vue';
import TableQuestion from './TableQuestion.vue';

const loader = useTableLoader();
</script>

<template>
  <StatementReview v-if="loader.reviewing" :reviewing="loader.reviewing" />
  <TableQuestion :asking="loader.asking" />
</template>
