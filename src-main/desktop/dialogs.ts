import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';
import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { DATA_EXTENSIONS } from '../project/find-files';
import { PROJECT_EXTENSION } from '../project/referenced-files';
import type { Preferences } from './preferences';

const DATA = { name: 'Data files', extensions: DATA_EXTENSIONS };

const OPEN_PURPOSES = {
  open: {
    title: 'Open data or a project',
    many: true,
    filter: { name: 'Data files and projects', extensions: [...DATA_EXTENSIONS, PROJECT_EXTENSION] },
  },
  data: { title: 'Choose files of prices or returns', many: true, filter: DATA },
  riskFree: { title: 'Choose the risk-free series', many: false, filter: DATA },
  rates: { title: 'Choose files of exchange rates', many: true, filter: DATA },
  factors: { title: 'Choose a file of factors’ returns', many: false, filter: DATA },
  assetTable: {
    title: 'Choose a table with a row for each asset',
    many: false,
    filter: { ...DATA, extensions: [...DATA_EXTENSIONS, 'ofx', 'qfx'] },
  },
  attributes: { title: 'Choose a table of groups or characteristics', many: false, filter: DATA },
  constraints: {
    title: 'Choose a file of limits',
    many: false,
    filter: { name: 'Limits', extensions: ['json'] },
  },
} satisfies Record<string, { title: string; many: boolean; filter: FileFilter }>;

/** The system's dialogs, which start in the folder last used. */
export class Dialogs {
  constructor(
    private readonly window: BrowserWindow,
    private readonly preferences: Preferences,
  ) {}

  async chooseToOpen(purpose: keyof typeof OPEN_PURPOSES): Promise<string[]> {
    const { title, many, filter } = OPEN_PURPOSES[purpose];
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      title,
      defaultPath: this.folder,
      filters: [filter, { name: 'All files', extensions: ['*'] }],
      properties: many ? ['openFile', 'multiSelections'] : ['openFile'],
    });
    if (canceled || filePaths.length === 0) return [];
    this.preferences.update({ lastFolder: dirname(filePaths[0]) });
    return filePaths;
  }

  async chooseToSave(name: string, extension: string): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(
        this.folder,
        `${
          name
            .replace(/[\\/:*?"<>|\p{Cc}]+/gu, ' ')
            .trim()
            .slice(0, 100) || 'Untitled'
        }.${extension}`,
      ),
      filters: [
        {
          name: extension === PROJECT_EXTENSION ? 'Spectrafolio project' : extension.toUpperCase(),
          extensions: [extension],
        },
      ],
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    });
    if (canceled || !filePath) return undefined;
    this.preferences.update({ lastFolder: dirname(filePath) });
    if (extname(filePath).toLowerCase() === `.${extension}`) return filePath;
    // Linux's dialog does not add the extension, so it has not asked about replacing the file that this names.
    const completed = `${filePath}.${extension}`;
    return !existsSync(completed) ||
      (await this.ask(`Replace ${completed}?`, 'It already exists.', ['Replace', 'Cancel'])) === 0
      ? completed
      : undefined;
  }

  async askAboutUnsaved(name: string): Promise<'save' | 'discard' | 'cancel'> {
    const answer = await this.ask(
      `Save the changes to “${name}”?`,
      'Otherwise your settings and results will be lost.',
      ['Save', 'Don’t save', 'Cancel'],
    );
    return (['save', 'discard', 'cancel'] as const)[answer];
  }

  async askAboutChanged(name: string): Promise<'copy' | 'replace' | 'cancel'> {
    const answer = await this.ask(
      `“${name}” has changed on disk since you opened it.`,
      'Someone else may have saved it. If you replace it, their changes will be lost.',
      ['Save a copy…', 'Replace', 'Cancel'],
    );
    return (['copy', 'replace', 'cancel'] as const)[answer];
  }

  private async ask(message: string, detail: string, buttons: string[]): Promise<number> {
    const options = {
      type: 'question',
      message,
      detail,
      buttons,
      defaultId: 0,
      cancelId: buttons.length - 1,
      noLink: true,
    } as const;
    return (await dialog.showMessageBox(this.window, options)).response;
  }

  private get folder(): string {
    const { lastFolder } = this.preferences.values;
    return lastFolder && existsSync(lastFolder) ? lastFolder : app.getPath('home');
  }
}
