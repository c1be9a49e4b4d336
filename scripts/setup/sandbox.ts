/** On Linux, Chromium's sandbox needs user namespaces or a setuid helper. Ubuntu 24.04 and later restrict the first. */
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isRoot, stop } from './shell';

export const SANDBOX_HELPER = 'chrome-sandbox';
export const NO_SANDBOX = '--no-sandbox';

const SETUID = 0o4000;

/** The kernel settings that forbid user namespaces, and the values that allow them. */
const SETTINGS = [
  { name: 'kernel.apparmor_restrict_unprivileged_userns', forbids: '1', allows: '0' },
  { name: 'kernel.unprivileged_userns_clone', forbids: '0', allows: '1' },
  { name: 'user.max_user_namespaces', forbids: '0', allows: '10000' },
];

export interface Machine {
  /** Undefined if it could not be tried. */
  makesNamespaces(): boolean | undefined;
  setting(name: string): string | undefined;
}

const THIS_MACHINE: Machine = {
  makesNamespaces() {
    // AppArmor allows the namespace and denies its powers, so one of them is tried.
    const { error, status } = spawnSync('unshare', ['--user', '--map-root-user', 'true']);
    return error ? undefined : status === 0;
  },
  setting(name) {
    try {
      return readFileSync(join('/proc/sys', ...name.split('.')), 'utf8').trim();
    } catch {
      return undefined;
    }
  },
};

/** What an ordinary user must do before the Electron in `folder` can start, if anything. */
export function sandboxRemedy(folder: string, machine = THIS_MACHINE): string | undefined {
  const helper = join(folder, SANDBOX_HELPER);
  const stats = statSync(helper, { throwIfNoEntry: false });
  if (stats?.uid === 0 && stats.mode & SETUID) return undefined;
  const obstacle = SETTINGS.find(({ name, forbids }) => machine.setting(name) === forbids);
  if (machine.makesNamespaces() ?? !obstacle) return undefined;
  const quoted = `'${helper.replaceAll("'", "'\\''")}'`;
  return [
    'Chromium’s sandbox cannot start, because this system restricts user namespaces. Give its helper the right to start it, and run this again:',
    `  sudo chown root:root ${quoted} && sudo chmod 4755 ${quoted}`,
    ...(obstacle
      ? [
          'Or allow user namespaces to every program, until the next restart:',
          `  sudo sysctl -w ${obstacle.name}=${obstacle.allows}`,
        ]
      : []),
  ].join('\n\n');
}

/** The flags that Electron needs. The sandbox is left off only for root, who cannot have it, and never in silence. */
export function ensureSandbox(folder: string): string[] {
  if (process.platform !== 'linux') return [];
  if (isRoot) {
    console.error('Chromium’s sandbox cannot start as root, so it is off. An ordinary user gets it.');
    return [NO_SANDBOX];
  }
  const remedy = sandboxRemedy(folder);
  return remedy ? stop(`${remedy}\n`) : [];
}
