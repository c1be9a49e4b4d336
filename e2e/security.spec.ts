import { createServer } from 'node:http';
import { expect, test } from './app';

test('the window is sandboxed, stays in its bundle and cannot reach a server', async ({ app }) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const address = `http://127.0.0.1:${server.address().port}/`;

  const inPage = await app.page.evaluate(async (url) => {
    const fetched = await fetch(url).then(
      () => 'reached',
      () => 'blocked',
    );
    const refused = await window.spectrafolio.estimate({ sources: 'none' });
    const unlisted = await window.spectrafolio.openRecent('unlisted.csv');
    return [typeof require, typeof process, fetched, window.open(url), refused.ok, unlisted.failure.message];
  }, address);
  expect(inPage).toEqual([
    'undefined',
    'undefined',
    'blocked',
    null,
    false,
    expect.stringContaining('not among the recent files'),
  ]);

  const inMain = await app.electron.evaluate(async ({ net }, url) => {
    const statusOf = (target) =>
      net.fetch(target).then(
        ({ status }) => status,
        () => 'blocked',
      );
    return Promise.all(
      [url, 'spectrafolio://app/help.html', 'spectrafolio://app/..%2Fresources/icon.png'].map(statusOf),
    );
  }, address);
  expect([inMain, requests]).toEqual([['blocked', 200, 403], 0]);
  server.close();
  expect(app.errors.splice(0).join()).toContain('Content Security Policy');
});
