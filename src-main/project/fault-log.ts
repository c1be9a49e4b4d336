/** The details of our own faults, and how each scheduled export ended. The app and the command write to the same file. */
import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { homedir, release } from 'node:os';
import { dirname, join } from 'node:path';
import { productName, version } from '../../package.json';
import type { Failure } from '../analysis/contract';

const LARGEST_LOG_BYTES = 2 ** 20;

/** Electron's folder for the app's data, found without Electron. */
function dataFolder(): string {
  const { SPECTRAFOLIO_USER_DATA, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (SPECTRAFOLIO_USER_DATA) return SPECTRAFOLIO_USER_DATA;
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData/Roaming'), productName);
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support', productName);
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), productName);
}

/** Returns the log's path, unless it cannot be written. Synchronous, since the process may be about to end. */
export function writeToLog(text: string): string | undefined {
  const { electron, node } = process.versions;
  const runtime = electron ? `Electron ${electron}` : `Node ${node}`;
  const heading = `${new Date().toISOString()} ${productName} ${version}, ${runtime}, ${process.platform} ${release()} ${process.arch}`;
  try {
    const path = logPath();
    mkdirSync(dirname(path), { recursive: true });
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_LOG_BYTES)
      renameSync(path, join(dirname(path), 'spectrafolio.old.log'));
    appendFileSync(path, `${heading}\n${text}\n\n`, { mode: 0o600 });
    return path;
  } catch {
    return undefined;
  }
}

export function logPath(): string {
  return join(dataFolder(), 'spectrafolio.log');
}

/** Moves a failure's details to the log, and has its message say where they are. */
export function logged(
  { details, ...failure }: Failure,
  pointTo: (path: string) => string = (path) => `The details are in ${path}.`,
): Failure {
  const path = details && writeToLog(details);
  return path ? { ...failure, message: `${failure.message} ${pointTo(path)}` } : failure;
}
