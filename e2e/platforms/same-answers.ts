/** Jobs that reach every part of the built command, for comparing one Node or system with another. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { ensureNode } from '../../scripts/setup/nodes';
import { NotFetchedError } from '../../scripts/setup/pinned-package';
import { EXAMPLE, expect, inRepository, test } from '../app';

export const COMMAND = inRepository('dist/cli.cjs');

const JOBS = [
  'inspect returns.csv --json',
  'estimate returns.csv --rules adaptive,mvo,shrinkage,student,robust,risk-parity --errors auto --resamples 50 --json',
  'estimate returns.csv --long-only --max-holdings 4 --out work.spectrafolio',
  'estimate work.spectrafolio --json',
  'estimate returns.csv --from 2018-01 --solver glpk --errors none --json',
  'backtest returns.csv --rebalance yearly --workers 2 --json',
  'simulate --replications 20 --periods 100 --workers 2 --json',
  'report returns.csv --length brief --out report.html',
  'report returns.csv --sections model --out report.xlsx',
].map((line) => line.split(' '));

const LIBRARY_CALL = `import(url.pathToFileURL(process.argv[1]))
  .then(({ estimate }) => estimate({ files: ['returns.csv'] }))
  .then((result) => console.log(JSON.stringify(result)))`;

/** Runs this Node, and gives what it printed. */
export const here = (cwd: string, args: string[], node = process.execPath) =>
  execFileSync(node, args, { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });

/** Skips the test where that release cannot be had. */
export function nodeOrSkip(release) {
  test.skip(process.platform !== 'linux' || process.arch !== 'x64', 'This is not Linux on x64.');
  try {
    return ensureNode(release);
  } catch (error) {
    test.skip(error instanceof NotFetchedError, error.message);
    throw error;
  }
}

function answersOf(run, folder: string): Record<string, string> {
  mkdirSync(folder);
  copyFileSync(EXAMPLE, join(folder, 'returns.csv'));
  return {
    ...Object.fromEntries(JOBS.map((job) => [job.join(' '), run(folder, [COMMAND, ...job])])),
    library: run(folder, ['-e', LIBRARY_CALL, inRepository('dist/library.mjs')]),
    page: readFileSync(join(folder, 'report.html'), 'utf8'),
    workbook: Object.values(unzipSync(readFileSync(join(folder, 'report.xlsx'))))
      .map((part) => strFromU8(part))
      .join(),
  };
}

/** The first piece of text or number, with what precedes it, in which two answers differ. */
function firstDifference(answer: string, expected: string, tolerance: number) {
  const [ours, theirs] = [answer, expected].map((text) => text.split(/(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/));
  const isNear = (a, b) => Math.abs(a - b) < tolerance * Math.max(1, Math.abs(b));
  const at = [...ours, undefined].findIndex(
    (piece, k) => piece !== theirs[k] && !(k % 2 && isNear(piece, theirs[k])),
  );
  return at < 0
    ? undefined
    : { after: ours.slice(0, at).join('').slice(-80), got: ours[at], expected: theirs[at] };
}

let usual;

/**
 * `run` takes a working folder and Node's arguments, and gives what was printed. The answers must be the same byte for
 * byte, unless the two round `**` differently, as Node 24 began to.
 */
export function expectSameAnswers(run, folder: string) {
  const powers = ['-p', 'Array.from({ length: 1000 }, (_, i) => (i / 77) ** 1.37).join()'];
  const tolerance = run(folder, powers) === here(folder, powers) ? 0 : 1e-9;
  usual ??= answersOf(here, join(folder, 'here'));
  for (const [job, answer] of Object.entries(answersOf(run, join(folder, 'there'))))
    expect.soft(firstDifference(answer, usual[job], tolerance), job).toBeUndefined();
}

/** With `--workers 2` the work must reach two threads, and not merely give the right answer without them. */
export function expectThreads(run, folder: string) {
  const probe = `let busy = 0;
    process.on('worker', (worker) => worker.once('message', () => busy++));
    process.on('exit', () => require('node:fs').writeFileSync('threads.txt', String(busy)));`;
  writeFileSync(join(folder, 'probe.cjs'), probe);
  run(folder, ['-r', './probe.cjs', COMMAND, 'backtest', EXAMPLE, '--workers', '2']);
  expect(readFileSync(join(folder, 'threads.txt'), 'utf8')).toBe('2');
}
