/** Runs `unit`, `e2e` or both; `thorough` before them adds the slowest cases. Further arguments go to the test runner. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, setPriority } from 'node:os';
import { buildAll, DIST } from './build/bundles';
import { writeLibraryTypes } from './build/library-types';
import { packageApp } from './build/package-app';
import { ensureRuntime, launcherFor } from './setup/runtime';
import { ensureSandbox } from './setup/sandbox';
import { exitCodeOf, ROOT } from './setup/shell';
import { ensureSystemPackages, withDisplay } from './setup/system';

const given = process.argv.slice(2);
if (given[0] === 'thorough') process.env.SPECTRAFOLIO_THOROUGH = given.shift();
const [part, ...rest] = given;
const only = part === 'unit' || part === 'e2e' ? part : undefined;
const args = only ? rest : given;

async function unitTests(): Promise<number> {
  const runner = spawn(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...args], {
    stdio: ['ignore', 'inherit', 'inherit'],
    cwd: ROOT,
  });
  // The window's tests have deadlines to meet, and the app's own long jobs run at this priority.
  if (runner.pid !== undefined) setPriority(runner.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  const [code] = await once(runner, 'exit');
  return code ?? 1;
}

/** Sets the machine up, which may ask a question, and gives the function that runs the tests. */
async function prepareWindowTests(): Promise<() => number> {
  writeLibraryTypes(DIST);
  // The scheduled export is tested with no display, even where there is one.
  ensureSystemPackages({ withXvfb: true });
  const runtime = ensureRuntime();
  ensureSandbox(runtime.folder);
  await packageApp(runtime, 'unpacked');
  const env = { ...process.env, SPECTRAFOLIO_LAUNCHER: JSON.stringify(launcherFor(runtime)) };
  const command = withDisplay(process.execPath, ['node_modules/@playwright/test/cli.js', 'test', ...args]);
  return () => exitCodeOf(...command, { env });
}

await buildAll();
const windowTests = only === 'e2e' || (!only && args.length === 0) ? await prepareWindowTests() : undefined;
// The window's tests spend much of their time waiting, so the two kinds run side by side.
const unitCode = only === 'e2e' ? 0 : unitTests();
const windowCode = windowTests?.() ?? 0;
process.exit((await unitCode) || windowCode);
