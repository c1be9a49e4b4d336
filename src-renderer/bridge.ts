import type { Bridge } from '@main/desktop/bridge';

declare global {
  interface Window {
    spectrafolio: Bridge;
  }
}

export const bridge = window.spectrafolio;
