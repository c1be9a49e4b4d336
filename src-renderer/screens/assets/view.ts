import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { useShell } from '../../stores/shell';

/** The grid has more columns than the window has room for, so it shows one set at a time. */
export const useAssetView = defineStore('assetView', () => {
  const shell = useShell();
  const columns = ref<'expectations' | 'holdings' | 'origins'>('expectations');
  return {
    columns,
    showsHoldings: computed({
      get: () => columns.value === 'holdings',
      set: (shows) => (columns.value = shows ? 'holdings' : 'expectations'),
    }),
    openOrigins(): void {
      columns.value = 'origins';
      shell.screen = 'assets';
    },
  };
});
