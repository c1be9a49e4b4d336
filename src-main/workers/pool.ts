import { cancellation, crash, JobError } from '../analysis/failure';
import type { Runner, TaskOptions, TaskTable } from '../analysis/runner';
import { cacheKeyOf, type TaskMessage, type WorkerMessage } from './messages';

export interface WorkerHandle {
  send(message: TaskMessage): void;
  kill(): void;
}

/** `onExit` may be called more than once. Its first `cause` goes to the log. */
export type Spawn = (worker: {
  takesBatches: boolean;
  onMessage(message: WorkerMessage): void;
  onExit(cause: string): void;
}) => WorkerHandle;

interface Task {
  name: string;
  input: Record<string, unknown>;
  options: TaskOptions;
  resolve(value: unknown): void;
  reject(error: JobError): void;
}

interface Worker {
  handle: WorkerHandle;
  /** What it keeps, most recently used first. */
  keys: string[];
  task?: Task;
  /** Running when its task was cancelled; it is killed unless it finishes first. */
  reprieve?: ReturnType<typeof setTimeout>;
}

/** The assets' files, the risk-free file, the exchange rates, a panel and its long history, and one more. */
const KEPT_INPUTS = 6;
/** Most cancelled tasks end sooner than a new worker could start, and the old one has the data and a warm compiler. */
const REPRIEVE_MILLISECONDS = { single: 300, batch: 2000 };

export class Pool<Tasks extends TaskTable> implements Runner<Tasks> {
  private readonly workers = new Set<Worker>();
  private readonly queue: Task[] = [];
  /** The worker that takes no batches, so that a long job never holds up the next request. */
  private front?: Worker;
  private readonly lastToRun = new Map<string, Worker>();
  private closed = false;

  /** `size` workers share the batches, and one more is kept for single tasks. */
  constructor(
    readonly size: number,
    private readonly spawn: Spawn,
  ) {}

  run<Name extends keyof Tasks & string>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options: TaskOptions = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const { signal } = options;
    if (signal?.aborted || this.closed) return Promise.reject(cancellation());
    let cancel: () => void;
    return new Promise<Awaited<ReturnType<Tasks[Name]>>>((resolve, reject) => {
      const task: Task = { name, input, options, resolve, reject };
      signal?.addEventListener('abort', (cancel = () => this.cancel(task)));
      // Someone is waiting for a single task, so it goes ahead of a long job's batches.
      const firstBatch = options.parallel ? -1 : this.queue.findIndex((waiting) => waiting.options.parallel);
      this.queue.splice(firstBatch < 0 ? this.queue.length : firstBatch, 0, task);
      this.dispatch();
    }).finally(() => signal?.removeEventListener('abort', cancel));
  }

  /** Starts a worker before it is needed. */
  warm(): void {
    if (!this.closed) this.front ??= this.start(false);
  }

  close(): void {
    this.closed = true;
    for (const task of this.queue.splice(0)) task.reject(cancellation());
    for (const worker of this.workers) this.remove(worker, cancellation());
  }

  private cancel(task: Task): void {
    task.reject(cancellation());
    if (this.queue.includes(task)) this.queue.splice(this.queue.indexOf(task), 1);
    const worker = [...this.workers].find((candidate) => candidate.task === task);
    if (!worker) return;
    worker.reprieve = setTimeout(
      () => {
        this.remove(worker, cancellation());
        if (!task.options.parallel) this.warm();
        this.dispatch();
      },
      REPRIEVE_MILLISECONDS[task.options.parallel ? 'batch' : 'single'],
    );
  }

  private dispatch(): void {
    for (const task of [...this.queue]) {
      const followed = this.workerFollowedBy(task);
      if (followed?.task) continue;
      const needed = Object.values(task.input).flatMap((value) => cacheKeyOf(value) ?? []);
      const worker = followed ?? this.workerFor(task, needed);
      if (!worker) return;

      const message: TaskMessage = {
        name: task.name,
        input: {},
        cached: {},
        keep: [...new Set([...needed, ...worker.keys])].slice(0, KEPT_INPUTS),
      };
      for (const [field, value] of Object.entries(task.input)) {
        const key = cacheKeyOf(value);
        if (key !== undefined && worker.keys.includes(key)) message.cached[field] = key;
        else message.input[field] = value;
      }
      worker.keys = message.keep;
      [worker.task] = this.queue.splice(this.queue.indexOf(task), 1);
      this.lastToRun.set(task.name, worker);
      worker.handle.send(message);
    }
  }

  private workerFollowedBy({ options: { follows } }: Task): Worker | undefined {
    const worker = follows === undefined ? undefined : this.lastToRun.get(follows);
    return worker && this.workers.has(worker) ? worker : undefined;
  }

  private workerFor({ options }: Task, needed: string[]): Worker | undefined {
    if (!options.parallel) {
      this.warm();
      if (!this.front?.task) return this.front;
    }
    const others = [...this.workers].filter((worker) => worker !== this.front);
    const idle = others.filter(({ task }) => !task);
    return (
      idle.find(({ keys }) => needed.every((key) => keys.includes(key))) ??
      idle[0] ??
      (others.length < this.size ? this.start(true) : undefined)
    );
  }

  private start(takesBatches: boolean): Worker {
    const handle = this.spawn({
      takesBatches,
      onMessage: (message) => this.receive(worker, message),
      onExit: (cause) => {
        this.remove(worker, crash(`A worker stopped during ${worker.task?.name}: ${cause}`));
        this.dispatch();
      },
    });
    const worker: Worker = { handle, keys: [] };
    this.workers.add(worker);
    return worker;
  }

  private receive(worker: Worker, message: WorkerMessage): void {
    const { task } = worker;
    if (!task) return;
    if ('progress' in message) {
      if (!task.options.signal?.aborted)
        task.options.onProgress?.(message.progress.fraction, message.progress.stage);
      return;
    }
    clearTimeout(worker.reprieve);
    worker.task = undefined;
    if (message.outcome.ok) task.resolve(message.outcome.value);
    else task.reject(new JobError(message.outcome.failure));
    this.dispatch();
  }

  private remove(worker: Worker, reason: JobError): void {
    if (!this.workers.delete(worker)) return;
    if (worker === this.front) this.front = undefined;
    clearTimeout(worker.reprieve);
    worker.task?.reject(reason);
    worker.task = undefined;
    worker.handle.kill();
  }
}
