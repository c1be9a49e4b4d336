import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { _electron, test as base, expect } from '@playwright/test';

export const inRepository = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const EXAMPLE = inRepository('resources/simulated-example.csv');

/** The command line's answer to the same question. */
export function commandLine(...args: string[]) {
  const options = { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 };
  return JSON.parse(
    execFileSync(process.execPath, [inRepository('dist/cli.cjs'), ...args, '--json'], options),
  );
}

export const numberIn = (text: string) =>
  parseFloat(text.replace('−', '-').replaceAll(',', '')) / (text.includes('%') ? 100 : 1);

/** The flags that give what a new analysis in the window does. */
export const NEW_ANALYSIS = ['--suggest'];

/** The real app, driven as a user would drive it. Only the system's dialogs are answered from here. */
export class App {
  errors: string[] = [];
  readonly child;

  constructor(
    readonly electron,
    readonly page,
  ) {
    this.child = electron.process();
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  static async launch(
    userData: string,
    { launcher = JSON.parse(process.env.SPECTRAFOLIO_LAUNCHER ?? 'null'), args = [] } = {},
  ) {
    if (!launcher) throw new Error('Run these tests with "npm test -- e2e", which sets up Electron.');
    const env = { ...process.env, SPECTRAFOLIO_USER_DATA: userData };
    delete env.ELECTRON_RUN_AS_NODE;
    const electron = await _electron.launch({
      executablePath: launcher.executable,
      args: [...launcher.args, '--disable-backgrounding-occluded-windows', ...args],
      // Playwright turns it off unless told otherwise.
      chromiumSandbox: launcher.isSandboxed ?? process.getuid?.() !== 0,
      env,
      colorScheme: null,
    });
    const app = new App(electron, await electron.firstWindow());
    await app.page.getByRole('navigation', { name: 'Screens' }).waitFor();
    return app;
  }

  /** The smallest window that the app is designed for. */
  async resize(width = 1280, height = 720) {
    const fits = await this.electron.evaluate(
      ({ BrowserWindow, screen }, size) => {
        BrowserWindow.getAllWindows()[0].setContentSize(...size);
        const room = screen.getPrimaryDisplay().workAreaSize;
        return room.width >= size[0] + 40 && room.height >= size[1] + 80;
      },
      [width, height],
    );
    // Windows and macOS keep a window within the screen, and a build server's is small.
    if (!fits) await this.page.setViewportSize({ width, height });
    await expect.poll(() => this.page.evaluate(() => innerWidth)).toBe(width);
  }

  willOpen(...paths: string[]) {
    return this.electron.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: filePaths.length === 0, filePaths });
    }, paths);
  }

  willSave(path: string) {
    return this.electron.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    }, path);
  }

  /** Presses the named button of the next message boxes, and counts them. */
  willAnswer(button: string) {
    return this.electron.evaluate(({ dialog }, label) => {
      dialog.showMessageBox = async (_, { buttons }) => {
        globalThis.questionsAsked = (globalThis.questionsAsked ?? 0) + 1;
        return { response: buttons.indexOf(label) };
      };
    }, button);
  }

  menu(id: string) {
    return this.electron.evaluate(
      ({ Menu }, item) => void Menu.getApplicationMenu().getMenuItemById(item).click(),
      id,
    );
  }

  /** Chromium gives the page no text if news of a change to the clipboard arrives during the paste, so that one is repeated. */
  async paste(text: string) {
    await this.electron.evaluate(({ clipboard }, copied) => clipboard.writeText(copied), text);
    const delivered = async () => {
      const watch = await this.page.evaluateHandle(() => ({
        arrival: new Promise((resolve) => {
          const tell = (event) =>
            resolve(event.defaultPrevented || event.clipboardData.getData('text') !== '');
          addEventListener('paste', tell, { once: true });
        }),
      }));
      await this.electron.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].webContents.paste(),
      );
      return watch.evaluate(({ arrival }) => arrival);
    };
    await expect.poll(delivered).toBe(true);
  }

  click(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true }).click();
  }

  async type(label: string, text: string) {
    await this.page.getByLabel(label, { exact: true }).fill(text);
    await this.page.getByLabel(label, { exact: true }).blur();
  }

  choose(label: string, option: string) {
    return this.page.getByRole('combobox', { name: label, exact: true }).selectOption({ label: option });
  }

  check(label: string, checked = true) {
    return this.page.getByRole('checkbox', { name: label, exact: true }).setChecked(checked);
  }

  async open(...paths: string[]) {
    await this.willOpen(...paths);
    await this.click('Open…');
    await this.page
      .getByRole('banner')
      .getByText(/\d+ assets?,/)
      .waitFor();
    await this.settled();
  }

  async show(screen: string) {
    await this.page.getByRole('navigation').getByRole('button', { name: screen, exact: true }).click();
    await this.settled();
  }

  /** Waits until nothing is being computed, apart from a frontier that has not been scrolled to. */
  async settled() {
    await expect(this.page.locator('[aria-busy="true"]:not([data-block="frontier-panel"] *)')).toHaveCount(0);
  }

  block(id: string) {
    return this.page.locator(`[data-block="${id}"]`);
  }

  /** The text of a table's cells, by row. */
  async rows(id: string, part = 'tbody'): Promise<string[][]> {
    await this.block(id).waitFor();
    await this.settled();
    const read = (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim()));
    return this.block(id).locator(`${part} tr:not([aria-hidden])`).evaluateAll(read);
  }

  /** With those that are folded away. */
  async allRows(id: string): Promise<string[][]> {
    await this.rows(id);
    const unfold = this.block(id).getByRole('button', { expanded: false, name: /^Show / });
    if (await unfold.count()) await unfold.click();
    return this.rows(id);
  }

  async exportTo(path: string, start: () => Promise<unknown>) {
    await this.willSave(path);
    await start();
    await expect(this.page.getByRole('status')).toContainText(`Exported ${path.split(/[\\/]/).at(-1)}`);
  }

  async save(path: string) {
    await this.willSave(path);
    await this.menu('saveAs');
    await expect(this.page.getByRole('status')).toContainText('Saved');
  }

  async quit() {
    await this.willAnswer('Don’t save');
    await this.electron.close();
  }

  /** Ends the app and all its helper processes, which would otherwise go on writing to the test's folder. */
  async kill() {
    const { pid } = this.child;
    try {
      if (process.platform === 'win32')
        execFileSync('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore' });
      else process.kill(-pid, 'SIGKILL');
    } catch {
      // It has already gone.
    }
    if (this.child.exitCode === null && this.child.signalCode === null) await once(this.child, 'exit');
  }
}

/** Each test has a folder of its own, for its files and for the app's data. */
export const test = base.extend({
  // Playwright reads a fixture's needs from this pattern.
  // eslint-disable-next-line no-empty-pattern
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'spectrafolio-'));
    mkdirSync(join(folder, 'user-data'));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },
  write: async ({ folder }, use) => {
    await use((name, contents) => {
      writeFileSync(join(folder, name), contents);
      return join(folder, name);
    });
  },
  launch: async ({ folder }, use) => {
    const apps: App[] = [];
    await use(async (options) => {
      const app = await App.launch(join(folder, 'user-data'), options);
      apps.push(app);
      return app;
    });
    for (const app of apps) await app.kill();
    expect(apps.flatMap(({ errors }) => errors)).toEqual([]);
  },
  app: async ({ launch }, use) => {
    const app = await launch();
    await app.resize();
    await use(app);
  },
});

export { expect };
