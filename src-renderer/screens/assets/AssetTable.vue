<script setup lang="ts">
import { computed, onBeforeUnmount, useTemplateRef } from 'vue';
import type { AssetColumnsRequest, AssetFigures } from '@main/analysis/contract';
import type { AssetRegister } from '@main/shared/register/register';
import { notesBlock } from '@main/presentation/blocks';
import { counted } from '@main/shared/wording';
import AppButton from '../../components/AppButton.vue';
import BlockList from '../../components/BlockList.vue';
import SelectField from '../../components/SelectField.vue';
import { leavingOut } from '../../stores/answers';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import AssetGrid from './AssetGrid.vue';
import { editAssets } from './apply-table';
import {
  COLUMNS,
  COLUMNS_WITHOUT_HISTORY,
  HOLDING_COLUMNS,
  ORIGIN_COLUMNS,
  type GridColumn,
} from './columns';
import { useTableLoader } from './load-table';
import NamesCard from './NamesCard.vue';
import { planPaste } from './paste';
import { useRowOrder } from './row-order';
import { rowsOf, type Universe } from './rows';
import { useAssetView } from './view';

const props = defineProps<{ universe: Universe; names: AssetRegister; figures?: AssetFigures }>();
const store = useProject();
const shell = useShell();
const grid = useTemplateRef('grid');
const view = useAssetView();
const columns = computed(
  () =>
    ({
      expectations: store.hasHistory ? COLUMNS : COLUMNS_WITHOUT_HISTORY,
      holdings: HOLDING_COLUMNS,
      origins: ORIGIN_COLUMNS,
    })[view.columns],
);
const { data } = useResults().jobs;
const loader = useTableLoader();

const rows = computed(() =>
  rowsOf(store.settings, props.universe, props.figures, data.failure?.partial ?? data.value?.reading),
);
const { filter, sort, shown, sortBy } = useRowOrder(rows);
const withoutFigure = computed(() => {
  const missing = rows.value.filter(({ inUse, expected }) => inUse && expected === null);
  const leavesEnough = missing.length <= props.universe.assets.length - 2;
  return store.settings.expectations.source === 'given' && missing.length > 0 && leavesEnough
    ? leavingOut(
        missing.map(({ asset }) => asset),
        props.universe.assets,
      )
    : undefined;
});

function usualFieldAt({ key, editable }: GridColumn): AssetColumnsRequest['usualField'] {
  if (view.showsHoldings && key !== 'price' && key !== 'lot' && key !== 'cost') return 'holdings';
  return editable ? key : undefined;
}

function pasted(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain');
  if (!grid.value || !text || document.activeElement?.closest('input, textarea, dialog')) return;
  event.preventDefault();
  grid.value.focus();
  const { row, column } = grid.value.corner();
  const [onwards, assets] = [columns.value.slice(column), shown.value.slice(row).map(({ asset }) => asset)];
  const paste = planPaste(text, assets, onwards, props.names);
  if (paste.kind === 'value') grid.value.enter(paste.text);
  else if (paste.kind === 'refused')
    shell.alert = { title: 'Nothing was pasted', failure: { kind: 'input', message: paste.problem } };
  else {
    const file = { name: 'The pasted block', bytes: new TextEncoder().encode(paste.text) };
    void loader.read(
      paste.kind === 'cells'
        ? { file, missing: 'allow', answers: { benchmark: { total: 'keep' } } }
        : { file, usualField: usualFieldAt(onwards[0]), answers: {} },
    );
  }
}

function copied(event: ClipboardEvent): void {
  if (!grid.value?.hasFocus()) return;
  event.preventDefault();
  event.clipboardData?.setData('text/plain', grid.value.selectedText());
}

// Outside a text field, these events go to the page and not to the element in focus.
const listening = new AbortController();
document.addEventListener('paste', pasted, { signal: listening.signal });
document.addEventListener('copy', copied, { signal: listening.signal });
onBeforeUnmount(() => listening.abort());
</script>

<template>
  <BlockList :blocks="notesBlock(loader.last?.notes ?? [])" />
  <NamesCard :matches="loader.last?.matches ?? []" @choose="loader.settleName" />
  <section class="card table" aria-label="Table of assets" data-block="assets">
    <div class="row tools">
      <SelectField
        label="Columns"
        hide-label
        :value="view.columns"
        :options="[
          ['expectations', 'Returns and limits'],
          ['holdings', 'Holdings'],
          ...(store.hasHistory ? [['origins', 'Currencies and proxies'] as const] : []),
        ]"
        @commit="view.columns = $event"
      />
      <input
        v-model="filter"
        type="search"
        placeholder="Find an asset or group"
        aria-label="Find an asset or group"
      />
      <span class="muted" aria-live="polite">{{
        filter ? `${counted(shown.length, 'asset')} found` : ''
      }}</span>
      <AppButton v-if="withoutFigure" size="small" @click="store.edit(withoutFigure.apply)"
        >Leave out those with no figure</AppButton
      >
      <AppButton v-if="view.columns === 'expectations'" size="small" @click="shell.dialog = 'limits'"
        >Limit groups…</AppButton
      >
      <AppButton v-if="view.showsHoldings && loader.canReview" size="small" @click="loader.reviewAgain()"
        >Review the table…</AppButton
      >
      <AppButton size="small" @click="loader.loadTable()">Load a table…</AppButton>
    </div>
    <AssetGrid
      ref="grid"
      :key="view.columns"
      :columns="columns"
      :rows="shown"
      :all-rows="rows"
      :settings="store.settings"
      :sort="sort"
      @edit="editAssets($event, universe)"
      @sort="sortBy"
    />
  </section>
</template>

<style scoped>
.table {
  padding: 0;
}

.tools {
  padding: 8px 14px;
}

.tools > input[type='search'] {
  width: 200px;
}

.tools > span {
  flex: 1;
}
</style>
