<script setup lang="ts">
import { computed } from 'vue';
import type { Cell, Column } from '@main/presentation/blocks';
import { cellText, isWordsAmongFigures, styleOf } from '@main/presentation/format';

const props = defineProps<{ cells: Cell[]; columns: Column[] }>();

/** Shorter text is kept on one line. */
const WRAPPING_LENGTH = 44;
/** Longer text may be cut short in a scrolling list, so it also gets a tooltip. */
const CLIPPED_LENGTH = 30;

const shown = computed(() =>
  props.cells.map((cell, index) => {
    const { format } = props.columns[index];
    const text = cellText(cell, format);
    const { muted, color, aside } = styleOf(cell);
    return {
      text,
      color,
      aside,
      classes: {
        number: format !== 'text',
        words: isWordsAmongFigures(text, format),
        faint: muted,
        wraps: text.length > WRAPPING_LENGTH,
      },
    };
  }),
);
</script>

<template>
  <tr>
    <component
      :is="index === 0 ? 'th' : 'td'"
      v-for="({ text, color, aside, classes }, index) in shown"
      :key="index"
      :scope="index === 0 ? 'row' : undefined"
      :class="classes"
      :title="text.length > CLIPPED_LENGTH ? text : undefined"
    >
      <slot :column="columns[index]">
        <span v-if="color" class="swatch" :style="{ background: color }" />{{ text
        }}<small v-if="aside" class="aside" :title="aside">{{ aside }}</small></slot
      >
    </component>
  </tr>
</template>

<style scoped>
th,
td {
  vertical-align: top;
  white-space: nowrap;
}

th {
  position: sticky;
  left: 0;
  background: var(--surface);
  font-weight: inherit;
}

tr:hover > * {
  background: var(--raised);
}

.words {
  white-space: normal;
}

.wraps {
  min-width: 220px;
  overflow-wrap: anywhere;
  white-space: normal;
}

.faint {
  color: var(--muted);
  font-style: italic;
}
</style>
