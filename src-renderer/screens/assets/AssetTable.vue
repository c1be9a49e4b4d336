<script setup lang="ts">
import { computed, onBeforeUnmount, useTemplateRef, watch } from 'vue';
import type { AssetColumns, AssetColumnsRequest, AssetFigures } from '@main/analysis/contract';
import type { AssetRegister } from '@main/shared/register/register';
import { replaceHoldings } from '@main/shared/holdings/replace';
import { notesBlock } from '@main/presentation/blocks';
import type { Settings } from '@main/shared/settings/schema';
import { counted, listed } from '@main/shared/wording';
import { bridge } from '../../bridge';
import AppButton from '../../components/AppButton.vue';
import BlockList from '../../components/BlockList.vue';
import SelectField from '../../components/SelectField.vue';
import { leavingOut } from '../../stores/answers';
import { useNames } from '../../stores/names';
import { useProject } from '../../stores/project';
import { useShell } from '../../stores/shell';
import AssetGrid from './AssetGrid.vue';
import { COLUMNS, HOLDING_COLUMNS, type GridColumn } from './columns';
import { useTableLoader } from './load-table';
import NamesCard from './NamesCard.vue';
import { planPaste } from './paste';
import { useRowOrder } from './row-order';
import { applyEdits, rowsOf, type Edits, type Universe } from './rows';
import TableQuestion from './TableQuestion.vue';
import { useAssetView } from './view';

const props = defineProps<{ universe: Universe; names: AssetRegister; figures?: AssetFigures }>();
const store = useProject();
const shell = useShell();
const { choose } = useNames();
const grid = useTemplateRef('grid');
const view = useAssetView();
const columns = computed(() => (view.showsHoldings ? HOLDING_COLUMNS : COLUMNS));
const { asking, last, load } = useTableLoader();

const SOURCE_CHANGES: Partial<Record<Settings['expectations']['source'], string>> = {
  given: 'Expected returns now come from your own figures.',
  history: 'With no figures of your own, expected returns come from history again.',
};

const rows = computed(() => rowsOf(store.settings, props.universe, props.figures));
const { filter, sort, shown, sortBy } = useRowOrder(rows);
/** The settings before the last table, to which it is read again when one of its names is settled. */
let beforeTable = store.settings;
// What is said of a table holds until the next change.
watch(
  () => store.settings,
  () => (last.value = undefined),
  { flush: 'sync' },
);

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

function edit(edits: Edits, news: string[] = [], prepare?: (draft: Settings) => void): void {
  const before = store.settings.expectations.source;
  store.edit((draft) => {
    prepare?.(draft);
    applyEdits(draft, edits, props.universe);
  });
  const { source } = store.settings.expectations;
  const told = [...news, source !== before && SOURCE_CHANGES[source]].filter(Boolean);
  if (told.length > 0) shell.tell(told.join(' '));
}

async function read(request: Omit<AssetColumnsRequest, keyof Universe>): Promise<void> {
  const before = store.settings;
  const table = await load({ ...props.universe, ...request, register: before.register });
  const attempt = last.value;
  beforeTable = before;
  if (table) apply(table);
  last.value = attempt;
}

async function settleName(name: string, asset: string | undefined): Promise<void> {
  const attempt = last.value;
  if (!attempt) return choose(name, asset);
  choose(name, asset, beforeTable);
  await read(attempt.request);
}

function apply(table: AssetColumns & AssetColumnsRequest): void {
  const { values, compound, answers, holdings, register } = table;
  const filled = [...COLUMNS, ...HOLDING_COLUMNS.slice(2)].flatMap(({ key, label, editable }) =>
    editable && values[key] ? label.toLowerCase() : [],
  );
  const named = holdings
    ? { ...holdings.weights, ...holdings.shares, ...holdings.values }
    : Object.values(values)[0];
  const what = listed(holdings ? ['holdings', ...filled] : filled, 6);
  const news = named
    ? `${what} for ${counted(Object.keys(named).length, 'asset')}`
    : 'what the assets are called';
  view.showsHoldings =
    holdings !== undefined ||
    HOLDING_COLUMNS.slice(2).some(({ key }) => key in values) ||
    (view.showsHoldings && (table.missing === 'allow' || !named));
  edit(values, [`Read ${news}.`], (draft) => {
    draft.register = register;
    if (holdings) replaceHoldings(draft.holdings, holdings);
    // Weights that total 100% are a whole benchmark.
    if (values.benchmark && answers.benchmark?.total !== 'keep') draft.benchmark.weights = {};
    draft.expectations.compound = compound ?? draft.expectations.compound;
  });
}

async function chooseTable(): Promise<void> {
  const file = await shell.attempt('The table could not be read', bridge.chooseAssetTable(null));
  if (file) await read({ file, usualField: view.showsHoldings ? 'holdings' : undefined, answers: {} });
}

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
    void read(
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
  <BlockList :blocks="notesBlock(last?.notes ?? [])" />
  <NamesCard :matches="last?.matches ?? []" @choose="settleName" />
  <section class="card table" aria-label="Table of assets" data-block="assets">
    <div class="row tools">
      <SelectField
        label="Columns"
        hide-label
        :value="view.showsHoldings ? 'holdings' : 'expectations'"
        :options="[
          ['expectations', 'Returns and limits'],
          ['holdings', 'Holdings'],
        ]"
        @commit="view.showsHoldings = $event === 'holdings'"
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
      <AppButton v-if="!view.showsHoldings" size="small" @click="shell.dialog = 'limits'"
        >Limit groups…</AppButton
      >
      <AppButton size="small" @click="chooseTable">Load a table…</AppButton>
    </div>
    <AssetGrid
      ref="grid"
      :key="String(view.showsHoldings)"
      :columns="columns"
      :rows="shown"
      :all-rows="rows"
      :settings="store.settings"
      :sort="sort"
      @edit="edit($event)"
      @sort="sortBy"
    />
  </section>
  <TableQuestion :asking="asking" />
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
