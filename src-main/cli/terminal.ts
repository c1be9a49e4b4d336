import { join } from 'node:path';
import type { Progress } from '../analysis/contract';
import { timeLeft } from '../presentation/format';
import { runProgram } from './program';

const started = Date.now();

function showProgress(progress: Progress | undefined): void {
  const elapsed = Date.now() - started;
  if (elapsed < 500) return;
  const text = progress
    ? `${progress.stage}: ${Math.round(100 * progress.fraction)}% ${timeLeft(progress.fraction, elapsed)}`
    : '';
  process.stderr.write(`\r\x1b[K${text}`);
}

/** Runs the command on this process's arguments and streams. */
export async function runInTerminal(): Promise<void> {
  const interrupt = new AbortController();
  // A study prints what it has done when interrupted. Anything else, and a second interrupt, ends at once.
  if (process.argv[2] === 'simulate') process.once('SIGINT', () => interrupt.abort());
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', () => process.exit());

  process.exitCode = await runProgram(process.argv.slice(2), {
    out: (text) => process.stdout.write(text),
    error: (text) => process.stderr.write(text),
    progress: process.stderr.isTTY ? showProgress : undefined,
    signal: interrupt.signal,
    workerFile: join(__dirname, 'worker.cjs'),
  });
}
