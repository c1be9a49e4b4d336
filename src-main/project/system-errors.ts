import { setTimeout } from 'node:timers/promises';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'that is a folder',
  ELOOP: 'its links lead round in a circle',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  ENAMETOOLONG: 'the name is too long',
};

/** About three seconds in all. */
const PAUSES_IN_MILLISECONDS = [25, 50, 100, 200, 400, 800, 1600];

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? '');
}

export function reasonFor(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return REASONS[code ?? ''] ?? message;
}

/** Windows, and its shared drives on any system, refuse a file for as long as a virus scanner or an indexer holds it. */
export async function retrying<Value>(codes: string[], attempt: () => Promise<Value>): Promise<Value> {
  for (const pause of PAUSES_IN_MILLISECONDS) {
    try {
      return await attempt();
    } catch (error) {
      if (!hasCode(error, ...codes)) throw error;
      await setTimeout(pause);
    }
  }
  return attempt();
}
