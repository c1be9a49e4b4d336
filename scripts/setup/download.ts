/**
 * Fetches Electron into the cache that its installer reads. The installer would do so in silence, and without the
 * proxy. This runs in a process of its own, because using the proxy changes `fetch` for the whole process.
 */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as ElectronGet from '@electron/get';
import { OFFICIAL, UNREACHABLE } from './official';

const SILENCE_SECONDS = 60;

const fromElectron = createRequire(join(OFFICIAL, 'install.js'));
const { version } = fromElectron('./package.json') as { version: string };
const { downloadArtifact, HTTPError } = (await import(
  pathToFileURL(fromElectron.resolve('@electron/get')).href
)) as typeof ElectronGet;

function giveUp(reason: string, code: number): never {
  console.error(`The download failed: ${reason}.`);
  process.exit(code);
}

const rootCause = (error: Error): Error => (error.cause instanceof Error ? rootCause(error.cause) : error);

const silence = setTimeout(
  () => giveUp(`nothing arrived for ${SILENCE_SECONDS} seconds`, UNREACHABLE),
  1000 * SILENCE_SECONDS,
);
let tenthsShown = 0;

async function getProgressCallback({ percent, transferred }: ElectronGet.Progress): Promise<void> {
  silence.refresh();
  if (Math.floor(10 * percent) <= tenthsShown) return;
  tenthsShown = Math.floor(10 * percent);
  console.error(`  ${10 * tenthsShown}% (${Math.round(transferred / 2 ** 20)} MB)`);
}

console.error(
  `Downloading Electron ${version}${process.env.ELECTRON_GET_USE_PROXY ? ' through the proxy' : ''}…`,
);
try {
  await downloadArtifact({
    version,
    artifactName: 'electron',
    cacheRoot: process.env.electron_config_cache,
    checksums: fromElectron('./checksums.json'),
    downloadOptions: { quiet: true, getProgressCallback },
  });
  clearTimeout(silence);
} catch (caught) {
  const error = caught as NodeJS.ErrnoException;
  // `fetch` reports every network fault as a TypeError with a cause. A wrong checksum or a full disk is not one.
  const isNetwork = error instanceof HTTPError || (error instanceof TypeError && error.cause !== undefined);
  const { message, code } = rootCause(error) as NodeJS.ErrnoException;
  giveUp((message || String(code)).split('\n')[0].replace(/\.$/, ''), isNetwork ? UNREACHABLE : 1);
}
