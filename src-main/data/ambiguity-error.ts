import { InputError } from '../engine/input-error';
import type { FailureCode } from '../shared/failure-codes';
import type { PartialReading, Question } from './contract';

/** A fault in some assets, with the selection that would remain without them. */
export class SelectionError extends InputError {
  constructor(
    { message, code, culprits }: InputError,
    readonly remaining: string[],
  ) {
    super(message, code, culprits);
  }
}

/** A fault that setting one option cures. The window asks the question; the command line names its flag. */
export class AmbiguityError extends InputError {
  override readonly name: string = 'AmbiguityError';

  constructor(
    message: string,
    readonly question: Question,
    code: FailureCode = 'ambiguous',
    culprits?: string[],
  ) {
    super(message, code, culprits);
  }
}

const partials = new WeakMap<InputError, PartialReading>();

/** Keeps what was read beside the error that ended the reading. */
export function rememberPartial(error: InputError, partial: PartialReading): void {
  partials.set(error, partial);
}

export const partialOf = (error: InputError): PartialReading | undefined => partials.get(error);
