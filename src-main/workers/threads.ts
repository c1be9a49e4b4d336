import { Worker } from 'node:worker_threads';
import { cancellation, detailsOf } from '../analysis/failure';
import type { Runner, TaskOptions } from '../analysis/runner';
import { Pool } from './pool';
import { performTask, type Tasks } from './tasks';

/**
 * The command line's runner. Single tasks run in place, which spares a thread's start and a copy of the data. So do
 * batches until they have taken `patience` milliseconds, since a short job ends before new threads are up to speed.
 */
export class ThreadRunner implements Runner<Tasks> {
  private readonly pool: Pool<Tasks>;

  constructor(
    readonly size: number,
    workerFile: string,
    private patience = 0,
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
    if (options.parallel && this.size > 1 && this.patience <= 0)
      return await this.pool.run(name, input, options);
    const start = performance.now();
    try {
      return (await performTask(name, input, options.onProgress ?? (() => {}))) as Awaited<
        ReturnType<Tasks[Name]>
      >;
    } finally {
      if (options.parallel) this.patience -= performance.now() - start;
    }
  }

  close(): void {
    this.pool.close();
  }
}
