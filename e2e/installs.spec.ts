import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { ifThorough } from '../src-main/engine/testing/thorough';
import { commandLine, EXAMPLE, expect, inRepository, test } from './app';

// The install from git fetches every development package, and npm has them all in its cache.
const env = {
  ...process.env,
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
};
const shell = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 28 })).stdout;
const node = (cwd, ...args) => shell(cwd, process.execPath, ...args);
// On Windows `npm` is a batch file, which only a shell can start.
const npm = (cwd, ...args) => node(cwd, process.env.npm_execpath, ...args);

/** A repository of the working tree, so that uncommitted work is tested too. */
async function repositoryIn(source) {
  const paths = await shell(inRepository(''), 'git', 'ls-files', '-zco', '--exclude-standard');
  for (const path of paths.split('\0').filter((name) => name && existsSync(inRepository(name))))
    cpSync(inRepository(path), join(source, path));
  const author = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Test']])
    await shell(source, 'git', ...args);
  return `git+${pathToFileURL(source)}`;
}

/** Packs a copy, because npm would build again under the tests that are running. The install from git builds. */
async function tarballIn(folder) {
  const copy = join(folder, 'packed');
  const manifest = JSON.parse(readFileSync(inRepository('package.json'), 'utf8'));
  for (const name of ['dist', 'docs', 'resources'])
    cpSync(inRepository(name), join(copy, name), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const printed = await npm(copy, 'pack', '--silent', '--pack-destination', folder);
  return join(folder, printed.trim().split('\n').at(-1));
}

async function installAndUse(home, specifier, expected) {
  mkdirSync(home);
  writeFileSync(join(home, 'package.json'), '{}');
  await npm(home, 'install', specifier);
  const installed = async (...args) =>
    JSON.parse(await npm(home, 'exec', '--no', '--', 'spectrafolio', ...args, '--json'));
  expect(await installed('backtest', EXAMPLE, '--workers', '2')).toEqual(expected.backtest);
  await installed('report', EXAMPLE, '--sections', 'frontier', '--out', 'report.html');
  expect(readFileSync(join(home, 'report.html'), 'utf8')).toContain('Frontier under the limits');

  const call = `estimate({ files: [${JSON.stringify(EXAMPLE)}], settings: { constraints: { longOnly: true } } })`;
  const print = `${call}.then((result) => console.log(JSON.stringify(result)));`;
  writeFileSync(join(home, 'script.mjs'), `import { estimate } from 'spectrafolio';\n${print}`);
  writeFileSync(join(home, 'script.cjs'), `const { estimate } = require('spectrafolio');\n${print}`);
  for (const script of ['script.mjs', 'script.cjs'])
    expect(JSON.parse(await node(home, script))).toEqual(expected.estimate);

  const typed = `import { estimate, type Estimate } from 'spectrafolio';
    export const weight = ${call}.then((result: Estimate): number => result.portfolios[0].weights[0]);
    // @ts-expect-error The settings are typed.
    estimate({ settings: { portfolio: { target: 'most' } } });`;
  const files = ['typed.mts', 'typed.cts'];
  for (const file of files) writeFileSync(join(home, file), typed);
  const compiler = inRepository('node_modules/typescript/bin/tsc');
  await node(
    home,
    compiler,
    '--noEmit',
    '--strict',
    '--skipDefaultLibCheck',
    '--module',
    'nodenext',
    ...files,
  );
}

const FROM_TARBALL = ['a tarball', tarballIn];
const FROM_GIT = ['a git URL', (folder) => repositoryIn(join(folder, 'source'))];

for (const [source, specifierIn] of [FROM_TARBALL, ...ifThorough(FROM_GIT)]) {
  test(`the command and the library install from ${source}`, async ({ folder }) => {
    test.setTimeout(900_000);
    await installAndUse(join(folder, 'home'), await specifierIn(folder), {
      backtest: commandLine('backtest', EXAMPLE),
      estimate: commandLine('estimate', EXAMPLE, '--long-only'),
    });
  });
}
