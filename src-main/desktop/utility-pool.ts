import { utilityProcess } from 'electron';
import { availableParallelism, constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { Pool } from '../workers/pool';
import type { Tasks } from '../workers/tasks';

const WORKERS = Math.max(2, Math.min(8, availableParallelism() - 1));

/** Long jobs fill every core, and must not slow the window or its next request. */
function giveWay(pid: number | undefined): void {
  try {
    if (pid !== undefined) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has ended already, or the system does not allow it.
  }
}

export function createPool(): Pool<Tasks> {
  return new Pool(WORKERS, ({ takesBatches, onMessage, onExit }) => {
    const child = utilityProcess.fork(join(__dirname, 'worker.cjs'), [], {
      serviceName: 'Spectrafolio worker',
    });
    child.on('message', onMessage).on('exit', (code) => onExit(`exit code ${code}`));
    // Unheard, this would throw in the main process. Its report is left out, since it lists the environment.
    child.on('error', (type, location) => onExit(`${type} at ${location}`));
    if (takesBatches) child.once('spawn', () => giveWay(child.pid));
    return {
      send: (message) => child.postMessage(message),
      // A process that has not yet started cannot be killed.
      kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
    };
  });
}
