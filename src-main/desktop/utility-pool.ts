import { cpus } from 'node:os';
import { join } from 'node:path';
import { utilityProcess } from 'electron';
import { Pool } from '../workers/pool';
import type { Tasks } from '../workers/tasks';

/** Two at least, so that a long fit never holds up the next request. */
const WORKERS = Math.max(2, Math.min(8, cpus().length - 1));

export function createPool(): Pool<Tasks> {
  return new Pool(WORKERS, ({ onMessage, onExit }) => {
    const child = utilityProcess.fork(join(__dirname, 'worker.cjs'), [], {
      serviceName: 'Spectrafolio worker',
    });
    child.on('message', onMessage).on('exit', (code) => onExit(`exit code ${code}`));
    // Unheard, this would throw in the main process. Its report is left out, since it lists the environment.
    child.on('error', (type, location) => onExit(`${type} at ${location}`));
    return {
      send: (message) => child.postMessage(message),
      // A process that has not yet started cannot be killed.
      kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
    };
  });
}
