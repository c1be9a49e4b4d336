/** The main process. It owns the window, the files and the workers, and computes nothing itself. */
import { app, nativeTheme, type BrowserWindow } from 'electron';
import { join, resolve } from 'node:path';
import { writeToLog } from '../project/fault-log';
import { Session } from '../workers/session';
import { runBatch } from './batch';
import { isBatch } from './batch-order';
import type { MenuCommand } from './bridge';
import { Dialogs } from './dialogs';
import { Documents } from './documents';
import { reportStrayFaults } from './faults';
import { actionHandlers, jobHandlers } from './handlers';
import { APP_ID } from './identity';
import { serveWindow } from './ipc';
import { installMenu } from './menu';
import { Preferences } from './preferences';
import { requestedPaths } from './requested-paths';
import { applySecurity, ORIGIN, prepareSecurity } from './security';
import { createPool } from './utility-pool';
import { createWindow } from './window';

// Run from a checkout, the app's own folder is among the arguments.
const args = process.argv.slice(1).filter((argument) => resolve(argument) !== app.getAppPath());
const requested = requestedPaths(args);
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
  main.webContents.on('render-process-gone', (_, { reason, exitCode }) => {
    if (reason !== 'clean-exit') writeToLog(`The window's process ended: ${reason}, exit code ${exitCode}`);
    documents.unsaved = false;
    if (reason !== 'launch-failed' && reason !== 'clean-exit')
      setImmediate(() => main.isDestroyed() || main.reload());
  });
  await main.loadURL(`${ORIGIN}/index.html`);
  pool.warm();
}

if (process.env.SPECTRAFOLIO_USER_DATA) app.setPath('userData', process.env.SPECTRAFOLIO_USER_DATA);
if (process.platform === 'win32') app.setAppUserModelId(APP_ID);
if (isBatch(args)) {
  void runBatch(args);
} else if (app.requestSingleInstanceLock({ paths: requested })) {
  reportStrayFaults();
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
