<script setup lang="ts">
import { computed } from 'vue';
import { USUAL_CURRENCIES } from '@main/shared/currencies';
import AppButton from '../../components/AppButton.vue';
import SelectField from '../../components/SelectField.vue';
import { useFiles } from '../../stores/files';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useAssetView } from '../assets/view';

const store = useProject();
const files = useFiles();
const view = useAssetView();
const { data } = useResults().jobs;

const currency = computed(() => store.settings.data.currency);
const rates = computed(() => store.inputs.sources.rates ?? []);
/** The usual ones, and then any other that the settings or the files know of. */
const codes = computed(() => {
  const { base, others } = currency.value;
  const quoted = (data.failure?.partial ?? data.value?.reading)?.currencies?.quoted ?? [];
  const all = new Set([...USUAL_CURRENCIES, ...quoted, base, others]);
  return [...all].flatMap((code) => (code ? [[code, code] as const] : []));
});
</script>

<template>
  <section class="stack" aria-label="Currency">
    <div :class="{ pair: currency.base }">
      <SelectField
        label="Base currency"
        hint="Your own. Returns, holdings and orders are converted to it."
        :value="currency.base"
        :options="[[undefined, 'None: convert nothing'], ...codes]"
        @commit="store.edit((draft) => (draft.data.currency.base = $event))"
      />
      <SelectField
        v-if="currency.base"
        label="Assets are in"
        hint="The currency of every asset for which neither its file nor the Assets screen gives another."
        :value="currency.others"
        :options="[[undefined, 'The base'], ...codes]"
        @commit="store.edit((draft) => (draft.data.currency.others = $event))"
      />
    </div>
    <div v-for="file in rates" :key="file.checksum" class="row file">
      <span class="muted">{{ file.name }}</span>
      <AppButton size="tiny" :aria-label="`Remove ${file.name}`" @click="files.removeRates(file)"
        >Remove</AppButton
      >
    </div>
    <div v-if="currency.base" class="pair">
      <AppButton size="small" @click="files.addRates()">Add rates…</AppButton>
      <AppButton
        v-if="view.columns !== 'origins'"
        size="small"
        title="Set each asset’s currency and hedge"
        @click="view.openOrigins()"
        >By asset…</AppButton
      >
    </div>
  </section>
</template>

<style scoped>
.file {
  flex-wrap: nowrap;
  justify-content: space-between;
  overflow-wrap: anywhere;
}
</style>
