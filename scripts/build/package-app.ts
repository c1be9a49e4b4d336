import { build, Platform, type Configuration } from 'electron-builder';
import configuration from '../../electron.config';
import { withProxy } from '../setup/official';
import { FALLBACK, type Runtime } from '../setup/runtime';
import { ROOT, stop } from '../setup/shell';

const CERTIFICATES = ['CSC_LINK', 'CSC_KEY_PASSWORD', 'WIN_CSC_LINK', 'WIN_CSC_KEY_PASSWORD'];

/** With one, a failure to sign must fail the release. */
function hasCertificate(): boolean {
  const { CSC_LINK, WIN_CSC_LINK } = process.env;
  return process.platform === 'darwin'
    ? Boolean(CSC_LINK)
    : process.platform === 'win32' && Boolean(WIN_CSC_LINK);
}

/** Packages `dist` into `release`. Installers download their tools, unless those are named in the environment. */
export async function packageApp(
  runtime: Runtime,
  kind: 'unpacked' | 'trial' | 'installers',
  changes: Configuration = {},
): Promise<void> {
  if (kind === 'installers' && runtime.source !== 'official') {
    stop(
      'A release needs the official Electron download, and refuses any other runtime. Build it where that can be reached, without ELECTRON_OVERRIDE_DIST_PATH.',
    );
  }
  const borrowed = runtime.source === 'official' ? {} : { electronDist: runtime.folder };
  const version = runtime.source === 'fallback' ? { electronVersion: FALLBACK.electron } : {};
  // A workflow passes a secret that is not set as empty text, which macOS signing would take for a file's name.
  for (const name of CERTIFICATES) if (process.env[name] === '') Reflect.deleteProperty(process.env, name);
  // A test build should not reach for a developer's own certificate.
  if (kind === 'unpacked') process.env.CSC_IDENTITY_AUTO_DISCOVERY = 'false';
  Object.assign(process.env, withProxy(process.env));
  await build({
    projectDir: ROOT,
    publish: 'never',
    targets: Platform.current().createTarget(kind === 'unpacked' ? 'dir' : undefined),
    config: {
      // electron-builder rewrites the lists in place, which would break a second build.
      ...structuredClone(configuration),
      ...changes,
      ...borrowed,
      ...version,
      forceCodeSigning: kind === 'installers' && hasCertificate(),
    },
  });
}
