import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { commandLine, EXAMPLE, expect, inRepository, test } from './app';
import { readPdf } from './pdf';

test('the packaged app does the whole job outside the checkout, with no network request', async ({
  launch,
  folder,
}) => {
  test.skip(process.platform !== 'linux', 'It looks for the Linux build.');
  const unpacked = readdirSync(inRepository('release')).find((name) => /^linux.*unpacked$/.test(name));
  cpSync(inRepository(`release/${unpacked}`), join(folder, 'app'), { recursive: true });
  const launcher = { executable: join(folder, 'app/spectrafolio'), args: [] };

  const fuses = await getCurrentFuseWire(launcher.executable);
  const {
    RunAsNode,
    EnableNodeOptionsEnvironmentVariable,
    EnableNodeCliInspectArguments,
    OnlyLoadAppFromAsar,
  } = FuseV1Options;
  const states = [
    RunAsNode,
    EnableNodeOptionsEnvironmentVariable,
    EnableNodeCliInspectArguments,
    OnlyLoadAppFromAsar,
  ].map((fuse) => String.fromCharCode(fuses[fuse]));
  expect(states).toEqual(['0', '0', '0', '1']);
  // Playwright reaches the main process through the inspector, so this copy has that one fuse turned back on.
  await flipFuses(launcher.executable, { version: FuseVersion.V1, [EnableNodeCliInspectArguments]: true });

  const [data, project, pdf, log] = ['returns.csv', 'work.spectrafolio', 'report.pdf', 'network.json'].map(
    (name) => join(folder, name),
  );
  copyFileSync(EXAMPLE, data);
  const app = await launch({ launcher, args: [`--log-net-log=${log}`] });
  await app.open(data);
  await app.show('Portfolio');
  const weights = await app.rows('weights');
  const comparison = await app.rows('comparison');
  const finding = await app.block('finding').locator('strong').textContent();
  await app.page.getByText('Advanced').click();
  await app.choose('Solver', 'glpk.js, as a check');
  await expect(app.block('solver')).toContainText('glpk.js');
  expect(await app.rows('weights')).toEqual(weights);
  await app.click('Undo');

  await app.show('Backtest');
  await app.click('Run the backtest');
  const performance = await app.rows('performance');
  await app.show('Report');
  await app.type('Title', 'Committee note');
  await app.exportTo(pdf, () => app.click('Export PDF…'));
  await app.menu('help');
  await expect(
    app.page.frameLocator('dialog iframe').getByRole('heading', { name: 'Constraints' }),
  ).toBeVisible();
  await app.menu('about');
  await expect(app.page.frameLocator('iframe[title="Licences"]').getByText('glpk.js: GPL')).toBeVisible();
  await app.click('Close');
  await app.save(project);
  await app.quit();

  const pages = await readPdf(pdf);
  expect(pages[0].size).toEqual([595, 842]);
  for (const text of ['Committee note', finding, ...comparison.map((row) => row.join(' '))])
    expect(pages[0].text).toContain(text);
  for (const row of [...weights, ...performance])
    expect(pages.map(({ text }) => text).join(' ')).toContain(row.join(' '));

  const { constants, events } = JSON.parse(readFileSync(log, 'utf8'));
  const traffic = ['URL_REQUEST', 'SOCKET', 'UDP_SOCKET', 'HOST_RESOLVER_IMPL_JOB'].map(
    (name) => constants.logSourceType[name],
  );
  expect(traffic).not.toContain(undefined);
  expect(events.filter(({ source }) => traffic.includes(source.type))).toEqual([]);

  rmSync(data);
  const again = await launch({ launcher, args: [project] });
  expect(await again.rows('weights')).toEqual(weights);
  await again.show('Backtest');
  expect(await again.rows('performance')).toEqual(performance);
});

test('the command and the library install from a tarball and from a git URL', async ({ folder }) => {
  test.skip(process.platform === 'win32', 'It starts npm without a shell.');
  test.setTimeout(600_000);
  const shell = (cwd, command, ...args) =>
    execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
  // A repository of the working tree, so that uncommitted work is tested too.
  const source = join(folder, 'source');
  for (const path of shell(inRepository(''), 'git', 'ls-files', '-co', '--exclude-standard')
    .split('\n')
    .filter(Boolean)) {
    cpSync(inRepository(path), join(source, path));
  }
  shell(source, 'git', 'init');
  shell(source, 'git', 'add', '.');
  shell(
    source,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-m',
    'Test',
  );
  const tarball = join(
    folder,
    shell(inRepository(''), 'npm', 'pack', '--silent', '--pack-destination', folder)
      .trim()
      .split('\n')
      .at(-1),
  );

  for (const [name, specifier] of [
    ['tarball', tarball],
    ['git', `git+${pathToFileURL(source)}`],
  ]) {
    const home = join(folder, name);
    mkdirSync(home);
    writeFileSync(join(home, 'package.json'), '{}');
    shell(home, 'npm', 'install', specifier);
    const installed = (...args) =>
      JSON.parse(shell(home, join(home, 'node_modules/.bin/spectrafolio'), ...args, '--json'));
    expect(installed('backtest', EXAMPLE, '--workers', '2')).toEqual(commandLine('backtest', EXAMPLE));
    installed('report', EXAMPLE, '--sections', 'frontier', '--out', 'report.html');
    expect(readFileSync(join(home, 'report.html'), 'utf8')).toContain('Frontier under the limits');

    const call = `estimate({ files: [${JSON.stringify(EXAMPLE)}], settings: { constraints: { longOnly: true } } })`;
    const print = `${call}.then((result) => console.log(JSON.stringify(result)));`;
    writeFileSync(join(home, 'script.mjs'), `import { estimate } from 'spectrafolio';\n${print}`);
    writeFileSync(join(home, 'script.cjs'), `const { estimate } = require('spectrafolio');\n${print}`);
    for (const script of ['script.mjs', 'script.cjs'])
      expect(JSON.parse(shell(home, process.execPath, script))).toEqual(
        installed('estimate', EXAMPLE, '--long-only'),
      );

    const typed = `import { estimate, type Estimate } from 'spectrafolio';
      export const weight = ${call}.then((result: Estimate): number => result.portfolios[0].weights[0]);
      // @ts-expect-error The settings are typed.
      estimate({ settings: { portfolio: { target: 'most' } } });`;
    for (const file of ['typed.mts', 'typed.cts']) writeFileSync(join(home, file), typed);
    const compiler = inRepository('node_modules/typescript/bin/tsc');
    shell(
      home,
      process.execPath,
      compiler,
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      'typed.mts',
      'typed.cts',
    );
  }
});
