/** The entry of a worker: a utility process in the app, a thread on the command line. It runs one task at a time. */
import { parentPort } from 'node:worker_threads';
import { detailsOf, outcomeOf } from '../analysis/failure';
import { loadGlpk } from '../engine/solvers/glpk';
import { writeToLog } from '../project/fault-log';
import { cacheKeyOf, type TaskMessage, type WorkerMessage } from './messages';
import { performTask } from './tasks';

const MILLISECONDS_BETWEEN_PROGRESS = 50;
const kept = new Map<string, unknown>();

function send(message: WorkerMessage): void {
  (parentPort ?? process.parentPort).postMessage(message);
}

async function handle({ name, input, cached, keep }: TaskMessage): Promise<void> {
  for (const [field, key] of Object.entries(cached)) input[field] = kept.get(key);
  for (const value of Object.values(input)) kept.set(cacheKeyOf(value) ?? '', value);
  for (const key of kept.keys()) if (!keep.includes(key)) kept.delete(key);
  let lastProgress = Date.now();
  const outcome = await outcomeOf(() =>
    performTask(name, input, (fraction, stage) => {
      if (Date.now() - lastProgress < MILLISECONDS_BETWEEN_PROGRESS) return;
      lastProgress = Date.now();
      send({ progress: { fraction, stage } });
    }),
  );
  send({ outcome });
}

/** Ending lets the pool report the job and start afresh. */
function end(error: unknown): never {
  writeToLog(detailsOf(error));
  process.exit(1);
}

if (parentPort) {
  parentPort.on('message', handle);
} else {
  // A thread hands a stray error to its parent. A utility process does not, and may not even end.
  process.on('unhandledRejection', end).on('uncaughtException', end);
  process.parentPort.on('message', (event) => handle(event.data as TaskMessage));
}
// Loaded ahead of need. If that fails, so does the first task that needs it, with the reason.
loadGlpk().catch(() => {});
