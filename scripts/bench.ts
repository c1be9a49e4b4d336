/** Measures everything in one run, as the table of docs/performance.md. `engine` stops after the solver and the fits. */
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildAll } from './build/bundles';
import { ensureRuntime, launcherFor } from './setup/runtime';
import { run } from './setup/shell';
import { ensureSystemPackages, hasDisplay, withDisplay } from './setup/system';

await buildAll();
// Loaded after the build, which generates the kernels.
const { compareSolvers, measureFits, measureGram } = await import('./bench/engine');
const { measureAhead } = await import('./bench/ahead');
const { measureFilling } = await import('./bench/filling');
const { measureCommands } = await import('./bench/commands');

console.log(
  `Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0]?.model}. G is one glpk.js solve of the first row's problem.\n`,
);
console.log('| Work | Measured | Ratio | Target |\n| --- | --- | --- | --- |');
const unit = await compareSolvers(240, 30, 10, { peer: 300, glpk: 100 });
await compareSolvers(500, 5, 31, { peer: 1500, glpk: 1000 });
measureFits(unit);
measureFilling(unit);
measureGram();
await measureAhead(unit);
if (process.argv[2] !== 'engine') {
  const folder = mkdtempSync(join(tmpdir(), 'spectrafolio-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  measureCommands(folder, unit);
  ensureSystemPackages({ withXvfb: !hasDisplay() });
  run(
    ...withDisplay(process.execPath, [
      '--import',
      'tsx',
      'scripts/bench/window.ts',
      folder,
      JSON.stringify(launcherFor(ensureRuntime())),
    ]),
  );
}
