import { randomUUID } from 'node:crypto';
import { open, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { SourceFile } from '../analysis/contract';
import { enforceLimit } from '../data/limits';
import { InputError } from '../engine/input-error';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'that is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  ENAMETOOLONG: 'the name is too long',
};

function reasonFor(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return REASONS[code ?? ''] ?? message;
}

export async function readSourceFile(path: string): Promise<SourceFile> {
  const name = basename(path);
  try {
    enforceLimit('fileBytes', (await stat(path)).size, name);
    return { name, bytes: await readFile(path) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `Cannot read ${path}: ${reasonFor(error)}. Check the path and try again.`,
      'unreadable',
    );
  }
}

/** Writes beside the target and then renames, so that the old file stays whole until the new one is. */
export async function writeAtomically(path: string, contents: Uint8Array | string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const draft = join(dirname(target), `.spectrafolio-${randomUUID()}.tmp`);
  try {
    const existing = await stat(target).catch(() => undefined);
    // A device or a pipe must be written to, never replaced.
    const inPlace = existing !== undefined && !existing.isFile() && !existing.isDirectory();
    const handle = await open(inPlace ? target : draft, inPlace ? 'w' : 'wx', existing?.mode);
    try {
      await handle.writeFile(contents);
      if (!inPlace) await handle.sync();
    } finally {
      await handle.close();
    }
    if (!inPlace) await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw new InputError(
      `Cannot write ${path}: ${reasonFor(error)}. Any earlier file is unchanged; choose another name or place.`,
      'unwritable',
    );
  }
}
