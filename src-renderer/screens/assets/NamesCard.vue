<script setup lang="ts">
import { computed } from 'vue';
import type { Match } from '@main/shared/register/register';
import { isInexact } from '@main/shared/register/words';
import { counted } from '@main/shared/wording';
import NameChoices from '../../components/NameChoices.vue';
import FoldedDetails from '../../settings/FoldedDetails.vue';
import { useNames } from '../../stores/names';
import { useProject } from '../../stores/project';

/** `matches` are those of the table that was last read. */
const props = defineProps<{ matches: Match[] }>();
const emit = defineEmits<{ choose: [name: string, asset: string | undefined] }>();
const store = useProject();
const names = useNames();

const all = computed(() => {
  const aliases = Object.keys(store.settings.register.aliases).map((name) => names.register.resolve(name));
  const matches = [...props.matches, ...names.unmatched, ...aliases.filter(({ by }) => by === 'alias')];
  return [...new Map(matches.map((match) => [match.name, match])).values()];
});
const open = computed(() =>
  all.value
    .filter(({ by }) => by === undefined)
    .sort((a, b) => Number(!a.candidates) - Number(!b.candidates)),
);
const settled = computed(() => all.value.filter((match) => isInexact(match) || match.by === 'alias'));
const choose = (name: string, asset: string | undefined): void => emit('choose', name, asset);
</script>

<template>
  <section v-if="open.length + settled.length > 0" class="card stack" aria-label="Names" data-block="names">
    <template v-if="open.length > 0">
      <p>
        Which {{ open.length > 1 ? 'assets are these' : 'asset is this' }}? The project keeps what you choose.
      </p>
      <NameChoices :matches="open" @choose="choose" />
    </template>
    <FoldedDetails v-if="settled.length > 0" :summary="`${counted(settled.length, 'other spelling')}`">
      <NameChoices :matches="settled" @choose="choose" />
    </FoldedDetails>
  </section>
</template>
