import { AmbiguityError, SelectionError, partialOf } from '../data/ambiguity-error';
import { InputError } from '../engine/input-error';
import type { Failure, Outcome } from './contract';

/** A failure that came from another process, or from the pool itself. */
export class JobError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export function cancellation(): JobError {
  return new JobError({ kind: 'cancelled', message: 'Cancelled.' });
}

/** Errors cross process boundaries as plain data. */
export function failureOf(error: unknown): Failure {
  if (error instanceof JobError) return error.failure;
  if (error instanceof InputError) {
    const remaining = error instanceof SelectionError ? error.remaining : undefined;
    const question = error instanceof AmbiguityError ? error.question : undefined;
    return {
      kind: 'input',
      message: error.message,
      code: error.code,
      question,
      culprits: error.culprits,
      remaining,
      partial: partialOf(error),
    };
  }
  const detail = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && /alloc|memory|array length/i.test(detail)) {
    return {
      kind: 'input',
      message: 'There is not enough memory for this job. Choose fewer assets, periods or levels.',
    };
  }
  return {
    kind: 'internal',
    message: `Spectrafolio hit a fault of its own (${detail}). Your data and settings are unchanged.`,
  };
}

export async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: failureOf(error) };
  }
}
