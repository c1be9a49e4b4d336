import { app, clipboard, type BrowserWindow } from 'electron';
import { basename, join } from 'node:path';
import type { SourceFile } from '../analysis/contract';
import { enforceLimit } from '../data/limits';
import { InputError } from '../engine/input-error';
import { sha256 } from '../project/checksum';
import { checkOutput, readSourceFile, writeAtomically, writeProject } from '../project/disk';
import { isProjectName, PROJECT_EXTENSION, referencedFiles } from '../project/referenced-files';
import { PASTED_FILE } from '../shared/analysis-inputs';
import type { Session } from '../workers/session';
import type { Opened, RequestOf, ResultOf } from './bridge';
import type { Dialogs } from './dialogs';
import type { Preferences } from './preferences';
import { ProjectVersions } from './project-versions';
import { Recovery } from './recovery';

const projectName = (fileName: string): string => fileName.slice(0, -PROJECT_EXTENSION.length - 1);

export interface DocumentHost {
  window: BrowserWindow;
  session: Session;
  dialogs: Dialogs;
  preferences: Preferences;
  onRecentChanged(): void;
}

/** Opening and saving. The window may save only to a path that the user has opened or chosen. */
export class Documents {
  unsaved = false;
  readonly recovery: Recovery;
  private readonly versions = new ProjectVersions();
  private trackedFiles = '';

  constructor(private readonly host: DocumentHost) {
    this.recovery = new Recovery(join(app.getPath('userData'), 'recovery'), host.session.files);
  }

  async openPaths(paths: string[], { remember = true } = {}): Promise<Opened> {
    const files: SourceFile[] = [];
    for (const path of paths) files.push(await readSourceFile(path));
    const opened = await this.openFiles(files);
    if (remember && paths.length === 1) this.remember(paths[0]);
    if (opened.kind === 'files') return opened;
    this.versions.opened(paths[0], await sha256(files[0].bytes), opened.project);
    return { ...opened, path: paths[0] };
  }

  async openFiles(files: SourceFile[]): Promise<Opened> {
    const { session } = this.host;
    for (const { name, bytes } of files) enforceLimit('fileBytes', bytes.length, name);
    if (!files.some(({ name }) => isProjectName(name))) {
      return { kind: 'files', files: await Promise.all(files.map((file) => session.files.add(file))) };
    }
    if (files.length > 1)
      throw new InputError('A project holds its own data. Open it alone, or open data files without it.');
    return { kind: 'project', project: await session.unpack(files[0]), name: projectName(files[0].name) };
  }

  async openClipboard(): Promise<Opened> {
    const text = await clipboard.readText();
    if (!text.trim())
      throw new InputError(
        'The clipboard holds no text. Copy the cells in your spreadsheet, with their dates and names, and paste again.',
      );
    return this.openFiles([{ name: PASTED_FILE, bytes: new TextEncoder().encode(text) }]);
  }

  openRecent(path: string): Promise<Opened> {
    if (!this.host.preferences.values.recent.includes(path))
      throw new InputError(`${path} is not among the recent files. Use Open.`);
    return this.openPaths([path]);
  }

  async recover(): Promise<Opened> {
    const { version, ...state } = await this.recovery.restore();
    // With no record of what the file held, saving must ask.
    if (state.path) this.versions.set(state.path, version ?? 'unknown');
    return { kind: 'project', ...state };
  }

  track(state: RequestOf<'trackProject'>): void {
    const { window, session } = this.host;
    this.unsaved = state.unsaved;
    window.setTitle(`${state.unsaved ? '• ' : ''}${state.name} – Spectrafolio`);
    window.setDocumentEdited(state.unsaved);
    this.versions.track(state);
    this.recovery.track({ ...state, version: this.versions.of(state.path) });
    // Only when the project's files change, since a file that is still being tried is not yet among them.
    const files = referencedFiles(state.project);
    const key = files.map(({ checksum }) => checksum).join();
    if (key !== this.trackedFiles) session.files.keepOnly(files);
    this.trackedFiles = key;
  }

  async save({ project, name, path }: RequestOf<'saveProject'>): Promise<ResultOf<'saveProject'>> {
    const { dialogs, session } = this.host;
    const target = this.versions.of(path) ? path : await dialogs.chooseToSave(name, PROJECT_EXTENSION);
    if (!target) return null;
    const bytes = await session.pack(project);
    try {
      await writeProject(target, bytes, this.versions.of(target));
    } catch (error) {
      if (!(error instanceof InputError && error.code === 'changed-on-disk')) throw error;
      const answer = await dialogs.askAboutChanged(basename(target));
      if (answer === 'cancel') return null;
      if (answer === 'copy') return this.save({ project, name: `${name} (copy)` });
      await writeProject(target, bytes, null);
    }
    this.versions.set(target, await sha256(bytes));
    this.remember(target);
    return { name: projectName(basename(target)), path: target };
  }

  /** Asks where first, so that nothing is computed for a dialog that is then cancelled. */
  async export(
    name: string,
    extension: string,
    contents: () => Promise<Uint8Array | string>,
  ): Promise<string | null> {
    const target = await this.host.dialogs.chooseToSave(name, extension);
    if (!target) return null;
    await checkOutput(target);
    await writeAtomically(target, await contents());
    return basename(target);
  }

  private remember(path: string): void {
    this.host.preferences.addRecent(path);
    app.addRecentDocument(path);
    this.host.onRecentChanged();
  }
}
