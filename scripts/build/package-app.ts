import { build, Platform } from 'electron-builder';
import configuration from '../../electron.config';
import { FALLBACK, type Runtime } from '../setup/runtime';
import { ROOT, stop } from '../setup/shell';

/** Packages `dist` into `release`. Only the unpacked app can be built offline: installers download their tools. */
export async function packageApp(runtime: Runtime, kind: 'unpacked' | 'installers'): Promise<void> {
  if (kind === 'installers' && runtime.source !== 'official') {
    stop(
      'A release needs the official Electron download, and refuses any other runtime. Build it where that can be reached, without ELECTRON_OVERRIDE_DIST_PATH.',
    );
  }
  const borrowed = runtime.source === 'official' ? {} : { electronDist: runtime.folder };
  const version = runtime.source === 'fallback' ? { electronVersion: FALLBACK.electron } : {};
  await build({
    projectDir: ROOT,
    publish: 'never',
    targets: Platform.current().createTarget(kind === 'unpacked' ? 'dir' : undefined),
    config: { ...configuration, ...borrowed, ...version },
  });
}
