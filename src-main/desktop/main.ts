/** The main process. It owns the window, the files and the workers, and computes nothing itself. */
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { app, nativeTheme, utilityProcess, type BrowserWindow } from 'electron';
import { Pool } from '../workers/pool';
import { Session } from '../workers/session';
import type { Tasks } from '../workers/tasks';
import type { MenuCommand } from '../shared/bridge';
import { Dialogs } from './dialogs';
import { Documents } from './documents';
import { actionHandlers, jobHandlers } from './handlers';
import { serveWindow } from './ipc';
import { installMenu } from './menu';
import { Preferences } from './preferences';
import { applySecurity, ORIGIN, prepareSecurity } from './security';
import { createWindow } from './window';

/** Two at least, so that a long fit never holds up the next request. */
const WORKERS = Math.max(2, Math.min(8, cpus().length - 1));

function pathsIn(args: string[], folder: string): string[] {
  const paths = args
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .map((argument) => resolve(folder, argument));
  // Run from a checkout, the app's own folder is among the arguments.
  return paths.filter((path) => path !== app.getAppPath());
}

const requested = pathsIn(process.argv, process.cwd());
let window: BrowserWindow | undefined;

function send(command: MenuCommand): void {
  window?.webContents.send('command', command);
}

function requestOpen(paths: string[]): void {
  requested.push(...paths);
  if (window?.isMinimized()) window.restore();
  window?.focus();
  if (paths.length > 0) send({ name: 'openRequested' });
}

function createPool(): Pool<Tasks> {
  return new Pool(WORKERS, ({ onMessage, onExit }) => {
    const child = utilityProcess.fork(join(__dirname, 'worker.cjs'), [], {
      serviceName: 'Spectrafolio worker',
    });
    child.on('message', onMessage).on('exit', onExit);
    return {
      send: (message) => child.postMessage(message),
      // A process that has not yet started cannot be killed.
      kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
    };
  });
}

async function launch(): Promise<void> {
  const preferences = new Preferences(join(app.getPath('userData'), 'preferences.json'));
  nativeTheme.themeSource = preferences.values.theme;
  applySecurity(join(__dirname, 'renderer'));
  const main = (window = createWindow(preferences));
  const pool = createPool();
  const host = {
    window: main,
    session: new Session(pool, app.getVersion()),
    dialogs: new Dialogs(main, preferences),
    preferences,
    onRecentChanged: () => installMenu(preferences, send),
  };
  const documents = new Documents(host);
  installMenu(preferences, send);
  serveWindow(main.webContents, jobHandlers(host, documents), actionHandlers(host, documents, requested));

  main.on('close', (event) => {
    if (!documents.unsaved) return;
    event.preventDefault();
    send({ name: 'close' });
  });
  main.on('closed', () => {
    window = undefined;
    documents.recovery.end();
    pool.close();
    app.quit();
  });
  // The fresh page offers the unsaved work back.
  main.webContents.on('render-process-gone', (_, { reason }) => {
    documents.unsaved = false;
    if (reason !== 'launch-failed' && reason !== 'clean-exit')
      setImmediate(() => main.isDestroyed() || main.reload());
  });
  await main.loadURL(`${ORIGIN}/index.html`);
  pool.warm();
}

if (process.env.SPECTRAFOLIO_USER_DATA) app.setPath('userData', process.env.SPECTRAFOLIO_USER_DATA);
if (app.requestSingleInstanceLock({ paths: requested })) {
  prepareSecurity();
  app.on('second-instance', (_, __, ___, data) => requestOpen((data as { paths: string[] }).paths));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    requestOpen([path]);
  });
  void app.whenReady().then(launch);
} else {
  app.quit();
}
