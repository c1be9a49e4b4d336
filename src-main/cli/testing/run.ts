import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';
import { rowOf } from '../../engine/linalg/matrix';
import { runProgram } from '../program';

export const inRepository = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
export const EXAMPLE = inRepository('resources/simulated-example.csv');

const folder = mkdtempSync(join(tmpdir(), 'spectrafolio-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

export function scratch(name: string, contents?: string | Uint8Array) {
  if (contents !== undefined) writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

/** Monthly returns from January 2000. */
export function returnsFile(
  name: string,
  returns,
  assets = Array.from({ length: returns.cols }, (_, i) => `A${i}`),
) {
  const month = (t) => `${2000 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, '0')}`;
  const lines = Array.from({ length: returns.rows }, (_, t) => [month(t), ...rowOf(returns, t)].join());
  return scratch(
    name,
    [['Date', ...assets.map((asset) => `"${asset.replaceAll('"', '""')}"`)].join(), ...lines].join('\n'),
  );
}

/** Runs the command line in this process; only its worker threads come from the build. */
export async function run(args: string[], terminal = {}) {
  const result = { out: '', error: '', code: 0 };
  const streams = { out: (text) => (result.out += text), error: (text) => (result.error += text) };
  result.code = await runProgram(args, {
    ...streams,
    workerFile: inRepository('dist/worker.cjs'),
    ...terminal,
  });
  return result;
}

export async function json(...args: string[]) {
  const { code, out, error } = await run([...args, '--json']);
  expect(code, error).toBe(0);
  return JSON.parse(out);
}

/** The message of a command that must be refused as bad input. */
export async function refusal(...args: string[]) {
  const { code, out, error } = await run(args);
  expect({ code, out }, error).toEqual({ code: 2, out: '' });
  expect(error).not.toMatch(/NaN|undefined|\n\s+at /);
  return error;
}
