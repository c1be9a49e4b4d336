import { spawnSync } from 'node:child_process';
import { hasDisplay } from '../../src-main/library/desktop-app';
import { exitCodeOf, isRoot, stop } from './shell';

export { hasDisplay };

const LIBRARIES = ['libgtk-3.so.0', 'libnss3.so', 'libasound.so.2', 'libgbm.so.1'];
const DISPLAY_TOOLS = ['xvfb-run', 'xauth'];

function output(script: string): string {
  return (
    spawnSync('sh', ['-c', `PATH="$PATH:/sbin:/usr/sbin"; ${script}`], { encoding: 'utf8' }).stdout ?? ''
  );
}

/** Empty if there is none. */
export const pathOfCommand = (name: string): string => output(`command -v ${name}`).trim();

const hasCommand = (name: string): boolean => pathOfCommand(name) !== '';

function installCommand(withXvfb: boolean): string | undefined {
  const packages = (libraries: string, xvfb: string): string =>
    withXvfb ? `${libraries} ${xvfb}` : libraries;
  if (hasCommand('apt-get')) {
    // Newer Debian and Ubuntu releases renamed the sound library, and left its old name ambiguous.
    const sound = '$(apt-cache show libasound2t64 >/dev/null 2>&1 && echo libasound2t64 || echo libasound2)';
    return `apt-get update && apt-get install -y ${packages(`libgtk-3-0 libnss3 libgbm1 ${sound}`, 'xvfb xauth')}`;
  }
  if (hasCommand('dnf'))
    return `dnf install -y ${packages('gtk3 nss alsa-lib mesa-libgbm', 'xorg-x11-server-Xvfb xorg-x11-xauth')}`;
  if (hasCommand('pacman'))
    return `pacman -S --needed --noconfirm ${packages('gtk3 nss alsa-lib mesa', 'xorg-server-xvfb xorg-xauth')}`;
  return undefined;
}

/** As root it runs the command. Otherwise, or if that fails, it says what the user must do. */
function install(missing: string[], command: string | undefined): string | undefined {
  const names = missing.join(', ');
  if (!command) return `This needs ${names}. Install them with your package manager, and run this again.`;
  if (!isRoot) return `This needs ${names}. Install them, and run this again:\n\n  sudo sh -c '${command}'\n`;
  console.error(`Installing ${names}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const code = exitCodeOf('sh', ['-c', command], { stdio: ['ignore', 'ignore', 2], env });
  return code === 0 ? undefined : `This failed: ${command}`;
}

/** On Linux, installs what Electron needs when run as root, and otherwise prints the command and stops. */
export function ensureSystemPackages({ withXvfb }: { withXvfb: boolean }): void {
  if (process.platform !== 'linux') return;
  const known = output('ldconfig -p');
  const missing = [
    ...LIBRARIES.filter((library) => known !== '' && !known.includes(library)),
    ...DISPLAY_TOOLS.filter((tool) => withXvfb && !hasCommand(tool)),
  ];
  const obstacle = missing.length > 0 && install(missing, installCommand(withXvfb));
  if (obstacle) stop(obstacle);
}

/** For checks that can be skipped: takes commands with their Debian packages, and says why any cannot be had. */
export function ensureTools(packages: Record<string, string>): string | undefined {
  const missing = Object.keys(packages).filter((name) => !hasCommand(name));
  if (missing.length === 0) return undefined;
  const command = `apt-get update && apt-get install -y --no-install-recommends ${missing.map((name) => packages[name]).join(' ')}`;
  return install(missing, hasCommand('apt-get') ? command : undefined);
}

/** The command, wrapped to run on a virtual display if there is no real one. */
export function withDisplay(command: string, args: string[]): [string, string[]] {
  return hasDisplay()
    ? [command, args]
    : ['xvfb-run', ['-a', '-s', '-screen 0 1600x1000x24', command, ...args]];
}
