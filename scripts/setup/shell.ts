import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { closeSync, openSync, readSync } from 'node:fs';
import { isatty } from 'node:tty';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const isRoot = process.getuid?.() === 0;

export function exitCodeOf(command: string, args: string[], options: SpawnSyncOptions = {}): number {
  return spawnSync(command, args, { stdio: 'inherit', cwd: ROOT, ...options }).status ?? 1;
}

/** Ends this script if the command fails. */
export function run(command: string, args: string[], options: SpawnSyncOptions = {}): void {
  const code = exitCodeOf(command, args, options);
  if (code !== 0) process.exit(code);
}

export function hasTerminal(): boolean {
  return isatty(0) && isatty(2) && !process.env.CI;
}

/** Anything but a yes is a no. The terminal is opened afresh, because standard input may have been made non-blocking. */
export function agrees(question: string): boolean {
  process.stderr.write(`${question} [y/N] `);
  const terminal = openSync('/dev/tty', 'r');
  const answer = Buffer.alloc(256);
  const length = readSync(terminal, answer);
  closeSync(terminal);
  return /^y(es)?$/i.test(answer.toString('utf8', 0, length).trim());
}

export function stop(message: string): never {
  console.error(message);
  process.exit(1);
}
