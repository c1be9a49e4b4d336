import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandLine, EXAMPLE, expect, inRepository, numberIn, test } from './app';

const longOnly = (app) => app.page.getByRole('checkbox', { name: 'Long-only' });
const widthOf = (app) =>
  app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds().width);
const questionsAsked = (app) => app.electron.evaluate(() => globalThis.questionsAsked);

async function openAndEdit(app) {
  await app.open(EXAMPLE);
  await app.show('Portfolio');
  await app.check('Long-only', false);
  await app.settled();
}

test('closing with unsaved work asks first, and the window and the file are remembered', async ({
  app,
  launch,
  folder,
}) => {
  await openAndEdit(app);
  // Small enough for any screen.
  await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].setBounds({ x: 4, y: 40, width: 1012, height: 620 }),
  );
  await expect.poll(() => widthOf(app)).toBe(1012);
  const close = () => app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await app.willAnswer('Cancel');
  await close();
  await expect.poll(() => questionsAsked(app)).toBe(1);
  await expect(longOnly(app)).not.toBeChecked();

  await app.willAnswer('Save');
  await app.willSave(join(folder, 'Mandate'));
  await Promise.all([app.electron.waitForEvent('close'), close()]);
  const again = await launch();
  expect(await widthOf(again)).toBe(1012);
  await again.click(/^Mandate.spectrafolio/);
  await expect(longOnly(again)).not.toBeChecked();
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
  await expect(longOnly(app)).not.toBeChecked();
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
  await app.check('Long-only', false);
  await expect.poll(() => existsSync(join(folder, 'user-data/recovery/state.json'))).toBe(true);

  // The process dies once half of the new file is on the disk.
  await app.electron.evaluate(async (_, anyFile) => {
    // Electron 25 has only the second, and current releases only the first.
    const files =
      process.getBuiltinModule?.('node:fs/promises') ?? process.mainModule.require('node:fs/promises');
    const handle = await files.open(anyFile);
    await handle.close();
    Object.getPrototypeOf(handle).writeFile = async function (bytes) {
      await this.write(bytes.slice(0, bytes.length >> 1));
      process.kill(process.pid, 'SIGKILL');
    };
  }, path);
  const exited = once(app.electron.process(), 'exit');
  await app.menu('save').catch(() => {});
  await exited;
  expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toHaveLength(1);
  expect(readFileSync(path).equals(earlier)).toBe(true);

  const again = await launch();
  await again.click('Recover');
  await expect(longOnly(again)).not.toBeChecked();
  await again.click('Save');
  await expect(again.page.getByText('Not saved')).toHaveCount(0);
  expect(Math.min(...commandLine('estimate', path).portfolios[0].weights)).toBeLessThan(0);
});

test('a project that someone else has saved is replaced only with consent', async ({ app, folder }) => {
  const [path, copy] = ['team', 'mine'].map((name) => join(folder, `${name}.spectrafolio`));
  const saveAsColleague = (from) => {
    commandLine('inspect', path, '--from', from, '--out', path);
    return readFileSync(path);
  };
  const saveAnswering = async (answer) => {
    const asked = (await questionsAsked(app)) ?? 0;
    await app.willAnswer(answer);
    await app.menu('save');
    await expect.poll(() => questionsAsked(app)).toBe(asked + 1);
  };
  const expectSaved = () => expect(app.page.getByText('Not saved')).toHaveCount(0);
  await app.open(EXAMPLE);
  await app.save(path);
  await app.show('Portfolio');
  await app.check('Long-only', false);

  // Starting to open their version, and thinking better of it, does not count as having seen it.
  let theirs = saveAsColleague('2000-01');
  await app.willAnswer('Cancel');
  await app.open(path);
  await expect.poll(() => questionsAsked(app)).toBe(1);
  await saveAnswering('Cancel');
  expect(readFileSync(path)).toEqual(theirs);
  await saveAnswering('Replace');
  await expectSaved();
  expect(commandLine('inspect', path).dates).toHaveLength(360);

  saveAsColleague('2001-01');
  await app.open(path);
  await expect(app.page.getByRole('banner')).toContainText('2001-01');
  await app.check('Long-only');
  await app.menu('save');
  await expectSaved();
  expect(await questionsAsked(app)).toBe(3);

  theirs = saveAsColleague('2002-01');
  await app.check('Long-only', false);
  await app.willSave(copy);
  await saveAnswering('Save a copy…');
  await expectSaved();
  expect([readFileSync(path), commandLine('inspect', copy).dates.length]).toEqual([theirs, 300]);
});

test('the preferences and a project saved by release 0.1.0 open whole', async ({ launch, folder }) => {
  const fixture = (name) => inRepository(`src-main/desktop/fixtures/release-0.1.0/${name}`);
  const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
  const [preferences, project] = [
    join(folder, 'user-data/preferences.json'),
    fixture('Mandate.spectrafolio'),
  ];
  copyFileSync(fixture('preferences.json'), preferences);
  const app = await launch({ args: [project] });
  const shown = read(fixture('shown.json'));
  const expectShown = async (id, rows, tolerance) => {
    const now = Object.fromEntries(await app.allRows(id));
    expect(Object.keys(now).sort()).toEqual(rows.map(([name]) => name).sort());
    for (const [name, text] of rows)
      expect(Math.abs(numberIn(now[name]) - numberIn(text))).toBeLessThan(tolerance);
  };

  await expectShown('weights', shown.weights, 2e-4);
  await app.show('Backtest');
  await expectShown('performance', shown.performance, 1e-9);
  await expect(app.page.getByText(/The settings have changed|Not saved/)).toHaveCount(0);
  const before = read(fixture('preferences.json'));
  const theme = await app.electron.evaluate(({ nativeTheme }) => nativeTheme.themeSource);
  expect([theme, await widthOf(app)]).toEqual([before.theme, before.window.width]);
  expect(read(preferences)).toMatchObject({ ...before, recent: [project, ...before.recent] });
});

test('a fault of the app’s own is told briefly, and Help opens its details', async ({ app }) => {
  await app.electron.evaluate(({ clipboard, shell }) => {
    clipboard.readText = () => {
      throw new TypeError('first line\nsecond line');
    };
    shell.openPath = async (path) => ((globalThis.openedPath = path), '');
  });
  await app.click('Paste');
  await expect(app.page.getByRole('alertdialog')).toContainText(/own \(first line\).*Help > Open the Log/);
  await app.menu('log');
  const log = await app.electron.evaluate(() => globalThis.openedPath);
  expect(readFileSync(log, 'utf8')).toMatch(/TypeError: first line\nsecond line\n +at /);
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
  delete env.ELECTRON_RUN_AS_NODE;
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const second = spawn(executable, [...args, ...sandbox, EXAMPLE], { env, stdio: 'ignore' });
  expect((await once(second, 'exit'))[0]).toBe(0);
  await expect(app.block('finding')).toContainText('12 assets');
});
