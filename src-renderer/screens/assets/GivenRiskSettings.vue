<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '@main/shared/wording';
import AppButton from '../../components/AppButton.vue';
import RiskModelField from '../../settings/RiskModelField.vue';
import { useProject } from '../../stores/project';
import { applyEdits } from './rows';

const store = useProject();

const risk = computed(() => store.settings.risk);

function forgetCorrelations(): void {
  store.edit((draft) => {
    draft.risk.correlations = undefined;
    applyEdits(draft, { volatility: {} }, { knownAssets: [], assets: [] });
  });
}
</script>

<template>
  <section class="stack" aria-label="Risk">
    <h2>Risk</h2>
    <RiskModelField />
    <p v-if="risk.correlations" class="muted">
      Correlations are given for {{ counted(risk.correlations.assets.length, 'asset') }}. To change them,
      paste or load another matrix.
    </p>
    <p v-else class="muted">For correlations of your own, paste or load a matrix with the assets’ names.</p>
    <AppButton v-if="risk.correlations && store.hasHistory" size="small" @click="forgetCorrelations"
      >Remove the correlations</AppButton
    >
  </section>
</template>
