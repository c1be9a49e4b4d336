import { Worker } from 'node:worker_threads';
import { cancellation } from '../analysis/failure';
import type { Runner, TaskOptions } from '../analysis/runner';
import { Pool } from './pool';
import { performTask, type Tasks } from './tasks';

/** The command line's runner: single tasks run in place, which spares a thread's start and a copy of the data. */
export class ThreadRunner implements Runner<Tasks> {
  private readonly pool: Pool<Tasks>;

  constructor(
    readonly size: number,
    workerFile: string,
  ) {
    this.pool = new Pool(size, ({ onMessage, onExit }) => {
      const thread = new Worker(workerFile).on('message', onMessage).on('error', onExit).on('exit', onExit);
      return { send: (message) => thread.postMessage(message), kill: () => void thread.terminate() };
    });
  }

  async run<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options: TaskOptions = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    if (options.parallel && this.size > 1) return await this.pool.run(name, input, options);
    // Yielding lets an interrupt be heard between tasks.
    await new Promise((resolve) => setImmediate(resolve));
    if (options.signal?.aborted) throw cancellation();
    return (await performTask(name, input, options.onProgress ?? (() => {}))) as Awaited<
      ReturnType<Tasks[Name]>
    >;
  }

  close(): void {
    this.pool.close();
  }
}
