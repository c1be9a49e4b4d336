import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exitCodeOf, ROOT } from './shell';

export const OFFICIAL = join(ROOT, 'node_modules', 'electron');
/** The exit code of a download that the network stopped. */
export const UNREACHABLE = 3;

/** Electron's downloader uses a proxy only when told to, and does not know npm's. */
export function withProxy(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const proxy = [
    env.https_proxy,
    env.HTTPS_PROXY,
    env.npm_config_https_proxy,
    env.http_proxy,
    env.HTTP_PROXY,
    env.npm_config_proxy,
  ].find(Boolean);
  if (!proxy) return env;
  return {
    ...env,
    ELECTRON_GET_USE_PROXY: 'true',
    https_proxy: proxy,
    http_proxy: env.http_proxy || env.HTTP_PROXY || proxy,
    no_proxy: env.no_proxy || env.NO_PROXY || env.npm_config_noproxy || '',
  };
}

function isInstalled(): boolean {
  const read = (name: string): string => readFileSync(join(OFFICIAL, name), 'utf8');
  // The installer writes path.txt last.
  return (
    ['path.txt', 'dist/version'].every((name) => existsSync(join(OFFICIAL, name))) &&
    read('dist/version').replace(/^v/, '') === JSON.parse(read('package.json')).version
  );
}

/** Prints its progress, and the reason for a failure. */
export function installOfficial(): 'installed' | 'unreachable' | 'failed' {
  const options = { env: withProxy(process.env), stdio: ['ignore', 2, 2] } satisfies Parameters<
    typeof exitCodeOf
  >[2];
  const download = ['--import', 'tsx', 'scripts/setup/download.ts'];
  const code = isInstalled() ? 0 : exitCodeOf(process.execPath, download, options);
  if (code !== 0) return code === UNREACHABLE ? 'unreachable' : 'failed';
  return exitCodeOf(process.execPath, [join(OFFICIAL, 'install.js')], options) === 0 ? 'installed' : 'failed';
}
