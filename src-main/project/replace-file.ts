/** Gives a file new contents, and keeps its owner, permissions and links. No failure loses the earlier contents. */
import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { open, readFile, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { hasCode, reasonFor, retrying } from './system-errors';

export type Contents = Uint8Array | string;

/** The one failure that leaves the file incomplete. */
export class HalfWrittenError extends Error {
  constructor(
    cause: unknown,
    readonly backup: string,
  ) {
    super(reasonFor(cause), { cause });
  }
}

const DENIED = ['EACCES', 'EPERM'];
const HELD = [...DENIED, 'EBUSY'];
const PERMISSION_BITS = 0o7777;
const ANYONE_MAY_WRITE = 0o222;

const discard = (path: string): Promise<void> => rm(path, { force: true, maxRetries: 3 }).catch(() => {});

/** Where the links lead, even if nothing is there yet. Only for a path that `stat` has found free of loops. */
async function followLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch {
    const link = await readlink(path).catch(() => undefined);
    return link === undefined ? path : followLinks(resolve(await realpath(dirname(path)), link));
  }
}

/** Throws if the file cannot be written, and changes nothing. */
export async function examineTarget(path: string): Promise<{ target: string; existing?: Stats }> {
  const existing = await stat(path).catch((error: unknown) => {
    if (!hasCode(error, 'ENOENT')) throw error;
    return undefined;
  });
  const target = await followLinks(path);
  if (!existing) await stat(dirname(target));
  else if (existing.isDirectory()) throw new Error('that is a folder');
  else if (existing.isFile()) {
    // A rename asks only the folder, and root may write anything, so the file is asked twice over.
    if (!(existing.mode & ANYONE_MAY_WRITE)) throw new Error('it is read-only');
    await (await retrying(['EBUSY'], () => open(target, 'r+'))).close();
  }
  return { target, existing };
}

export async function replaceFile(path: string, contents: Contents): Promise<void> {
  const { target, existing } = await examineTarget(path);
  // A device or a pipe must be written to, never replaced.
  if (existing && !existing.isFile()) return writeFile(path, contents);
  const hasOtherNames = existing !== undefined && existing.nlink > 1;
  if (hasOtherNames || !(await replaceByRename(target, contents, existing)))
    await rewriteInPlace(target, contents);
}

/** False, with nothing changed, if a new file cannot stand for the existing one. */
async function replaceByRename(target: string, contents: Contents, existing?: Stats): Promise<boolean> {
  const draft = join(dirname(target), `.spectrafolio-${randomUUID()}.tmp`);
  let handle: FileHandle;
  try {
    handle = await open(draft, 'wx', existing?.mode);
  } catch (error) {
    if (existing && hasCode(error, ...DENIED)) return false;
    throw error;
  }
  try {
    try {
      if (existing && !(await takeOwnerAndMode(handle, existing))) return false;
      await handle.writeFile(contents);
      await handle.sync();
    } finally {
      await handle.close();
    }
    return await renameOver(draft, target, existing);
  } finally {
    await discard(draft);
  }
}

/** Windows refuses this while any program has the file open, even one that would let it be written. */
async function renameOver(draft: string, target: string, existing?: Stats): Promise<boolean> {
  try {
    await retrying(HELD, () => rename(draft, target));
    return true;
  } catch (error) {
    if (existing && hasCode(error, ...HELD)) return false;
    throw error;
  }
}

/** Only root may give a file away. Some shared drives refuse both calls, so neither is made without need. */
async function takeOwnerAndMode(draft: FileHandle, { uid, gid, mode }: Stats): Promise<boolean> {
  const made = await draft.stat();
  try {
    if (made.uid !== uid || made.gid !== gid) await draft.chown(uid, gid);
    if (made.mode !== mode) await draft.chmod(mode & PERMISSION_BITS);
    return true;
  } catch {
    return false;
  }
}

/** This is not atomic, so a copy of the earlier contents is on the disk for as long as it lasts. */
async function rewriteInPlace(target: string, contents: Contents): Promise<void> {
  const earlier = await readFile(target);
  const backup = await writeBackup(target, earlier);
  let isWhole = true;
  try {
    const handle = await retrying(['EBUSY'], () => open(target, 'r+'));
    try {
      await overwrite(handle, typeof contents === 'string' ? Buffer.from(contents) : contents);
    } catch (error) {
      await overwrite(handle, earlier).catch(() => (isWhole = false));
      throw isWhole ? error : new HalfWrittenError(error, backup);
    } finally {
      await handle.close().catch(() => {});
    }
  } finally {
    if (isWhole) await discard(backup);
  }
}

/** It shortens the file last, so that putting the earlier contents back needs no new room. */
async function overwrite(handle: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;)
    done += (await handle.write(bytes, done, bytes.length - done, done)).bytesWritten;
  await handle.truncate(bytes.length);
  await handle.sync();
}

/** Beside the file if the folder allows, and under a name that opens as the file would. */
async function writeBackup(target: string, bytes: Uint8Array): Promise<string> {
  const extension = extname(target);
  const name = `${basename(target, extension)}.backup-${randomUUID().slice(0, 8)}${extension}`;
  const writeIn = async (folder: string): Promise<string> => {
    const backup = join(folder, name);
    const handle = await open(backup, 'wx', 0o600);
    try {
      await overwrite(handle, bytes).finally(() => handle.close());
    } catch (error) {
      await discard(backup);
      throw error;
    }
    return backup;
  };
  return writeIn(dirname(target)).catch((error: unknown) => {
    if (!hasCode(error, ...DENIED)) throw error;
    return writeIn(tmpdir());
  });
}
