/** What the user should know of a file or a result. */
import type { Settings } from './settings/schema';

/** How much a note matters to the answer in hand. One that bears on the `decision` is never folded away or cut. */
export const RANK = { aside: 0, minor: 1, answer: 2, decision: 3 } as const;

export type Rank = (typeof RANK)[keyof typeof RANK];

/** Some fields of some parts of the settings. */
export type SettingsChange = { [Part in keyof Settings]?: Partial<Settings[Part]> };

/** What the window offers in one click. The command line prints its `flags`, if it has any. */
export interface Remedy {
  label: string;
  flags?: string;
  change?: SettingsChange;
  leaveOut?: string[];
}

export interface Note {
  /** Its kind. Code goes by this, and never by the text. */
  id: string;
  severity: 'info' | 'warning';
  rank: Rank;
  /** Complete in itself: it names the asset and the date. */
  text: string;
  /** The assets that it concerns; none when it concerns them all. */
  assets: string[];
  remedies: Remedy[];
}

export type NoteDetails = Partial<Pick<Note, 'rank' | 'assets' | 'remedies'>>;

export function warning(id: string, text: string, details?: NoteDetails): Note {
  return { id, severity: 'warning', rank: RANK.answer, text, assets: [], remedies: [], ...details };
}

export function information(id: string, text: string, details?: NoteDetails): Note {
  return { id, severity: 'info', rank: RANK.aside, text, assets: [], remedies: [], ...details };
}

export function leaveOut(assets: string[]): Remedy {
  return {
    label: `Leave out ${assets.length > 2 ? `these ${assets.length}` : assets.join(' and ')}`,
    leaveOut: assets,
  };
}

/** For a note on assets that the user could do without. */
export function droppable(assets: string[] = []): NoteDetails {
  return { assets, remedies: assets.length > 0 ? [leaveOut(assets)] : [] };
}

export function applyChange(draft: Settings, change: SettingsChange): void {
  for (const [part, fields] of Object.entries(change))
    Object.assign(draft[part as keyof Settings], structuredClone(fields));
}

export function applyRemedy(draft: Settings, { change = {}, leaveOut: left }: Remedy, inUse: string[]): void {
  applyChange(draft, change);
  if (left) draft.data.assets = inUse.filter((asset) => !left.includes(asset));
  // A selection would keep a new benchmark, or risk-free rate, among the assets.
  const promoted = [change.benchmark?.series, change.data?.riskFree?.read.column];
  draft.data.assets &&= draft.data.assets.filter((asset) => !promoted.includes(asset));
}
