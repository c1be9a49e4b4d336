/** What `scripts/build/trial-installers.ts` has built, used as an ordinary user would use it. */
import { execFileSync, spawn } from 'node:child_process';
import { copyFileSync, existsSync, lstatSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isRoot } from '../../scripts/setup/shell';
import { ensureTools } from '../../scripts/setup/system';
import { commandLine, EXAMPLE, expect, inRepository, test } from '../app';
import { ordinaryUser } from '../packaged-app';
import { readPdf } from '../pdf';

const TRIAL = inRepository('release/trial');
const INSTALLED = '/opt/Spectrafolio';
const LAUNCHER = '/usr/share/applications/spectrafolio.desktop';
const ON_PATH = '/usr/bin/spectrafolio-desktop';

const env = {
  ...process.env,
  LC_ALL: 'C.UTF-8',
  DEBIAN_FRONTEND: 'noninteractive',
  ELECTRON_RUN_AS_NODE: undefined,
};
const shell = (program, ...args) => execFileSync(program, args, { env, encoding: 'utf8', stdio: 'pipe' });

function installer(extension: string) {
  const [name, ...others] = readdirSync(TRIAL).filter((file) => file.endsWith(extension));
  expect([name, others]).toEqual([expect.stringContaining('UNFIT-FOR-RELEASE'), []]);
  return join(TRIAL, name);
}

function projectIn(folder: string, name: string) {
  const path = join(folder, `${name}.spectrafolio`);
  commandLine('estimate', EXAMPLE, '--long-only', '--out', path);
  return path;
}

async function expectReport(path: string) {
  const text = (await readPdf(path)).map((page) => page.text).join(' ');
  const { assets, portfolios } = commandLine('estimate', EXAMPLE, '--long-only');
  const held = portfolios[0].weights.flatMap((weight, i) =>
    weight > 0.05 ? `${assets[i]} ${(100 * weight).toFixed(1)}%` : [],
  );
  expect(held.length).toBeGreaterThan(1);
  for (const row of held) expect(text).toContain(row);
}

/** With no display, as a scheduled job has none. */
async function expectExport(program: string, folder: string) {
  const [project, pdf] = [projectIn(folder, 'Mandate'), join(folder, 'report.pdf')];
  const { command, isSandboxed } = ordinaryUser(folder);
  const flags = [...(isSandboxed ? [] : ['--no-sandbox']), '--export-pdf', pdf, project];
  shell('env', '-u', 'DISPLAY', '-u', 'WAYLAND_DISPLAY', command(program), ...flags);
  await expectReport(pdf);
}

/** The properties of the window that shows this project, once it does. The app is then ended. */
async function windowOpenedBy([program, ...args], name: string) {
  const { pid } = spawn(program, args, { env, stdio: 'ignore', detached: true });
  try {
    const find = () =>
      shell('xwininfo', '-root', '-tree')
        .split('\n')
        .find((line) => line.includes(`"${name} – Spectrafolio"`));
    await expect.poll(find).toBeDefined();
    return shell('xprop', '-id', find().trim().split(' ')[0], 'WM_CLASS');
  } finally {
    try {
      process.kill(-pid, 'SIGKILL');
    } catch {
      // It never started.
    }
  }
}

test('the .tar.gz unpacks anywhere, and exports a PDF', async ({ folder }) => {
  shell('tar', '-xzf', installer('.tar.gz'), '-C', folder);
  const unpacked = readdirSync(folder).find((name) => name.startsWith('Spectrafolio'));
  await expectExport(join(folder, unpacked, 'spectrafolio'), folder);
});

test('the .deb installs, opens a project by association, exports a PDF and uninstalls', async ({
  folder,
}) => {
  test.skip(!isRoot, 'Only root may install it.');
  test.skip(existsSync(INSTALLED), 'Spectrafolio is installed already, and would be replaced.');
  const obstacle = ensureTools({
    'apt-get': 'apt',
    gio: 'libglib2.0-bin',
    xprop: 'x11-utils',
    'xdg-open': 'xdg-utils',
    'update-mime-database': 'shared-mime-info',
    'desktop-file-validate': 'desktop-file-utils',
  });
  test.skip(Boolean(obstacle), obstacle);
  const typeOf = (path) =>
    /content-type: (.*)/.exec(shell('gio', 'info', '-a', 'standard::content-type', path))[1];
  const name = `Société #${process.pid} 100%`;
  const project = projectIn(folder, name);

  let files;
  try {
    shell('apt-get', 'install', '-y', '--no-install-recommends', installer('.deb'));
    files = shell('dpkg-query', '--listfiles', 'spectrafolio')
      .trim()
      .split('\n')
      .filter((path) => !lstatSync(path).isDirectory());
    expect(shell('dpkg-query', '--status', 'spectrafolio')).toContain('unfit for release');
    expect(realpathSync(ON_PATH)).toBe(`${INSTALLED}/spectrafolio-desktop`);
    expect(shell('desktop-file-validate', LAUNCHER)).toBe('');
    expect(typeOf(project)).toBe('application/x-spectrafolio');
    await expectExport(ON_PATH, folder);
    // The command finds the app where it was put.
    commandLine('report', project, '--out', join(folder, 'by-command.pdf'));
    await expectReport(join(folder, 'by-command.pdf'));

    const { command, isSandboxed } = ordinaryUser(folder);
    test.skip(
      !isSandboxed,
      'All else passed, but no user here may have the sandbox that the association needs.',
    );
    const [, windowClass] = /^StartupWMClass=(.*)$/m.exec(readFileSync(LAUNCHER, 'utf8'));
    expect(await windowOpenedBy([command('gio'), 'open', project], name)).toContain(`"${windowClass}"`);
    const another = join(folder, `${name} again.spectrafolio`);
    copyFileSync(project, another);
    await windowOpenedBy([command(ON_PATH), pathToFileURL(another).href], `${name} again`);
  } finally {
    shell('dpkg', '--purge', 'spectrafolio');
  }
  expect([INSTALLED, ON_PATH, ...files].filter((path) => lstatSync(path, { throwIfNoEntry: false }))).toEqual(
    [],
  );
  expect(typeOf(project)).not.toBe('application/x-spectrafolio');
});
