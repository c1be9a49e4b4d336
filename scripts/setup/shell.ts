import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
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

export function stop(message: string): never {
  console.error(message);
  process.exit(1);
}
