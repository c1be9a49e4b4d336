<script setup lang="ts">
import { MOST_HORIZONS, readHorizon, usualHorizons } from '@main/shared/settings/ahead';
import TextField from '../../components/TextField.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import ValueField from './ValueField.vue';

const store = useProject();
const { data } = useResults().jobs;

const horizonsIn = (text: string): string[] => text.toLowerCase().match(/[^\s,]+/g) ?? [];

function check(text: string): string | undefined {
  const horizons = horizonsIn(text);
  if (horizons.length > MOST_HORIZONS) return `Give at most ${MOST_HORIZONS}.`;
  return horizons.every(readHorizon) ? undefined : 'Write 10d, 2w, 1m or 1y, up to 10y.';
}
</script>

<template>
  <section class="stack" aria-label="Forecast">
    <h2>Forecast</h2>
    <div class="pair">
      <TextField
        label="Horizons"
        hint="Days, weeks, months or years, such as 10d, 3m, 1y."
        :placeholder="usualHorizons(store.hasHistory ? data.value?.periodsPerYear : undefined).join(', ')"
        :value="store.settings.ahead.horizons.join(', ')"
        :check="check"
        :same="(text, other) => horizonsIn(text).join() === horizonsIn(other).join()"
        @commit="store.edit(({ ahead }) => (ahead.horizons = horizonsIn($event)))"
      />
      <ValueField />
    </div>
  </section>
</template>
