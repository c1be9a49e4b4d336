import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, EXAMPLE, expect, inRepository, test } from './app';
import { copyPackagedApp, ordinaryUser } from './packaged-app';
import { expectPaper, readPdf } from './pdf';

test('a scheduled job makes the PDF from a project and newer data, with the packaged app or the command', async ({
  folder,
  write,
}, testInfo) => {
  const lines = readFileSync(EXAMPLE, 'utf8').trimEnd().split('\n');
  // The older data, and a limit that never binds, spell one name otherwise.
  const asset = lines[2].split(',')[1];
  const limits = write('limits.json', JSON.stringify({ assets: [{ asset: asset.toLowerCase(), max: 1 }] }));
  const older = write(
    'November.csv',
    lines.slice(0, -1).join('\n').replace(`,${asset},`, `,${asset.toLowerCase()},`),
  );
  const newer = write('December données.csv', lines.join('\n'));
  const months = lines.join('\n').match(/^\d{4}-[\d-]+/gm);
  const rates = (name, dates) => write(name, ['Date,RF', ...dates.map((date) => `${date},0.1%`)].join('\n'));
  const [olderRate, newerRate] = [rates('November rate.csv', months.slice(0, -1)), rates('rate.csv', months)];
  const refreshed = [newer, '--risk-free', newerRate];
  const project = join(folder, 'mandate.spectrafolio');
  const settings = ['--long-only', '--rules', 'adaptive,mvo'];
  commandLine(
    'backtest',
    older,
    ...settings,
    '--risk-free',
    olderRate,
    '--constraints',
    limits,
    '--rebalance',
    'yearly',
    '--out',
    project,
  );
  const saved = readFileSync(project);
  write('data.pdf', lines.join('\n'));

  const program = copyPackagedApp(folder);
  cpSync(inRepository('dist'), join(folder, 'command'), { recursive: true });
  const user = ordinaryUser(folder);
  const env = {
    ...process.env,
    SPECTRAFOLIO_USER_DATA: join(folder, 'user-data'),
    SPECTRAFOLIO_APP: program,
    DISPLAY: undefined,
    WAYLAND_DISPLAY: undefined,
    ELECTRON_RUN_AS_NODE: undefined,
  };
  const run = (command, ...args) =>
    spawnSync(command, args, { cwd: folder, env, encoding: 'utf8', timeout: 200_000 });
  const desktop = (...args) =>
    run(user.command(program), ...(user.isSandboxed ? [] : ['--no-sandbox']), ...args);

  const expectOutcome = ({ status, stdout, stderr }, code, text) => {
    expect(status, stderr).toBe(code);
    expect(readFileSync(join(folder, 'user-data/spectrafolio.log'), 'utf8')).toContain(text);
    // A windowed program on Windows cannot count on its streams.
    if (process.platform !== 'win32') expect(stdout + stderr).toContain(text);
  };

  if (process.platform === 'linux') {
    const { status, stderr } = run('sh', '-c', 'ulimit -v 8000000 && exec "$0"', program);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^.*limited to 7812 MB.*ulimit -v unlimited.*\n$/),
    ]);
  }
  expectOutcome(desktop('--export-pdf', 'data.pdf', project, 'data.pdf'), 2, 'read as an input');
  expectOutcome(desktop('--export-pdf', 'app.pdf', project, ...refreshed), 0, 'Wrote app.pdf.');
  await testInfo.attach('report', { path: join(folder, 'app.pdf') });
  const pages = await readPdf(join(folder, 'app.pdf'));
  expectPaper(pages[0], 'A4');
  const whole = (some) => some.map(({ text }) => text).join(' ');
  const [finding] = commandLine('estimate', ...refreshed, ...settings).finding.split('. ');
  for (const text of ['1996-01 to 2025-12', 'Long-only', 'Backtest', finding])
    expect(whole(pages)).toContain(text);
  expect(whole(pages)).not.toContain('November');

  // The ordinary user may not be able to reach this Node where it is installed.
  const node = user.command(program) === program ? process.execPath : join(folder, 'node');
  if (node !== process.execPath) cpSync(process.execPath, node, { dereference: true });
  const reported = run(
    user.command(node),
    'command/cli.cjs',
    'report',
    project,
    ...refreshed,
    '--out',
    'command.pdf',
  );
  expect(reported.status, reported.stderr).toBe(0);
  expect(whole(await readPdf(join(folder, 'command.pdf')))).toBe(whole(pages));
  expect(readFileSync(project)).toEqual(saved);
});
