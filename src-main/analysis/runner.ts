import type { ReportProgress } from '../data/contract';
import { workOfFit } from '../engine/inference/choice';
import type { Progress } from './contract';

export type TaskTable = Record<string, (input: never, onProgress: ReportProgress) => unknown>;

export interface TaskOptions {
  signal?: AbortSignal;
  onProgress?: ReportProgress;
  /** One of many alike. A runner that does single tasks in place still shares these out. */
  parallel?: boolean;
  /** How many of those are still to start, this one included. */
  left?: number;
  /** The name of a task whose work this one takes up, so that it pays to wait for the worker that last ran it. */
  follows?: string;
}

export interface Runner<Tasks extends TaskTable> {
  /** How many tasks can run at once. */
  readonly size: number;
  run<Name extends keyof Tasks & string>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options?: TaskOptions,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>>;
}

export interface JobContext {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Whether progress should carry results so far: a study's, or provisional intervals. */
  wantsPartials?: boolean;
}

export function taskOptions({ signal, onProgress }: JobContext): TaskOptions {
  return { signal, onProgress: onProgress && ((fraction, stage) => onProgress({ fraction, stage })) };
}

/**
 * Runs `count` batches, `width` at a time, and hands each result to `accept` in the batches' own order, so that
 * nothing depends on how many workers there are. The first failure stops the rest.
 */
export async function inBatches<Result>(
  { count, width, signal }: { count: number; width: number; signal?: AbortSignal },
  start: (index: number, options: TaskOptions) => Promise<Result>,
  accept: (result: Result, index: number) => void | Promise<void>,
): Promise<void> {
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  signal?.addEventListener('abort', abort);
  if (signal?.aborted) abort();
  const pending: Promise<Result>[] = [];
  try {
    for (let index = 0, next = 0; index < count; index++) {
      // A few are queued ahead, so that one slow batch does not leave the other workers idle.
      for (; next < Math.min(count, index + 2 * width); next++) {
        const result = start(next, { signal: stop.signal, parallel: true, left: count - next });
        result.catch(() => {});
        pending.push(result);
      }
      await accept(await (pending.shift() as Promise<Result>), index);
    }
  } finally {
    signal?.removeEventListener('abort', abort);
    abort();
  }
}

const WORK_PER_BATCH = 4e6;

/** How many fits of this size make a batch. It must not depend on the number of workers. */
export function batchSize(periods: number, assets: number, most: number): number {
  return Math.max(1, Math.min(most, Math.floor(WORK_PER_BATCH / workOfFit(periods, assets))));
}
