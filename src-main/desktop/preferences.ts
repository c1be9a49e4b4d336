import { copyFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import * as z from 'zod';

/** Each field falls back on its own, and fields from a later version are kept, so a file never loses more than it must. */
const schema = z.looseObject({
  formatVersion: z.int().catch(1),
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  recent: z.array(z.string()).catch([]),
  lastFolder: z.string().optional().catch(undefined),
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximised: z.boolean() })
    .optional()
    .catch(undefined),
});

export type PreferenceValues = z.output<typeof schema>;

const MOST_RECENT = 10;

export class Preferences {
  values: PreferenceValues;

  constructor(private readonly path: string) {
    try {
      this.values = schema.parse(JSON.parse(readFileSync(path, 'utf8')));
    } catch {
      this.values = schema.parse({});
    }
  }

  /** Synchronous, since the last change comes as the app quits. */
  update(changes: Partial<PreferenceValues>): void {
    this.values = { ...this.values, ...changes };
    const draft = `${this.path}.tmp`;
    try {
      writeFileSync(draft, JSON.stringify(this.values, null, 2));
      try {
        renameSync(draft, this.path);
      } catch {
        // A virus scanner may hold the draft, which can then be read but not moved.
        copyFileSync(draft, this.path);
      }
    } catch {
      // The work matters more than the preferences, which then last for this run only.
    }
  }

  addRecent(path: string): void {
    this.update({
      recent: [path, ...this.values.recent.filter((other) => other !== path)].slice(0, MOST_RECENT),
    });
  }
}
