<script setup lang="ts">
import { computed, ref } from 'vue';
import { descriptionOf } from '@main/shared/register/entries';
import type { Match } from '@main/shared/register/register';
import { useNames } from '../stores/names';
import { useProject } from '../stores/project';
import AppButton from './AppButton.vue';
import SelectField from './SelectField.vue';

/** Beside each name, a choice of the asset that it stands for. */
const props = defineProps<{ matches: Match[] }>();
const emit = defineEmits<{ choose: [name: string, asset: string | undefined] }>();
const store = useProject();
const names = useNames();

/** Each holds a list of all the assets. */
const AT_ONCE = 9;
const count = ref(AT_ONCE);

function withDescription(name: string): string {
  const description = descriptionOf(store.settings, name);
  return description ? `${name} · ${description}` : name;
}

const fields = computed(() =>
  props.matches.slice(0, count.value).map(({ name, asset, by, candidates }) => {
    const likely = candidates ?? [asset ?? names.register.nearest(name) ?? []].flat();
    const assets = [...new Set([...likely, ...names.register.all])];
    const isOpen = by === undefined;
    const open = likely.length > 0 ? `Choose… (${likely.join(' or ')}?)` : 'Choose…';
    const options: [string | undefined, string][] = [
      ['', 'None of the assets'],
      ...assets.map((own): [string, string] => [own, withDescription(own)]),
    ];
    if (isOpen) options.unshift([undefined, open]);
    else if (by === 'alias') options.unshift([undefined, 'Forget this choice']);
    return { name, value: isOpen ? undefined : (asset ?? ''), options };
  }),
);
</script>

<template>
  <div class="choices">
    <SelectField
      v-for="{ name, value, options } in fields"
      :key="name"
      :label="`${withDescription(name)} is`"
      :value="value"
      :options="options"
      @commit="emit('choose', name, $event)"
    />
    <AppButton v-if="matches.length > count" size="small" @click="count += 4 * AT_ONCE"
      >{{ matches.length - count }} more…</AppButton
    >
  </div>
</template>

<style scoped>
.choices {
  display: grid;
  align-items: end;
  gap: 8px 12px;
  grid-template-columns: repeat(auto-fill, minmax(190px, 1fr));
}

:deep(label) {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
