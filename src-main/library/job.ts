import { availableParallelism } from 'node:os';
import { version } from '../../package.json';
import type { Note, Project } from '../analysis/contract';
import type { JobContext } from '../analysis/runner';
import { InputError } from '../engine/input-error';
import { withOwnInputs } from '../project/inputs';
import { addressLimit } from '../workers/address-space';
import { Session } from '../workers/session';
import { ThreadRunner } from '../workers/threads';

/** What each of the library's jobs works on. They add their long runs to `project`, so that it can be saved. */
export interface Job {
  session: Session;
  project: Project;
  context: JobContext;
}

export interface Answer<Json> {
  /** Deferred, since the command line may want only text. */
  json(): Json;
  notes: Note[];
}

/** What `--json` prints. */
export type Printed<Json> = Json & { notes: string[] };

export const MOST_WORKERS = 64;

/** Where the window has a button, the command has flags. */
export function noteText({ text, remedies }: Note): string {
  const flags = remedies.flatMap((remedy) => remedy.flags ?? []);
  return flags.length > 0 ? `${text} (${flags.join(' or ')})` : text;
}

export function printed<Json>({ json, notes }: Answer<Json>): Printed<Json> {
  return { ...json(), notes: notes.map(noteText) };
}

export function isWorkerCount(workers: number): boolean {
  return Number.isInteger(workers) && workers >= 1 && workers <= MOST_WORKERS;
}

/** Lends a session whose threads end with the work. Without a count of `workers`, short jobs start none. */
export async function withSession<Value>(
  { workers, workerFile }: { workers?: number; workerFile: string },
  work: (session: Session) => Promise<Value>,
): Promise<Value> {
  if (workers !== undefined && !isWorkerCount(workers))
    throw new InputError(
      `workers cannot be ${workers}: it must be a whole number from 1 to ${MOST_WORKERS}.`,
    );
  // A thread that finds no addresses left takes the whole process down.
  const threads = addressLimit() === undefined ? (workers ?? Math.min(8, availableParallelism())) : 1;
  const runner = new ThreadRunner(threads, workerFile, workers !== undefined);
  try {
    return await withOwnInputs(() => work(new Session(runner, version)));
  } finally {
    runner.close();
  }
}
