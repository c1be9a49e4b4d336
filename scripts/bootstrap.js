// Plain JavaScript, because it runs before anything is installed. It installs the packages if they are missing or
// out of date, and then runs the TypeScript script that it is given.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** @param {string} message */
function stop(message) {
  console.error(message);
  process.exit(1);
}

const oldestNode = JSON.parse(readFileSync('package.json', 'utf8')).engines.node.replace('>=', '');
if (process.versions.node.localeCompare(oldestNode, 'en', { numeric: true }) < 0)
  stop(
    `This needs Node ${oldestNode} or later, and this is Node ${process.versions.node}. Install a newer one.`,
  );
// The build tools and Chromium reserve tens of gigabytes of addresses, and crash without a reason when they cannot.
const limits = existsSync('/proc/self/limits') ? readFileSync('/proc/self/limits', 'utf8') : '';
if (Number(/^Max address space +(\d+)/m.exec(limits)?.[1]) < 2 ** 36)
  stop(
    'Building, and the desktop app, need more address space than "ulimit -v" allows. Lift the limit; a built dist/cli.cjs runs within it.',
  );

/** @param {string} path */
function versionsIn(path) {
  const packages = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
  return new Map(
    Object.entries(packages).map(([name, { version, optional }]) => [name, { version, optional }]),
  );
}

const installed = versionsIn('node_modules/.package-lock.json');
const isCurrent = [...versionsIn('package-lock.json')].every(
  ([name, { version, optional }]) => name === '' || optional || installed.get(name)?.version === version,
);
if (!isCurrent) {
  console.error('Installing packages…');
  // No package here needs its install script, and the build is the next script's job. During a global install from
  // git this runs with that install's settings, so the place is named.
  const { status } = spawnSync(
    'npm ci --global=false --prefix=. --include=dev --ignore-scripts --loglevel=error',
    {
      stdio: ['inherit', 2, 2],
      shell: true,
    },
  );
  if (status !== 0) process.exit(status ?? 1);
}
const [script, ...args] = process.argv.slice(2);
if (script)
  process.exit(
    spawnSync(process.execPath, ['--import', 'tsx', script, ...args], { stdio: 'inherit' }).status ?? 1,
  );
