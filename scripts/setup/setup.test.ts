import { execFile } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratch } from '../../src-main/cli/testing/run';
import { UNREACHABLE, withProxy } from './official';
import { sandboxRemedy } from './sandbox';
import { ROOT } from './shell';

async function serve(listener) {
  const server = createServer(listener);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return { server, host: `127.0.0.1:${server.address().port}` };
}

function download(settings) {
  const others = Object.entries(process.env).filter(([name]) => !/proxy|electron/i.test(name));
  const env = withProxy({
    ...Object.fromEntries(others),
    electron_config_cache: scratch('cache'),
    ...settings,
  });
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      ['--import', 'tsx', 'scripts/setup/download.ts'],
      { cwd: ROOT, env },
      (error, _, text) => resolve({ code: error?.code, text }),
    ),
  );
}

describe('the download of Electron', () => {
  it('goes through the proxy, and tells a refusal from other failures', async () => {
    const mirror = await serve();
    const proxy = await serve();
    const asked = [];
    proxy.server.on('connect', ({ url }, socket) => {
      asked.push(url);
      socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    });
    const { code, text } = await download({
      ELECTRON_MIRROR: `https://${mirror.host}/`,
      HTTPS_PROXY: `http://${proxy.host}`,
    });
    expect([asked, code], text).toEqual([[mirror.host], UNREACHABLE]);
    expect(text).toMatch(/through the proxy[^]*failed: .*403/);
  });

  it('shows its progress, and does not take a wrong file for a network fault', async () => {
    const mirror = await serve((_, response) => response.end(Buffer.alloc(2 ** 21)));
    const { code, text } = await download({ ELECTRON_MIRROR: `http://${mirror.host}/` });
    expect(text).toMatch(/Downloading Electron[^]*100% \(2 MB\)[^]*checksum/);
    expect(code).toBe(1);
  });

  it('takes npm’s proxy when the system names none', () => {
    const npm = { npm_config_proxy: 'http://npm' };
    expect([
      withProxy(npm).https_proxy,
      withProxy({ ...npm, HTTPS_PROXY: 'http://own' }).https_proxy,
    ]).toEqual(['http://npm', 'http://own']);
  });
});

describe.runIf(process.platform === 'linux')('the sandbox', () => {
  const helper = scratch('chrome-sandbox', '');
  const ubuntu = (makesNamespaces) => ({
    makesNamespaces: () => makesNamespaces,
    setting: (name) => (name.includes('apparmor') ? '1' : undefined),
  });

  it('gets its exact remedy where user namespaces are restricted, and only there', () => {
    for (const tried of [false, undefined]) {
      const remedy = sandboxRemedy(dirname(helper), ubuntu(tried));
      expect(remedy).toContain(`sudo chown root:root '${helper}' && sudo chmod 4755 '${helper}'`);
      expect(remedy).toContain('sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0');
    }
    expect(sandboxRemedy(dirname(helper), ubuntu(true))).toBeUndefined();
  });

  it.runIf(process.getuid?.() === 0)('needs nothing more once the remedy is applied', () => {
    chmodSync(helper, 0o4755);
    expect(sandboxRemedy(dirname(helper), ubuntu(false))).toBeUndefined();
  });
});
