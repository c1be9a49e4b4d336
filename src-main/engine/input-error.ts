import type { FailureCode } from '../shared/failure-codes';

/**
 * A fault in what the user gave or asked for, as opposed to a bug. The message names the cause and the
 * remedy in words that suit both the window and the command line.
 */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(
    message: string,
    /** Lets a caller react to one kind of fault without reading the message. */
    readonly code?: FailureCode,
    /** Assets whose removal would cure it. */
    readonly culprits?: string[],
  ) {
    super(message);
  }
}

/** Undefined if the input does not allow the computation; any other error is a fault, and passes through. */
export function ifPossible<Value>(compute: () => Value): Value | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
