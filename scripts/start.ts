import { resolve } from 'node:path';
import { buildAll } from './build/bundles';
import { ensureRuntime, launcherFor } from './setup/runtime';
import { ensureSandbox, NO_SANDBOX } from './setup/sandbox';
import { run } from './setup/shell';
import { ensureSystemPackages, hasDisplay } from './setup/system';

await buildAll();
if (hasDisplay()) {
  ensureSystemPackages({ withXvfb: false });
  const runtime = ensureRuntime();
  const { executable, args } = launcherFor(runtime);
  const given = process.argv
    .slice(2)
    .map((argument) =>
      argument.startsWith('-') ? argument : resolve(process.env.INIT_CWD ?? '.', argument),
    );
  const sandbox = given.includes(NO_SANDBOX) ? [] : ensureSandbox(runtime.folder);
  // Some editors' terminals set the variable, which makes Electron plain Node.
  run(executable, [...args, ...sandbox, ...given], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
} else {
  console.log(
    'There is no display, so the window cannot open. Here is the simulated example on the command line:\n',
  );
  console.log('  node dist/cli.cjs estimate resources/simulated-example.csv\n');
  run(process.execPath, ['dist/cli.cjs', 'estimate', 'resources/simulated-example.csv']);
}
