import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ifThorough } from '../src-main/engine/testing/thorough';
import { commandLine, EXAMPLE, expect, inRepository, test } from './app';
import { node, npm, shell, tarballIn } from './npm';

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
