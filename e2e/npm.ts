import { execFile } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inRepository } from './app';

// The install from git fetches every development package, and npm has them all in its cache.
const env = {
  ...process.env,
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
};
export const shell = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 28 })).stdout;
export const node = (cwd, ...args) => shell(cwd, process.execPath, ...args);
// On Windows `npm` is a batch file, which only a shell can start.
export const npm = (cwd, ...args) => node(cwd, process.env.npm_execpath, ...args);

/** Packs a copy, because npm would build again under the tests that are running. The install from git builds. */
export async function tarballIn(folder) {
  const copy = join(folder, 'packed');
  const manifest = JSON.parse(readFileSync(inRepository('package.json'), 'utf8'));
  for (const name of ['dist', 'docs', 'resources'])
    cpSync(inRepository(name), join(copy, name), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const printed = await npm(copy, 'pack', '--silent', '--pack-destination', folder);
  return join(folder, printed.trim().split('\n').at(-1));
}
