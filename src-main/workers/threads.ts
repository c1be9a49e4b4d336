import { Worker } from 'node:worker_threads';
import { cancellation, detailsOf } from '../analysis/failure';
import type { Runner, TaskOptions } from '../analysis/runner';
import { Pool } from './pool';
import { performTask, type Tasks } from './tasks';

/** Batches are timed for this long before their pace is believed, since the first ones wait for the compiler. */
const TRIAL_MILLISECONDS = 700;
/** What it costs to bring new threads up to speed. */
const START_MILLISECONDS = 1500;

/**
 * The command line's runner. Single tasks run in place, which spares a thread's start and a copy of the data. Unless
 * it `sharesAtOnce`, so do batches, until it is clear that threads would save more than they cost.
 */
export class ThreadRunner implements Runner<Tasks> {
  private readonly pool: Pool<Tasks>;
  private timeInBatches = 0;
  private lastTook = Infinity;

  constructor(
    readonly size: number,
    workerFile: string,
    private sharesAtOnce = true,
  ) {
    this.pool = new Pool(size, ({ onMessage, onExit }) => {
      const thread = new Worker(workerFile)
        .on('message', onMessage)
        .on('error', (error) => onExit(detailsOf(error)))
        .on('exit', (code) => onExit(`exit code ${code}`));
      return { send: (message) => thread.postMessage(message), kill: () => void thread.terminate() };
    });
  }

  async run<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options: TaskOptions = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    // Yielding lets an interrupt be heard between tasks.
    await new Promise((resolve) => setImmediate(resolve));
    if (options.signal?.aborted) throw cancellation();
    if (options.parallel && this.size > 1 && this.sharesAtOnce)
      return await this.pool.run(name, input, options);
    // A task that runs in place cannot be killed, so it stops where it reports.
    const report = (fraction: number, stage: string): void => {
      options.onProgress?.(fraction, stage);
      if (options.signal?.aborted) throw cancellation();
    };
    const start = performance.now();
    try {
      return (await performTask(name, input, report)) as Awaited<ReturnType<Tasks[Name]>>;
    } finally {
      if (options.parallel) this.weighThreads(performance.now() - start, options.left);
    }
  }

  private weighThreads(took: number, left = 1): void {
    this.timeInBatches += took;
    // One batch can be held up by the garbage collector, or by another program.
    const saving = Math.min(took, this.lastTook) * (left - 1) * (1 - 1 / this.size);
    this.lastTook = took;
    this.sharesAtOnce ||= this.timeInBatches > TRIAL_MILLISECONDS && saving > START_MILLISECONDS;
  }

  close(): void {
    this.pool.close();
  }
}
