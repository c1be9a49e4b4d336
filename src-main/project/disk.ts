/** Every file of the user's is read and written here, which is what keeps an output from replacing an input. */
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { SourceFile } from '../analysis/contract';
import { enforceLimit } from '../data/limits';
import { InputError } from '../engine/input-error';
import { sha256 } from './checksum';
import { findOneFile } from './find-files';
import { currentInputs, type Input } from './inputs';
import { examineTarget, HalfWrittenError, replaceFile, type Contents } from './replace-file';
import { reasonFor } from './system-errors';

export async function readSourceFile(given: string): Promise<SourceFile> {
  const path = findOneFile(given);
  const name = basename(path);
  try {
    const stats = await stat(path, { bigint: true });
    enforceLimit('fileBytes', Number(stats.size), name);
    const file = { name, bytes: await readFile(path) };
    await currentInputs().addFile(path, file, stats);
    return file;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `Cannot read ${path}: ${reasonFor(error)}. Check the path and try again.`,
      'unreadable',
    );
  }
}

/** Refuses now what writing would refuse after a long calculation. */
export function checkOutput(path: string, { asProject = false } = {}): Promise<void> {
  return writing(path, async () => {
    await refuseInputs(path, asProject);
    await examineTarget(path);
  });
}

export function writeAtomically(path: string, contents: Contents): Promise<void> {
  return writing(path, async () => {
    await refuseInputs(path, false);
    await replaceFile(path, contents);
  });
}

/**
 * A project may replace the file that it came from, unless someone has changed that since. `expected` is the checksum
 * that the file should still have, by default the one that it had when read; null replaces whatever is there.
 */
export function writeProject(path: string, bytes: Uint8Array, expected?: string | null): Promise<void> {
  return writing(path, async () => {
    const [opened] = await refuseInputs(path, true);
    const version = expected === undefined ? opened?.projectVersion : expected;
    // A file that has gone holds nobody's work, and one that cannot be read cannot be replaced either.
    const present = typeof version === 'string' && (await readFile(path).catch(() => undefined));
    if (present && (await sha256(present)) !== version) {
      throw new InputError(
        `${path} has changed on disk since it was opened, so it was not replaced. Save under another name, or start again from the changed file.`,
        'changed-on-disk',
      );
    }
    await replaceFile(path, bytes);
  });
}

/** Returns those that may be replaced. */
async function refuseInputs(path: string, asProject: boolean): Promise<Input[]> {
  const inputs = await currentInputs().at(path);
  const guarded = inputs.find(({ projectVersion }) => !(asProject && projectVersion));
  if (!guarded) return inputs;
  throw new InputError(
    `Cannot write ${path}: that would replace ${guarded.name}, which was read as an input. It is unchanged; choose another name.`,
    'overwrites-input',
  );
}

async function writing(path: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const state =
      error instanceof HalfWrittenError
        ? `It is now incomplete, and its earlier contents are in ${error.backup}`
        : 'Any earlier file is unchanged';
    throw new InputError(
      `Cannot write ${path}: ${reasonFor(error)}. ${state}; choose another name or place.`,
      'unwritable',
    );
  }
}
