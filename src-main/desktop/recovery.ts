import { existsSync, rmSync } from 'node:fs';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import type { FileStore } from '../analysis/file-store';
import { InputError } from '../engine/input-error';
import { referencedFiles } from '../project/referenced-files';
import { replaceFile } from '../project/replace-file';
import type { RequestOf } from './bridge';
import { REQUESTS } from './requests';

/** `version` is the checksum of the saved file that the work started from. */
type State = RequestOf<'trackProject'> & { version?: string };

const stateSchema = z.intersection(REQUESTS.trackProject, z.object({ version: z.string().optional() }));

const STATE = 'state.json';

/** A copy of unsaved work, which only a crash leaves behind. Data files are written once, and the settings as they change. */
export class Recovery {
  private writing: Promise<void> = Promise.resolve();
  private latest?: State;
  private ended = false;

  constructor(
    private readonly folder: string,
    private readonly files: FileStore,
  ) {}

  get isAvailable(): boolean {
    return existsSync(join(this.folder, STATE));
  }

  track(state: State): void {
    this.latest = state;
    // A full disk must not stop the work; saving will report it.
    this.writing = this.writing
      .then(() => (this.latest === state && !this.ended ? this.write(state) : undefined))
      .catch(() => {});
  }

  /** For a normal exit. Work left by an earlier crash stays until the user has decided on it or done new work. */
  end(): void {
    this.ended = true;
    if (this.latest) this.discard();
  }

  discard(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  async restore(): Promise<State> {
    try {
      const state = stateSchema.parse(JSON.parse(await readFile(join(this.folder, STATE), 'utf8')));
      for (const { name, checksum } of referencedFiles(state.project)) {
        await this.files.add({ name, bytes: await readFile(join(this.folder, checksum)) });
      }
      return state;
    } catch {
      throw new InputError(
        'The copy of your unsaved work is damaged. Open the last saved project, or the data files.',
      );
    }
  }

  private async write(state: State): Promise<void> {
    if (!state.unsaved) return this.discard();
    await mkdir(this.folder, { recursive: true });
    const needed = referencedFiles(state.project);
    const present = await readdir(this.folder);
    for (const file of needed.filter(({ checksum }) => !present.includes(checksum))) {
      await replaceFile(join(this.folder, file.checksum), this.files.get(file).bytes);
    }
    await replaceFile(join(this.folder, STATE), JSON.stringify(state));
    const kept = [STATE, ...needed.map(({ checksum }) => checksum)];
    for (const name of present.filter((other) => !kept.includes(other)))
      await rm(join(this.folder, name), { force: true });
  }
}
