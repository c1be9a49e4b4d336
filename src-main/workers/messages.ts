import type { Outcome } from '../analysis/contract';

/** Inputs with a `cacheKey` stay in the worker. The pool decides what is kept, and sends only the key when it is. */
export interface TaskMessage {
  name: string;
  input: Record<string, unknown>;
  /** For each field left out of `input`, the key under which the worker has it. */
  cached: Record<string, string>;
  keep: string[];
}

export type WorkerMessage = { progress: { fraction: number; stage: string } } | { outcome: Outcome<unknown> };

export function cacheKeyOf(value: unknown): string | undefined {
  return value && typeof value === 'object' && 'cacheKey' in value ? String(value.cacheKey) : undefined;
}
