<script setup lang="ts">
import { computed, onUnmounted, shallowRef } from 'vue';
import type { Note } from '@main/analysis/contract';
import { mergedDetails } from '@main/shared/register/entries';
import type { ConstraintSettings } from '@main/shared/settings/constraints';
import { withoutEmptyLines } from '@main/shared/settings/empty-limits';
import { counted, listed } from '@main/shared/wording';
import { bridge } from '../bridge';
import AppButton from '../components/AppButton.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NoteList from '../components/NoteList.vue';
import OptionalNumberField from '../components/OptionalNumberField.vue';
import SelectField from '../components/SelectField.vue';
import TextField from '../components/TextField.vue';
import { useFiles } from '../stores/files';
import { useProject } from '../stores/project';
import { useResults } from '../stores/results';
import { useShell } from '../stores/shell';
import AssetChecklist from './AssetChecklist.vue';
import FoldedDetails from './FoldedDetails.vue';
import LimitRow from './LimitRow.vue';
import RelativeLimits from './RelativeLimits.vue';

const store = useProject();
const shell = useShell();
const files = useFiles();
const { data, weights: estimate } = useResults().jobs;

/** Each line holds a list of all the assets, so more lines than this are left to the Assets screen. */
const MOST_ASSET_LINES = 30;

const tableNotes = shallowRef<Note[]>([]);
const limits = computed(() => store.settings.constraints);
const assets = computed(() => data.value?.assets ?? []);
const hasManyAssetLimits = computed(() => limits.value.assets.length > MOST_ASSET_LINES);
const series = computed(() => data.value?.reading.referenceChoices ?? []);
const edit = (change: (draft: ConstraintSettings) => unknown): void =>
  store.edit((draft) => void change(draft.constraints));
const optionsFor = (names: string[], current: string): [string, string][] =>
  [...new Set([...names, current])].map((name) => [name, name]);
const NAME_FIELD = {
  hideLabel: true,
  check: (text: string): string | undefined => (text.trim() ? undefined : 'Enter a name.'),
  same: (text: string, name: string): boolean => text.trim() === name,
};
const valueOf = (values: Record<string, number>, asset: string): number | undefined =>
  Object.hasOwn(values, asset) ? values[asset] : undefined;

function setValue(index: number, asset: string, value: number | undefined): void {
  edit(({ linear }) => {
    const others = Object.entries(linear[index].values).filter(([name]) => name !== asset);
    linear[index].values = Object.fromEntries(value === undefined ? others : [...others, [asset, value]]);
  });
}

function renameGroup(index: number, name: string): void {
  edit(({ groups, activeGroups }) => {
    for (const limit of activeGroups) if (limit.group === groups[index].name) limit.group = name;
    groups[index].name = name;
  });
}

/** Entries of the same name keep their bounds and take the file's members or values. */
async function readAttributes(): Promise<void> {
  const found = await shell.attempt('The table could not be read', bridge.chooseAttributes(store.inputs));
  if (!found) return;
  tableNotes.value = found.notes;
  const merge = <Entry extends { name: string }>(existing: Entry[], read: Entry[]): void => {
    for (const entry of read) {
      const same = existing.find(({ name }) => name === entry.name);
      if (same) Object.assign(same, entry);
      else existing.push(entry);
    }
  };
  store.edit(({ constraints, register }) => {
    merge(constraints.groups, found.groups);
    merge(constraints.linear, found.characteristics);
    register.details = mergedDetails(register.details, found.details);
  });
}

// By then the fields have committed what was still being typed.
onUnmounted(() => store.dropEmptyLimits());

function showAssets(): void {
  shell.dialog = undefined;
  shell.screen = 'assets';
}

async function importLimits(): Promise<void> {
  const read = await shell.attempt('The limits could not be read', bridge.chooseConstraints(store.inputs));
  if (read) store.edit((draft) => (draft.constraints = read));
}
</script>

<template>
  <ModalDialog title="Limits on assets, groups and exposures" :width="800" @close="shell.dialog = undefined">
    <p class="muted">
      Changes apply at once. A line with no figure limits nothing, and an empty one is not kept.
    </p>
    <section class="stack" aria-label="Single assets">
      <h3>Single assets</h3>
      <p class="muted">
        An asset’s own bound replaces the min or max weight of the others. “Exactly” fixes a holding.
      </p>
      <p v-if="hasManyAssetLimits">{{ counted(limits.assets.length, 'asset') }} have bounds of their own.</p>
      <LimitRow
        v-for="(limit, k) in hasManyAssetLimits ? [] : limits.assets"
        :key="k"
        :name="limit.asset"
        :range="limit"
        percent
        @commit="edit((draft) => Object.assign(draft.assets[k], $event))"
        @remove="edit((draft) => draft.assets.splice(k, 1))"
      >
        <SelectField
          label="Asset"
          hide-label
          :value="limit.asset"
          :options="optionsFor(assets, limit.asset)"
          @commit="edit((draft) => (draft.assets[k].asset = $event))"
        />
      </LimitRow>
      <div class="row">
        <AppButton
          v-if="!hasManyAssetLimits"
          size="small"
          :disabled="assets.length === 0"
          @click="
            edit((draft) =>
              draft.assets.push({
                asset: assets.find((name) => !draft.assets.some(({ asset }) => asset === name)) ?? assets[0],
              }),
            )
          "
          >Add an asset</AppButton
        >
        <AppButton v-if="hasManyAssetLimits || shell.screen !== 'assets'" size="small" @click="showAssets"
          >Edit on the Assets screen</AppButton
        >
      </div>
    </section>

    <section class="stack" aria-label="Groups">
      <h3>Groups</h3>
      <LimitRow
        v-for="(group, k) in limits.groups"
        :key="k"
        :name="group.name"
        :range="group"
        percent
        @commit="edit((draft) => Object.assign(draft.groups[k], $event))"
        @remove="edit((draft) => draft.groups.splice(k, 1))"
      >
        <TextField
          label="Group name"
          v-bind="NAME_FIELD"
          :value="group.name"
          @commit="renameGroup(k, $event)"
        />
        <template #details>
          <FoldedDetails
            :summary="group.assets.length > 0 ? listed(group.assets, 8) : 'Choose its assets'"
            :start-open="group.assets.length === 0"
          >
            <AssetChecklist
              :label="`Assets of ${group.name}`"
              :assets="[...new Set([...assets, ...group.assets])]"
              :chosen="group.assets"
              @commit="edit((draft) => (draft.groups[k].assets = $event))"
            />
          </FoldedDetails>
        </template>
      </LimitRow>
      <div class="row">
        <AppButton
          size="small"
          @click="edit(({ groups }) => groups.push({ name: `Group ${groups.length + 1}`, assets: [] }))"
          >Add a group</AppButton
        >
        <AppButton size="small" @click="readAttributes">Read from a table…</AppButton>
        <span class="muted"
          >Assets in the first column; text columns give groups, and numbers characteristics.</span
        >
      </div>
      <NoteList v-if="tableNotes.length > 0" :notes="tableNotes" />
    </section>

    <RelativeLimits :assets="assets" />

    <section class="stack" aria-label="Characteristics">
      <h3>Characteristics</h3>
      <p class="muted">A limit on the weighted sum of any figure, such as duration or a carbon score.</p>
      <LimitRow
        v-for="(linear, k) in limits.linear"
        :key="k"
        :name="linear.name"
        :range="linear"
        @commit="edit((draft) => Object.assign(draft.linear[k], $event))"
        @remove="edit((draft) => draft.linear.splice(k, 1))"
      >
        <TextField
          label="Characteristic name"
          v-bind="NAME_FIELD"
          :value="linear.name"
          @commit="edit((draft) => (draft.linear[k].name = $event))"
        />
        <template #details>
          <FoldedDetails
            :summary="`Values for ${counted(Object.keys(linear.values).length, 'asset')}`"
            :start-open="Object.keys(linear.values).length === 0"
          >
            <div class="values">
              <OptionalNumberField
                label="All others"
                placeholder=""
                :value="linear.others"
                @commit="edit((draft) => (draft.linear[k].others = $event))"
              />
              <OptionalNumberField
                v-for="asset in assets"
                :key="asset"
                :label="asset"
                placeholder=""
                :value="valueOf(linear.values, asset)"
                @commit="setValue(k, asset, $event)"
              />
            </div>
          </FoldedDetails>
        </template>
      </LimitRow>
      <div class="row">
        <AppButton
          size="small"
          @click="
            edit(({ linear }) => linear.push({ name: `Characteristic ${linear.length + 1}`, values: {} }))
          "
          >Add a characteristic</AppButton
        >
      </div>
    </section>

    <section class="stack" aria-label="Betas">
      <h3>Beta to a series</h3>
      <p class="muted">
        Estimated from the same periods. The series may be any column of the files, held or not.
      </p>
      <LimitRow
        v-for="(beta, k) in limits.betas"
        :key="k"
        :name="`Beta to ${beta.series}`"
        :range="beta"
        @commit="edit((draft) => Object.assign(draft.betas[k], $event))"
        @remove="edit((draft) => draft.betas.splice(k, 1))"
      >
        <SelectField
          label="Series"
          hide-label
          :value="beta.series"
          :options="optionsFor(series, beta.series)"
          @commit="edit((draft) => (draft.betas[k].series = $event))"
        />
      </LimitRow>
      <div class="row">
        <AppButton
          size="small"
          :disabled="series.length === 0"
          @click="
            edit(({ betas }) =>
              betas.push({ series: series.find((name) => !assets.includes(name)) ?? series[0] }),
            )
          "
          >Add a beta</AppButton
        >
      </div>
    </section>

    <template #actions>
      <p v-if="shell.screen !== 'assets' && estimate.failure?.kind === 'input'" class="conflict" role="alert">
        {{ estimate.failure.message }}
      </p>
      <AppButton size="small" @click="importLimits">Import…</AppButton>
      <AppButton
        size="small"
        @click="files.exportFile('Limits', 'json', `${JSON.stringify(withoutEmptyLines(limits), null, 2)}\n`)"
        >Export…</AppButton
      >
      <AppButton size="small" type="primary" @click="shell.dialog = undefined">Done</AppButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
section {
  gap: 6px;
  padding-top: 10px;
  border-top: 1px solid var(--line);
}

.values {
  display: grid;
  max-height: 240px;
  grid-template-columns: repeat(auto-fill, minmax(96px, 1fr));
  align-items: end;
  gap: 6px;
  padding: 3px;
  overflow-y: auto;
}

.conflict {
  width: 100%;
  color: var(--danger);
}
</style>
