<script setup lang="ts">
import AppButton from '../../components/AppButton.vue';

defineProps<{ items: string[] }>();
const emit = defineEmits<{ remove: [index: number] }>();
</script>

<template>
  <div v-for="(item, index) in items" :key="index" class="item">
    <span>{{ item }}</span>
    <AppButton size="tiny" :aria-label="`Remove ${item}`" @click="emit('remove', index)">Remove</AppButton>
  </div>
</template>

<style scoped>
.item {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 8px;
  overflow-wrap: anywhere;
}
</style>
