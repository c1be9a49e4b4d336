<script setup lang="ts">
import { ref, useTemplateRef } from 'vue';
import { LARGEST_LOGO_BYTES, logoOf } from '@main/shared/logo';
import AppButton from '../../components/AppButton.vue';

defineProps<{ value?: string }>();
const emit = defineEmits<{ commit: [logo: string | undefined] }>();

const picker = useTemplateRef<HTMLInputElement>('picker');
const problem = ref('');

async function read(event: Event): Promise<void> {
  const input = event.target as HTMLInputElement;
  const file = input.files?.[0];
  if (!file) return;
  // Lets the same file be chosen again.
  input.value = '';
  try {
    const found = logoOf(
      file.name,
      new Uint8Array(await file.slice(0, LARGEST_LOGO_BYTES + 1).arrayBuffer()),
    );
    problem.value = 'problem' in found ? found.problem : '';
    if ('problem' in found) return;
    (await createImageBitmap(file)).close();
    emit('commit', found.logo);
  } catch {
    problem.value = `${file.name} cannot be read as an image. Save the logo again.`;
  }
}
</script>

<template>
  <div class="logo">
    <input ref="picker" type="file" accept="image/png,image/jpeg" hidden @change="read" />
    <AppButton size="small" @click="picker?.click()">{{ value ? 'Change logo…' : 'Add a logo…' }}</AppButton>
    <AppButton v-if="value" size="small" @click="emit('commit', undefined)">Remove logo</AppButton>
  </div>
  <p v-if="problem" role="alert">{{ problem }}</p>
</template>

<style scoped>
.logo {
  display: flex;
  gap: 8px;
}
</style>
