<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { ConstraintSettings } from '@main/shared/settings/constraints';
import { listed } from '@main/shared/wording';
import SelectField from '../components/SelectField.vue';
import { useProject } from '../stores/project';
import AssetChecklist from './AssetChecklist.vue';
import FoldedDetails from './FoldedDetails.vue';
import LimitRow from './LimitRow.vue';

const props = defineProps<{ assets: string[] }>();
const store = useProject();
const limits = computed(() => store.settings.constraints);
const groups = computed(() => limits.value.groups.map(({ name }) => name));
const edit = (change: (draft: ConstraintSettings) => unknown): void =>
  store.edit((draft) => void change(draft.constraints));
const RESTRICTIONS = { doNotBuy: 'Do not buy', doNotSell: 'Do not sell' } as const;

const optionsFor = (names: string[], current: string): [string, string][] =>
  [...new Set([...names, current])].map((name) => [name, name]);
const firstUnused = (names: string[], used: string[]): string =>
  names.find((name) => !used.includes(name)) ?? names[0];

function addAsset(): void {
  edit(({ activeAssets }) =>
    activeAssets.push({
      asset: firstUnused(
        props.assets,
        activeAssets.map(({ asset }) => asset),
      ),
    }),
  );
}

function addGroup(): void {
  edit(({ activeGroups }) =>
    activeGroups.push({
      group: firstUnused(
        groups.value,
        activeGroups.map(({ group }) => group),
      ),
    }),
  );
}
</script>

<template>
  <section class="stack" aria-label="Active weights">
    <h3>Active weights</h3>
    <p class="muted">The weight less the benchmark’s: “at least −2%” allows two points under it.</p>
    <LimitRow
      v-for="(limit, k) in limits.activeAssets"
      :key="`asset ${k}`"
      :name="`Active weight of ${limit.asset}`"
      :range="limit"
      percent
      @commit="edit((draft) => Object.assign(draft.activeAssets[k], $event))"
      @remove="edit((draft) => draft.activeAssets.splice(k, 1))"
    >
      <SelectField
        label="Asset"
        hide-label
        :value="limit.asset"
        :options="optionsFor(assets, limit.asset)"
        @commit="edit((draft) => (draft.activeAssets[k].asset = $event))"
      />
    </LimitRow>
    <LimitRow
      v-for="(limit, k) in limits.activeGroups"
      :key="`group ${k}`"
      :name="`Active weight of ${limit.group}`"
      :range="limit"
      percent
      @commit="edit((draft) => Object.assign(draft.activeGroups[k], $event))"
      @remove="edit((draft) => draft.activeGroups.splice(k, 1))"
    >
      <SelectField
        label="Group"
        hide-label
        :value="limit.group"
        :options="optionsFor(groups, limit.group)"
        @commit="edit((draft) => (draft.activeGroups[k].group = $event))"
      />
    </LimitRow>
    <div class="row">
      <NButton size="small" :disabled="assets.length === 0" @click="addAsset">Limit an asset</NButton>
      <NButton size="small" :disabled="groups.length === 0" @click="addGroup">Limit a group</NButton>
    </div>
  </section>

  <section class="stack" aria-label="Trading restrictions">
    <h3>Trading restrictions</h3>
    <p class="muted">These keep a weight from rising above, or falling below, what you hold.</p>
    <FoldedDetails
      v-for="(words, field) in RESTRICTIONS"
      :key="field"
      :summary="`${words}: ${listed(limits[field], 8) || 'none'}`"
      :start-open="false"
    >
      <AssetChecklist
        :label="words"
        :assets="[...new Set([...assets, ...limits[field]])]"
        :chosen="limits[field]"
        @commit="edit((draft) => (draft[field] = $event))"
      />
    </FoldedDetails>
  </section>
</template>

<style scoped>
section {
  gap: 6px;
  padding-top: 10px;
  border-top: 1px solid var(--line);
}
</style>
