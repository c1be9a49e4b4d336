<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { AssetFigures } from '@main/analysis/contract';
import type { AssetRegister } from '@main/shared/register/register';
import type { ParsedView } from '@main/shared/parse-view';
import { percent } from '@main/presentation/format';
import { describeView } from '@main/presentation/expectations/views';
import { viewSchema, type ViewSettings } from '@main/shared/settings/expectations';
import AppButton from '../../components/AppButton.vue';
import NumberField from '../../components/NumberField.vue';
import { useProject } from '../../stores/project';
import ViewField from './ViewField.vue';

const props = defineProps<{ assets: string[]; names: AssetRegister; figures?: AssetFigures }>();
const store = useProject();
const section = useTemplateRef('section');

const views = computed(() => store.settings.expectations.views);
const example = computed(() => `${props.assets[0] ?? 'A'} beats ${props.assets[1] ?? 'B'} by 2%`);
const edit = (change: (draft: ViewSettings[]) => unknown): void =>
  store.edit((draft) => void change(draft.expectations.views));

const write = (index: number, view: ParsedView): void =>
  edit(
    (draft) =>
      (draft[index] = viewSchema.parse({ ...view, confidence: view.confidence ?? draft[index]?.confidence })),
  );

function remove(index: number): void {
  edit((draft) => draft.splice(index, 1));
  section.value?.querySelector<HTMLElement>('.new textarea')?.focus();
}

/** What the view's own figure is without any views and with them all, in the terms of its sentence. */
function effectOf(view: ViewSettings): string {
  const held = Object.entries(view.assets).filter(([, weight]) => weight !== 0);
  if (held.some(([asset]) => !props.assets.includes(asset)))
    return 'Not used: it names an asset that is not in use.';
  if (!props.figures || 'problem' in props.figures.forecast) return '';
  const { assets, periodsPerYear, forecast } = props.figures;
  const trails = view.return < 0 && new Set(held.map(([, weight]) => weight > 0)).size > 1;
  const [before, after] = [forecast.prior, forecast.means].map((means) => {
    const annual = (asset: string): number =>
      means[assets.indexOf(asset)] * periodsPerYear + store.settings.expectations.cashReturn;
    const value = held.reduce((total, [asset, weight]) => total + weight * annual(asset), 0);
    return percent(trails ? -value : value, 1);
  });
  return `${before} without views, ${after} with them.`;
}
</script>

<template>
  <section ref="section" class="stack" aria-label="Views">
    <h2>Views</h2>
    <div
      v-for="(view, k) in views"
      :key="k"
      class="stack view"
      role="group"
      :aria-label="`Terms of view ${k + 1}`"
    >
      <ViewField
        :label="`View ${k + 1}`"
        :sentence="describeView(view)"
        :names="names"
        @commit="write(k, $event)"
      />
      <div class="terms">
        <NumberField
          label="Confidence"
          hint="How far the expected return moves towards the view: half the way at 50%, and all the way at 100%."
          percent
          :bounds="{ min: 0.0001, max: 1 }"
          :value="view.confidence"
          @commit="edit((draft) => (draft[k].confidence = $event))"
        />
        <AppButton size="small" :aria-label="`Remove view ${k + 1}`" @click="remove(k)">Remove</AppButton>
      </div>
      <p class="muted">{{ effectOf(view) }}</p>
    </div>
    <ViewField
      class="new"
      label="Add a view"
      sentence=""
      :names="names"
      :placeholder="example"
      @commit="write(views.length, $event)"
    />
    <p class="muted">
      Write “A returns 7%”, “A beats B and C by 2%” or “A trails B (30%) and C (70%) by 1%”, and press Enter.
    </p>
  </section>
</template>

<style scoped>
.view {
  gap: 4px;
  padding-bottom: 10px;
  border-bottom: 1px solid var(--line);
}

.terms {
  display: grid;
  align-items: start;
  gap: 8px;
  grid-template-columns: 1fr auto;
}

.terms > .field {
  display: grid;
  align-items: center;
  column-gap: 8px;
  grid-template-columns: auto 1fr;
}

.terms :deep(.problem) {
  grid-column: 1 / -1;
}
</style>
