/** Runs `unit`, `e2e` or both. Further arguments go to the test runner. */
import { buildAll, DIST } from './build/bundles';
import { writeLibraryTypes } from './build/library-types';
import { packageApp } from './build/package-app';
import { ensureRuntime, launcherFor } from './setup/runtime';
import { ensureSandbox } from './setup/sandbox';
import { run } from './setup/shell';
import { ensureSystemPackages, withDisplay } from './setup/system';

const [part, ...rest] = process.argv.slice(2);
const only = part === 'unit' || part === 'e2e' ? part : undefined;
const args = only ? rest : process.argv.slice(2);

await buildAll();
if (only !== 'e2e') run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...args]);
if (only === 'e2e' || (!only && args.length === 0)) {
  writeLibraryTypes(DIST);
  // The scheduled export is tested with no display, even where there is one.
  ensureSystemPackages({ withXvfb: true });
  const runtime = ensureRuntime();
  ensureSandbox(runtime.folder);
  await packageApp(runtime, 'unpacked');
  const env = { ...process.env, SPECTRAFOLIO_LAUNCHER: JSON.stringify(launcherFor(runtime)) };
  run(...withDisplay(process.execPath, ['node_modules/@playwright/test/cli.js', 'test', ...args]), { env });
}
