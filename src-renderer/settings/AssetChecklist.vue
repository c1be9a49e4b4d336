<script setup lang="ts">
import { computed, ref } from 'vue';
import AppButton from '../components/AppButton.vue';
import CheckField from '../components/CheckField.vue';

const props = defineProps<{ label: string; assets: string[]; chosen: string[] }>();
const emit = defineEmits<{ commit: [chosen: string[]] }>();

const MOST_LISTED = 200;
const filter = ref('');
const chosen = computed(() => new Set(props.chosen));
const matching = computed(() =>
  props.assets.filter((asset) => asset.toLowerCase().includes(filter.value.trim().toLowerCase())),
);

function set(assets: string[], included: boolean): void {
  const changed = new Set(assets);
  emit(
    'commit',
    props.assets.filter((asset) => (changed.has(asset) ? included : chosen.value.has(asset))),
  );
}
</script>

<template>
  <div class="stack" role="group" :aria-label="label">
    <div class="tools">
      <input v-model="filter" type="search" placeholder="Find" :aria-label="`Find in ${label}`" />
      <AppButton size="small" @click="set(matching, true)">All</AppButton>
      <AppButton size="small" @click="set(matching, false)">None</AppButton>
    </div>
    <div class="list">
      <CheckField
        v-for="asset in matching.slice(0, MOST_LISTED)"
        :key="asset"
        :label="asset"
        :value="chosen.has(asset)"
        @commit="set([asset], $event)"
      />
    </div>
    <p v-if="matching.length > MOST_LISTED" class="muted">
      {{ matching.length - MOST_LISTED }} more: type to narrow the list.
    </p>
  </div>
</template>

<style scoped>
.tools {
  display: flex;
  gap: 6px;
}

.list {
  display: grid;
  max-height: 264px;
  grid-template-columns: repeat(auto-fill, minmax(112px, 1fr));
  column-gap: 8px;
  padding-left: 3px;
  overflow-y: auto;
  font-size: 12px;
}
</style>
