/** The command's entry. It loads little until it can report a fault, and knows that there is room to run. */
import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { EXIT_CODES, failureOf } from '../analysis/failure';
import { logged } from '../project/fault-log';
import { addressLimit, EXPLICIT_BOUNDS_CHECKS, LEAST_BYTES, nodeFlagsWithin } from '../workers/address-space';

/** Node takes these flags only as it starts. */
function restartWith(flags: string[]): void {
  const child = spawn(process.execPath, [...flags, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: 'inherit',
  });
  // A terminal interrupts both processes, and a second interrupt would cut a study's last words short.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}

// Node's own report quotes the line at fault, which in a bundle is the whole program.
process.on('uncaughtException', (error) => {
  process.stderr.write(`Error: ${logged(failureOf(error)).message}\n`);
  process.exit(1);
});

const limit = addressLimit();
if (limit !== undefined && limit < LEAST_BYTES) {
  process.stderr.write(
    `Error: The limit on address space is too low to run in. Raise "ulimit -v" to ${LEAST_BYTES / 1024} or more.\n`,
  );
  process.exitCode = EXIT_CODES.input;
} else if (limit !== undefined && !process.execArgv.includes(EXPLICIT_BOUNDS_CHECKS)) {
  restartWith(nodeFlagsWithin(limit));
} else {
  void import('./terminal').then(({ runInTerminal }) => runInTerminal());
}
