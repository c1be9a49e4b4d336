/** Finds the desktop app, and starts it where there may be no display. */
import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { InputError } from '../engine/input-error';

export type CommandLine = [program: string, ...args: string[]];

const IN_BUNDLE = 'Contents/MacOS/Spectrafolio';

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Where the installers put it. */
export function usualPlaces(): string[] {
  const { LOCALAPPDATA, ProgramFiles } = process.env;
  if (process.platform === 'win32') {
    return [LOCALAPPDATA && join(LOCALAPPDATA, 'Programs'), ProgramFiles].flatMap((folder) =>
      folder ? join(folder, 'Spectrafolio', 'Spectrafolio.exe') : [],
    );
  }
  if (process.platform === 'darwin')
    return [homedir(), '/'].map((folder) => join(folder, 'Applications/Spectrafolio.app', IN_BUNDLE));
  return ['/opt/Spectrafolio/spectrafolio'];
}

export function findDesktopApp(): string {
  const named = process.env.SPECTRAFOLIO_APP;
  const found = (named ? [named, join(named, IN_BUNDLE)] : usualPlaces()).find(isProgram);
  if (found) return found;
  throw new InputError(
    named
      ? `SPECTRAFOLIO_APP is ${named}, which is not a program. Set it to the desktop app's, or unset it.`
      : `A PDF needs the Spectrafolio desktop app, which is not at ${usualPlaces().join(' or ')}. Install it, or set SPECTRAFOLIO_APP to its program. Without it, write .html and print that from a browser.`,
    'no-desktop-app',
  );
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Electron needs a display even when it shows nothing, and a scheduled job on Linux has none. */
export function onVirtualDisplay(command: CommandLine): CommandLine {
  const folders = (process.env.PATH ?? '').split(delimiter);
  if (folders.some((folder) => isProgram(join(folder, 'xvfb-run')))) return ['xvfb-run', '-a', ...command];
  throw new InputError(
    'A PDF needs a display, and there is none. Install Xvfb (the packages xvfb and xauth), which will then be used.',
    'no-desktop-app',
  );
}
