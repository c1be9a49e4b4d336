/** Windows' own build of Node, under Wine. */
import { chmodSync, constants, copyFileSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { WINDOWS_NODE } from '../../scripts/setup/nodes';
import { ensureTools } from '../../scripts/setup/system';
import { commandText } from '../../src-main/shared/as-command';
import { commandLine, EXAMPLE, expect, test } from '../app';
import { tarballIn } from '../npm';
import { COMMAND, expectSameAnswers, expectThreads, here, nodeOrSkip } from './same-answers';
import { onWindows, Wine } from './wine';

/** libuv's flag for sharing a file with nobody, as Excel does. */
const EXCLUSIVE = 0x1000_0000;

let wine: Wine;
const node = (cwd, args) => wine.printed(cwd, ['node.exe', ...args.map(onWindows)]);
const attempt = (cwd, ...args) => wine.run(cwd, ['node.exe', ...[COMMAND, ...args].map(onWindows)]);
const answer = (cwd, ...args) => JSON.parse(node(cwd, [COMMAND, ...args, '--json']));

const ROWS = readFileSync(EXAMPLE, 'utf8')
  .trim()
  .split('\n')
  .filter((line) => /^\d/.test(line))
  .map((line) => line.split(','));
const table = (headings, first = 1) =>
  [['Date', ...headings], ...ROWS.map((row) => [row[0], ...row.slice(first, first + headings.length)])].join(
    '\r\n',
  );

test.beforeAll(() => {
  const program = nodeOrSkip(WINDOWS_NODE);
  const obstacle = ensureTools({ wine: 'wine wine64' });
  test.skip(Boolean(obstacle), obstacle);
  wine = new Wine(dirname(program));
  wine.boot();
});
test.afterAll(() => wine?.close());

test('Windows gives the same answers as Linux, on threads too', ({ folder }) => {
  expect(node(folder, ['-p', 'process.platform + process.version'])).toBe(`win32v${WINDOWS_NODE.version}\n`);
  expectSameAnswers(node, folder);
  expectThreads(node, folder);
});

test('Windows takes wildcards, folders and accents', ({ folder, write }) => {
  const prices = 'Données (2024) 株';
  mkdirSync(join(folder, prices));
  const names = ['alder.csv', 'Érable.CSV', 'Żubr.csv', '日経.csv'];
  const paths = names.map((name, i) => write(join(prices, name), table(['Return'], i + 1)));
  write(join(prices, '~$alder.csv'), 'What Excel keeps beside an open file');
  const expected = commandLine('estimate', ...paths);
  expect(expected.assets).toEqual(['alder', 'Érable', 'Żubr', '日経']);

  expect(answer(join(folder, prices), 'estimate', '*.csv')).toEqual(expected);
  const whole = onWindows(join(folder, prices));
  for (const given of [
    prices,
    `.\\${prices}\\`,
    'donn*\\*.csv',
    `${prices}/*`,
    `${whole}\\*.*`,
    `\\\\?\\${whole}\\*.csv`,
  ])
    expect(answer(folder, 'estimate', given), given).toEqual(expected);
  expect(attempt(folder, 'estimate', '*.xlsx')).toMatchObject({
    status: 2,
    error: expect.stringContaining('No file matches *.xlsx'),
  });

  const project = `${prices}\\Prévision 株.spectrafolio`;
  const chosen = answer(folder, 'estimate', prices, '--assets', 'Érable,Żubr,日経', '--out', project);
  expect(chosen.assets).toEqual(expected.assets.slice(1));
  expect(commandLine('estimate', join(folder, project.replace('\\', '/')))).toEqual(chosen);
});

test('Windows saves over a file that is being read, and loses none that it may not write', async ({
  folder,
  write,
}) => {
  const data = write('Returns.csv', readFileSync(EXAMPLE));
  const save = (out, ...flags) =>
    attempt(folder, 'estimate', 'Returns.csv', '--json', '--out', out, ...flags);
  const path = write('weights.json', 'earlier, and longer '.repeat(10_000));
  const expectSaved = (...flags) => {
    const { status, out, error } = save('weights.json', ...flags);
    expect(status, error).toBe(0);
    expect(readFileSync(path, 'utf8')).toBe(out);
  };
  const expectRefused = (out, file, reason) => {
    const before = readFileSync(file, 'utf8');
    const { status, error } = save(out);
    expect([status, error]).toEqual([2, expect.stringContaining(reason)]);
    expect(readFileSync(file, 'utf8')).toBe(before);
  };

  // A rename gives the name to a new file, and a rewrite keeps the old one.
  const { ino } = statSync(path);
  await wine.whileOpen(path, constants.O_RDONLY, () => expectSaved());
  expect(statSync(path).ino).toBe(ino);
  expectSaved('--long-only');
  expect(statSync(path).ino).not.toBe(ino);

  await wine.whileOpen(path, EXCLUSIVE, () =>
    expectRefused('weights.json', path, 'another program has it open'),
  );
  expectRefused('RETURNS.CSV', data, 'read as an input');
  chmodSync(path, 0o444);
  expectRefused('weights.json', path, 'it is read-only');
  expect(readdirSync(folder).sort()).toEqual(['Returns.csv', 'user-data', 'weights.json']);
});

test('npm installs the command on Windows, and its batch file takes a copied line', async ({
  folder,
  write,
}) => {
  const tarball = await tarballIn(folder);
  node(folder, [
    process.env.npm_execpath,
    'install',
    '--global',
    '--offline',
    '--no-audit',
    '--prefix',
    folder,
    tarball,
  ]);
  // npm's batch file ends itself early by a jump to no label, after which Wine's cmd, unlike Microsoft's, runs nothing.
  const batchFile = readFileSync(join(folder, 'spectrafolio.cmd'), 'utf8');
  write('spectrafolio.cmd', batchFile.replace(/^endLocal & goto .*? & /m, ''));
  write('my fund’s $returns.csv', table(['"Smith & Co, J"', 'AT&T', '^GSPC', 'US equity', 'Gold']));
  copyFileSync(EXAMPLE, join(folder, 'plain returns.csv'));
  for (const words of [
    ['plain returns.csv', '--assets', 'Gold,US equity,Commodities', '--rules', 'robust,shrinkage'],
    ['my fund’s $returns.csv', '--assets', '"Smith & Co, J",AT&T,^GSPC'],
  ]) {
    // PowerShell would drop its mark, and hand the rest to cmd.
    const line = commandText([...words, '--json'], true).replace(' --% ', ' ');
    const typed = `const { status } = child_process.spawnSync(process.argv[1], { shell: true, stdio: 'inherit' }); process.exit(status)`;
    expect(node(folder, ['-e', typed, line]), line).toBe(
      here(folder, [COMMAND, 'estimate', ...words, '--json']),
    );
  }
});
