import { defineStore } from 'pinia';
import { ref } from 'vue';

/** The grid has more columns than the window has room for, so it shows one set at a time. */
export const useAssetView = defineStore('assetView', () => ({ showsHoldings: ref(false) }));
