<script setup lang="ts">
import { shallowRef } from 'vue';
import type { Block, Table } from '@main/presentation/blocks';
import { described } from '@main/presentation/descriptions';
import { useProject } from '../stores/project';
import ChartView, { type Zoom } from './ChartView.vue';
import HintLabel from './HintLabel.vue';
import NoteList from './NoteList.vue';
import TableView from './TableView.vue';

/** `tables` holds the numbers behind charts of the same id, for export. */
defineProps<{ blocks: Block[]; tables?: Table[] }>();
const emit = defineEmits<{ pick: [chart: string, point: number[]] }>();
const store = useProject();
const zoom = shallowRef<Zoom>();
</script>

<template>
  <div v-if="blocks.length > 0" class="blocks">
    <template v-for="(block, index) in blocks" :key="'id' in block ? block.id : `${block.kind} ${index}`">
      <ChartView
        v-if="block.kind === 'chart'"
        :chart="block"
        :table="tables?.find(({ id }) => id === block.id)"
        :zoom="block.linked ? zoom : undefined"
        :class="{ half: block.half }"
        @zoom="zoom = $event"
        @pick="emit('pick', block.id, $event)"
      />
      <TableView v-else-if="block.kind === 'table'" :table="described(block, store.settings)" />
      <NoteList v-else-if="block.kind === 'notes'" :notes="block.notes" />
      <div v-else-if="block.kind === 'finding'" class="card finding" data-block="finding">
        <p>
          <strong>{{ block.text }}</strong>
        </p>
        <p v-if="block.detail" class="detail">{{ block.detail }}</p>
      </div>
      <dl v-else-if="block.kind === 'figures'" class="figures">
        <div v-for="{ label, value, hint } in block.figures" :key="label" class="card">
          <dt class="muted">
            <HintLabel :hint="hint">{{ label }}</HintLabel>
          </dt>
          <dd>{{ value }}</dd>
        </div>
      </dl>
      <p v-else class="card">{{ block.text }}</p>
    </template>
  </div>
</template>

<style scoped>
.blocks {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 12px;
}

.blocks > :not(.half) {
  grid-column: 1 / -1;
}

@media (max-width: 1150px) {
  .blocks > .half {
    grid-column: 1 / -1;
  }
}

.finding {
  border-color: transparent;
  background: var(--accent-wash);
  overflow-wrap: anywhere;
}

.finding strong {
  font-size: 15px;
}

.detail {
  margin-top: 3px;
}

.figures {
  display: flex;
  gap: 12px;
}

.figures > div {
  flex: 1;
  padding: 8px 14px;
}

dd {
  font-size: 20px;
  font-variant-numeric: tabular-nums;
  font-weight: 600;
}
</style>
