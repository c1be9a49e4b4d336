/** The Linux installers, made quickly and on any Electron, to be tried and never released. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import configuration from '../../electron.config';
import type { Runtime } from '../setup/runtime';
import { ROOT } from '../setup/shell';
import { ensureTools, pathOfCommand } from '../setup/system';
import { packageApp } from './package-app';

const OUTPUT = join(ROOT, 'release', 'trial');

/** Builds them into `release/trial`, or says why it cannot. */
export async function buildTrialInstallers(runtime: Runtime): Promise<string | undefined> {
  // electron-builder's own 7-Zip and fpm come from the same place as the official Electron.
  if (runtime.source !== 'official') {
    const obstacle = ensureTools({ '7zz': '7zip', 'dpkg-deb': 'dpkg' });
    if (obstacle) return obstacle;
    const fpm = pathOfCommand('fpm');
    if (!fpm) console.error('fpm is not here, so a stand-in for it makes the .deb.');
    process.env.ELECTRON_BUILDER_7ZIP_PATH ??= pathOfCommand('7zz');
    process.env.CUSTOM_FPM_PATH ??= fpm || join(ROOT, 'scripts', 'build', 'fpm-stand-in.ts');
  }
  process.env.ELECTRON_BUILDER_COMPRESSION_LEVEL = '1';
  rmSync(OUTPUT, { recursive: true, force: true });
  const { directories, deb, extraMetadata } = configuration;
  await packageApp(runtime, 'trial', {
    directories: { ...directories, output: OUTPUT },
    artifactName: '${productName}-${version}-UNFIT-FOR-RELEASE.${ext}',
    deb: { ...deb, compression: 'gz', synopsis: 'A trial build, unfit for release' },
    extraMetadata: { ...extraMetadata, homepage: extraMetadata.homepage ?? 'https://example.invalid' },
  });
  return undefined;
}
