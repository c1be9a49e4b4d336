import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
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

// V8 takes bytecode on trust if the source's length is the same, even from another release of Node, and then crashes.
it('runs its source, and never bytecode saved from it', () => {
  const copy = scratch('command');
  cpSync(inRepository('dist'), copy, { recursive: true, filter: (path) => !path.endsWith('renderer') });
  const help = () => execFileSync(process.execPath, [join(copy, 'cli.cjs'), '--help'], { env }).toString();
  expect(help()).toContain('Portfolio weights from');
  for (const name of readdirSync(copy).filter((file) => file.endsWith('.cjs'))) {
    const source = readFileSync(join(copy, name), 'utf8');
    writeFileSync(join(copy, name), source.replaceAll('Portfolio weights from', 'PORTFOLIO WEIGHTS FROM'));
  }
  expect(help()).toContain('PORTFOLIO WEIGHTS FROM');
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
