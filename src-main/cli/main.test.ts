import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { EXAMPLE, inRepository, json, scratch } from './testing/run';

const COMMAND = inRepository('dist/cli.cjs');
const env = { ...process.env, SPECTRAFOLIO_USER_DATA: scratch('user-data') };

describe.runIf(process.platform === 'linux')('with its address space limited', () => {
  const limited = (...args) =>
    spawnSync('sh', ['-c', 'ulimit -v 8000000 && exec "$@"', 'sh', process.execPath, ...args], {
      encoding: 'utf8',
      env,
    });

  it('the command gives its usual results and exit codes', async () => {
    const args = ['backtest', EXAMPLE, '--rules', 'adaptive', '--rebalance', 'yearly', '--long-only'];
    const { stdout, stderr, status } = limited(COMMAND, ...args, '--workers', '2', '--json');
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout)).toEqual(await json(...args));
    expect(limited(COMMAND, 'estimate', 'missing.csv').status).toBe(2);
  });

  it('the library, which cannot restart its host, runs or says why in a line', () => {
    const script = `require(process.argv[1]).estimate({ files: [process.argv[2]] }).then(() => 'ran', (e) => e.message).then(console.log)`;
    const { stdout } = limited('-e', script, inRepository('dist/library.cjs'), EXAMPLE);
    // Whether Node checks bounds itself under a limit is up to its release.
    expect(stdout).toMatch(/^(ran|.*ulimit -v.*--disable-wasm-trap-handler\.)\n$/);
  });
});

it('gives the same answer from its saved bytecode as when that is damaged or from another Node', () => {
  const copy = scratch('command');
  cpSync(inRepository('dist'), copy, { recursive: true, filter: (path) => !path.endsWith('renderer') });
  const answer = () =>
    execFileSync(process.execPath, [join(copy, 'cli.cjs'), 'estimate', EXAMPLE, '--json'], {
      env,
      stdio: 'pipe',
    });
  const cached = answer();
  const caches = readdirSync(copy).filter((name) => name.endsWith('.cache'));
  expect(caches).toContain('part-tasks.cjs.cache');
  for (const name of caches) truncateSync(join(copy, name), 100);
  expect(String(answer())).toBe(String(cached));
});

it.skipIf(process.platform === 'win32')('writes --out to a pipe', () => {
  const line = '"$@" --out /dev/fd/3 3>&1 >/dev/null | cat';
  const { stdout } = spawnSync('sh', ['-c', line, 'sh', process.execPath, COMMAND, 'inspect', EXAMPLE]);
  expect(String(stdout)).toContain('12 assets');
});

it.each([
  ['within a job', 'require("node:crypto").createHash = () => { throw fault; }'],
  ['outside any', 'setImmediate(() => { throw fault; })'],
])('a fault %s gets a short message, and its details go to the log', (place, cause) => {
  const preload = scratch(
    'fault.cjs',
    `const fault = new TypeError('${place} ' + 'x'.repeat(5000));\n${cause}`,
  );
  const { stderr, status } = spawnSync(process.execPath, ['-r', preload, COMMAND, 'estimate', EXAMPLE], {
    encoding: 'utf8',
    env,
  });
  const [, log] = /^Error: Spectrafolio hit a fault of its own \(.{100,200}\)\. .* are in (.*)\.\n$/.exec(
    stderr,
  );
  expect([status, log]).toEqual([1, scratch('user-data/spectrafolio.log')]);
  expect(readFileSync(log, 'utf8')).toMatch(new RegExp(`TypeError: ${place} x{5000}\\n +at .*fault.cjs`));
});
