/**
 * Runs `unit` and `e2e`, or the one part that is named, and passes further arguments to its runner. `thorough` before
 * them adds the slowest cases and, with no part named, the parts `platforms` and `installers`.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, setPriority } from 'node:os';
import { buildAll, DIST } from './build/bundles';
import { writeLibraryTypes } from './build/library-types';
import { packageApp } from './build/package-app';
import { buildTrialInstallers } from './build/trial-installers';
import { ensureRuntime, launcherFor, type Runtime } from './setup/runtime';
import { ensureSandbox } from './setup/sandbox';
import { exitCodeOf, ROOT } from './setup/shell';
import { ensureSystemPackages, withDisplay } from './setup/system';

const PLAYWRIGHT = ['node_modules/@playwright/test/cli.js', 'test'];

const args = process.argv.slice(2);
const isThorough = args[0] === 'thorough';
if (isThorough) process.env.SPECTRAFOLIO_THOROUGH = args.shift();
const named = ['unit', 'e2e', 'platforms', 'installers'].includes(args[0]) ? args.shift() : undefined;
const usual =
  args.length > 0 ? ['unit'] : ['unit', 'e2e', ...(isThorough ? ['platforms', 'installers'] : [])];
const parts = named ? [named] : usual;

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

const playwrightOn = (...projects: string[]): string[] => [
  ...PLAYWRIGHT,
  ...args,
  ...projects.map((project) => `--project=${project}`),
];

/** It may ask a question. */
function prepareElectron(): Runtime {
  // The scheduled export is tested with no display, even where there is one.
  ensureSystemPackages({ withXvfb: true });
  const runtime = ensureRuntime();
  ensureSandbox(runtime.folder);
  return runtime;
}

/** Sets the machine up, and gives the function that runs the tests. */
async function prepareWindowTests(): Promise<() => number> {
  writeLibraryTypes(DIST);
  const runtime = prepareElectron();
  await packageApp(runtime, 'unpacked');
  const env = { ...process.env, SPECTRAFOLIO_LAUNCHER: JSON.stringify(launcherFor(runtime)) };
  return () => exitCodeOf(...withDisplay(process.execPath, playwrightOn('installs', 'window')), { env });
}

async function installerTests(): Promise<number> {
  const obstacle =
    process.platform === 'linux' ? await buildTrialInstallers(prepareElectron()) : 'This is not Linux.';
  if (!obstacle) return exitCodeOf(...withDisplay(process.execPath, playwrightOn('installers')));
  console.log(`Skipped the Linux installers. ${obstacle}`);
  return 0;
}

await buildAll();
const windowTests = parts.includes('e2e') ? await prepareWindowTests() : undefined;
// The window's tests spend much of their time waiting, so the two kinds run side by side.
const unitCode = parts.includes('unit') ? unitTests() : 0;
const codes = [windowTests?.() ?? 0, await unitCode];
if (parts.includes('platforms')) codes.push(exitCodeOf(process.execPath, playwrightOn('platforms')));
// Last, since other tests would find the installed app.
if (parts.includes('installers')) codes.push(await installerTests());
process.exit(codes.find(Boolean) ?? 0);
