import type { Bridge } from '@main/shared/bridge';

declare global {
  interface Window {
    spectrafolio: Bridge;
  }
}

export const bridge = window.spectrafolio;
