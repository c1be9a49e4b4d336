import type { Note } from '../data/contract';
import type { PortfolioSettings } from '../shared/settings/schema';

/** A change to the settings that the window offers in one click, and the command line as flags. */
export interface Remedy {
  label: string;
  flags: string;
  change: Partial<PortfolioSettings>;
}

export interface Advice extends Note {
  remedies?: Remedy[];
}

function advice(severity: Note['severity'], text: string, remedies: Remedy[]): Advice {
  if (remedies.length === 0) return { severity, text };
  return { severity, text, remedies };
}

export const warning = (text: string, ...remedies: Remedy[]): Advice => advice('warning', text, remedies);
export const information = (text: string, ...remedies: Remedy[]): Advice => advice('info', text, remedies);
