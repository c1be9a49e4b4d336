<script setup lang="ts">
import type { Selection } from '@main/analysis/contract';
import { counted, formatCount, listed } from '@main/shared/wording';
import AppButton from '../../components/AppButton.vue';
import { useProject } from '../../stores/project';

/** `used` is the number of assets in the present panel, if there is one. */
defineProps<{ selections: Selection[]; used?: number }>();
const store = useProject();

const choose = ({ leftOut, periods }: Selection): void =>
  store.edit(({ data }) => (data.read.minPeriods = leftOut.length > 0 ? periods : undefined));
</script>

<template>
  <div class="card" data-block="selections">
    <h2>More assets, or a longer history</h2>
    <p class="muted">
      Every asset needs a return in every period. Each row keeps the most assets that share so many periods.
      With few periods for each asset, keep the robust risk model.
    </p>
    <table>
      <thead>
        <tr>
          <th class="number">Assets</th>
          <th class="number">Periods</th>
          <th>Dates</th>
          <th>Left out</th>
          <th><span class="visually-hidden">Choice</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="selection in selections" :key="selection.periods">
          <td class="number">{{ formatCount(selection.assets.length) }}</td>
          <td class="number">{{ formatCount(selection.periods) }}</td>
          <td class="dates">{{ selection.first }} to {{ selection.last }}</td>
          <td class="names">{{ listed(selection.leftOut, 4) || 'None' }}</td>
          <td class="number">
            <span v-if="selection.isLargest" class="muted">Most data</span>
            <strong v-if="selection.assets.length === used" class="state">In use</strong>
            <AppButton
              v-else
              size="tiny"
              class="state"
              :aria-label="`Use ${counted(selection.assets.length, 'asset')} over ${counted(selection.periods, 'period')}`"
              @click="choose(selection)"
              >Use</AppButton
            >
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
th,
td {
  text-align: left;
  white-space: nowrap;
}

.number {
  text-align: right;
}

.names {
  width: 100%;
  overflow-wrap: anywhere;
  white-space: normal;
}

.state {
  margin-left: 8px;
}
</style>
