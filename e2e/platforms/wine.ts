import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '../app';

/** Wine shows the whole of Linux as one drive. */
export const onWindows = (path: string) => (path.startsWith('/') ? `Z:${path.replaceAll('/', '\\')}` : path);

/** A Windows 10 of its own, in a temporary folder. */
export class Wine {
  private readonly home = mkdtempSync(join(tmpdir(), 'spectrafolio-wine-'));
  private readonly env;

  constructor(nodeFolder: string) {
    // Without these overrides Wine would offer to download .NET and a browser.
    this.env = {
      PATH: process.env.PATH,
      TZ: process.env.TZ,
      HOME: this.home,
      LC_ALL: 'C.UTF-8',
      WINEPREFIX: join(this.home, 'windows'),
      WINEPATH: onWindows(nodeFolder),
      WINEDEBUG: '-all',
      WINEDLLOVERRIDES: 'mscoree,mshtml=',
    };
  }

  boot() {
    for (const step of [
      ['wineboot', '-i'],
      ['winecfg', '-v', 'win10'],
    ])
      this.printed(this.home, step);
  }

  /** Its output goes through files, since Node cannot use a pipe that Wine inherits. */
  run(cwd: string, command: string[]) {
    const paths = ['out.txt', 'error.txt'].map((name) => join(this.home, name));
    const files = paths.map((path) => openSync(path, 'w'));
    const { status } = spawnSync('wine', command, {
      cwd,
      env: this.env,
      stdio: ['ignore', ...files],
      timeout: 200_000,
    });
    files.forEach((file) => closeSync(file));
    const [out, error] = paths.map((path) => readFileSync(path, 'utf8'));
    return { status, out, error };
  }

  printed(cwd: string, command: string[]) {
    const { status, out, error } = this.run(cwd, command);
    expect(status, `${command.join(' ')}\n${error}`).toBe(0);
    return out;
  }

  /** Does the work while a Windows program has the file open, with these flags of `fs.open`. */
  async whileOpen(path: string, flags: number, work: () => void) {
    const signal = join(this.home, 'holding');
    const script = `const [, path, signal] = process.argv;
      fs.openSync(path, ${flags});
      fs.writeFileSync(signal, 'yes');
      setInterval(() => fs.existsSync(signal) || process.exit(), 50);`;
    const holder = spawn('wine', ['node.exe', '-e', script, onWindows(path), onWindows(signal)], {
      env: this.env,
      stdio: 'ignore',
    });
    const ended = once(holder, 'exit');
    try {
      await expect(() => readFileSync(signal)).toPass({ timeout: 60_000 });
      work();
      expect(holder.exitCode).toBeNull();
    } finally {
      rmSync(signal, { force: true });
      await ended;
    }
  }

  close() {
    for (const flag of ['--kill', '--wait'])
      spawnSync('wineserver', [flag], { env: this.env, stdio: 'ignore' });
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}
