import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, EXAMPLE, expect, test } from './app';

const longOnly = (app) => app.page.getByRole('checkbox', { name: 'Long-only' });

async function openAndEdit(app) {
  await app.open(EXAMPLE);
  await app.show('Portfolio');
  await app.check('Long-only');
  await app.settled();
}

test('closing with unsaved work asks first, and the window and the file are remembered', async ({
  app,
  launch,
  folder,
}) => {
  await openAndEdit(app);
  await app.resize(1300, 740);
  const close = () => app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await app.willAnswer('Cancel');
  await close();
  await expect.poll(() => app.electron.evaluate(() => globalThis.questionsAsked)).toBe(1);
  await expect(longOnly(app)).toBeChecked();

  await app.willAnswer('Save');
  await app.willSave(join(folder, 'Mandate'));
  await Promise.all([app.electron.waitForEvent('close'), close()]);
  const again = await launch();
  expect(await again.page.evaluate(() => innerWidth)).toBe(1300);
  await again.click(/^Mandate.spectrafolio/);
  await expect(longOnly(again)).toBeChecked();
});

test('a failed save keeps the work, and a bad project leaves it open', async ({ app, folder, write }) => {
  await openAndEdit(app);
  await app.willSave(join(folder, 'missing', 'a.spectrafolio'));
  await app.click('Save');
  await expect(app.page.getByRole('alertdialog')).toContainText('no such file or folder');
  await app.click('Close');
  await app.willOpen(write('bad.spectrafolio', 'not a project'));
  await app.click('Open…');
  await expect(app.page.getByRole('alertdialog')).toContainText('is damaged');
  await app.click('Close');
  await expect(app.page.getByText('Not saved')).toBeVisible();
  await expect(longOnly(app)).toBeChecked();
});

test('killing the app during a save leaves the earlier file whole, and the work can be recovered', async ({
  app,
  launch,
  folder,
}) => {
  const path = join(folder, 'work.spectrafolio');
  await app.open(EXAMPLE);
  await app.save(path);
  const earlier = readFileSync(path);
  await app.show('Portfolio');
  await app.check('Long-only');
  await expect.poll(() => existsSync(join(folder, 'user-data/recovery/state.json'))).toBe(true);

  // The process dies once half of the new file is on the disk.
  await app.electron.evaluate(async (_, anyFile) => {
    const handle = await process.mainModule.require('node:fs/promises').open(anyFile);
    Object.getPrototypeOf(handle).writeFile = async function (bytes) {
      await this.write(bytes.slice(0, bytes.length >> 1));
      process.kill(process.pid, 'SIGKILL');
    };
  }, path);
  const exited = once(app.electron.process(), 'exit');
  await app.menu('save').catch(() => {});
  expect((await exited)[1]).toBe('SIGKILL');
  expect(readFileSync(path).equals(earlier)).toBe(true);

  const again = await launch();
  await again.click('Recover');
  await expect(longOnly(again)).toBeChecked();
  await again.click('Save');
  await expect(again.page.getByText('Not saved')).toHaveCount(0);
  expect(Math.min(...commandLine('estimate', path).portfolios[0].weights)).toBe(0);
});

test('refreshing applies the settings to a newer file', async ({ app, write }) => {
  const lines = readFileSync(EXAMPLE, 'utf8').trimEnd().split('\n');
  await app.open(write('older.csv', lines.slice(0, -12).join('\n')));
  await app.type('From', '2010-01');
  await expect(app.block('finding')).toContainText('2010-01 to 2024-12');
  await app.willOpen(EXAMPLE);
  await app.click('Refresh data…');
  await expect(app.block('finding')).toContainText('2010-01 to 2025-12');
});

test('a second instance hands its file to the first', async ({ app, folder }) => {
  const { executable, args } = JSON.parse(process.env.SPECTRAFOLIO_LAUNCHER);
  const env = { ...process.env, SPECTRAFOLIO_USER_DATA: join(folder, 'user-data') };
  const second = spawn(executable, [...args, '--no-sandbox', EXAMPLE], { env, stdio: 'ignore' });
  expect((await once(second, 'exit'))[0]).toBe(0);
  await expect(app.block('finding')).toContainText('12 assets');
});
