<script setup lang="ts">
import { computed } from 'vue';
import { shortened } from '@main/presentation/charts/common';
import { percent } from '@main/presentation/format';
import type { Share } from '@main/presentation/portfolio/shares';
import { descriptionOf } from '@main/shared/register/entries';
import { useProject } from '../../stores/project';

/** `largest` is the weight that fills a bar, so that lists side by side can share a scale. */
const props = defineProps<{ title: string; shares: Share[]; color: string; largest: number }>();
const LONGEST_LABEL = 26;
const store = useProject();
const describe = (label: string): string | undefined => descriptionOf(store.settings, label);
const hasToday = computed(() => props.shares.some(({ today }) => today !== undefined));
</script>

<template>
  <table :aria-label="title">
    <thead>
      <tr>
        <th scope="col" colspan="2">{{ title }}</th>
        <th scope="col" class="number muted">Weight</th>
        <th v-if="hasToday" scope="col" class="number muted">Current</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ label, weight, today, isRest }, index) in shares" :key="index">
        <th scope="row" :title="label" :class="{ rest: isRest }">
          {{ shortened(label, LONGEST_LABEL)
          }}<small v-if="describe(label)" class="aside" :title="describe(label)">{{ describe(label) }}</small>
        </th>
        <td class="track">
          <div
            v-if="!isRest"
            class="bar"
            :class="{ short: weight < 0 }"
            :style="{ width: `${(100 * Math.abs(weight)) / largest}%`, color }"
          />
        </td>
        <td class="number">{{ percent(weight, 1) }}</td>
        <td v-if="today !== undefined" class="number rest">{{ percent(today, 1) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
th,
td {
  padding: 2px 0;
  border: 0;
  white-space: nowrap;
}

thead th {
  border-bottom: 1px solid var(--line);
}

thead .muted,
tbody th {
  font-weight: inherit;
}

tbody th {
  padding-right: 12px;
}

.track {
  width: 100%;
}

.number {
  min-width: 56px;
}

.rest {
  color: var(--muted);
}

.bar {
  height: 10px;
  border-radius: 2px;
  background: currentcolor;
}

.short {
  border: 1px solid;
  background: none;
}
</style>
