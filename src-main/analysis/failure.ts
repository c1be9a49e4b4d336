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

export const EXIT_CODES: Record<Failure['kind'], number> = {
  input: 2,
  cancelled: 130,
  crashed: 1,
  internal: 1,
};

const LONGEST_SUMMARY = 160;
const NO_ADDRESSES =
  'There is no room for WebAssembly’s memory, most likely because of a limit on address space. Raise it (ulimit -v), or start Node with --disable-wasm-trap-handler.';

/** A worker has died. */
export function crash(details: string): JobError {
  const message =
    'The calculation stopped unexpectedly: its process was closed, or ran out of memory. Your data and settings are unchanged. Try again.';
  return new JobError({ kind: 'crashed', message, details });
}

export function detailsOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const own = error.stack ?? error.message;
  return error.cause instanceof Error ? `${own}\nCaused by ${error.cause.stack}` : own;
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
  if (/WebAssembly\.(Instance|instantiate|Memory)\(\).*memory/.test(detail))
    return { kind: 'input', message: NO_ADDRESSES };
  if (error instanceof RangeError && /alloc|memory|array length/i.test(detail)) {
    return {
      kind: 'input',
      message: 'There is not enough memory for this job. Choose fewer assets, periods or levels.',
    };
  }
  const [line] = detail.split('\n');
  const summary = line.length > LONGEST_SUMMARY ? `${line.slice(0, LONGEST_SUMMARY)}…` : line;
  return {
    kind: 'internal',
    message: `Spectrafolio hit a fault of its own (${summary}). Your data and settings are unchanged.`,
    details: detailsOf(error),
  };
}

export async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: failureOf(error) };
  }
}
