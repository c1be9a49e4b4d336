import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { EXAMPLE, expect, test } from './app';
import { copyPackagedApp, ordinaryUser } from './packaged-app';
import { expectPaper, readPdf } from './pdf';

test('the packaged app does the whole job outside the checkout, sandboxed and with no network request', async ({
  launch,
  folder,
}) => {
  const program = copyPackagedApp(folder);
  const binary = process.platform === 'linux' ? `${program}-desktop` : program;
  const fuses = await getCurrentFuseWire(binary);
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
  await flipFuses(binary, {
    version: FuseVersion.V1,
    resetAdHocDarwinSignature: process.platform === 'darwin',
    [EnableNodeCliInspectArguments]: true,
  });

  const [data, project, pdf, log] = ['returns.csv', 'work.spectrafolio', 'report.pdf', 'network.json'].map(
    (name) => join(folder, name),
  );
  copyFileSync(EXAMPLE, data);
  const { command, isSandboxed } = ordinaryUser(folder);
  const launcher = { executable: command(program), args: [], isSandboxed };
  const app = await launch({ launcher, args: [`--log-net-log=${log}`] });
  if (process.platform === 'linux' && isSandboxed) {
    const pid = await app.electron.evaluate(({ webContents }) =>
      webContents.getAllWebContents()[0].getOSProcessId(),
    );
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    // A filter on its system calls, process numbers of its own, and not root.
    for (const sign of [/^Seccomp:\s+2$/m, /^NSpid:(\s+\d+){2,}$/m, /^Uid:\s+[1-9]/m])
      expect(status).toMatch(sign);
  }
  await app.open(data);
  await app.show('Portfolio');
  // glpk.js needs a mixture of few levels, and a goal that takes one solve.
  await app.choose('Goal', 'Least risk');
  await app.choose('Risk model', 'History as it is');
  await app.choose('Intervals', 'Elliptical');
  const weights = await app.rows('weights');
  const comparison = await app.rows('comparison');
  const finding = await app.block('finding').locator('.detail').textContent();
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
  await app.choose('Length', 'Full, with contents');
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
  expectPaper(pages[0], 'A4');
  expect(pages[0].text).toContain('Committee note');
  // The report gives every rule's intervals, and the window only the lead's.
  const leadWeights = weights.map((row) => row.slice(0, 5));
  for (const row of [[finding], ...comparison, ...leadWeights, ...performance])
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
