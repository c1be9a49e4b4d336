/** Remembers what has been read, so that no output replaces it. */
import { AsyncLocalStorage } from 'node:async_hooks';
import type { BigIntStats } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { SourceFile } from '../analysis/contract';
import type { FileRef } from '../shared/analysis-inputs';
import { sha256 } from './checksum';
import { isProjectName } from './referenced-files';

export interface Input {
  name: string;
  /** Set for a project file: its checksum when it was read. */
  projectVersion?: string;
}

/** Windows numbers files beyond the integers that a double holds. */
const statOf = (path: string): Promise<BigIntStats | undefined> =>
  stat(path, { bigint: true }).catch(() => undefined);

const realPathOf = (path: string): Promise<string> => realpath(path).catch(() => path);

/** A new file may be given a deleted one's number, and some shared drives give all files the same. */
function isSameFile(a: BigIntStats, b: BigIntStats): boolean {
  return a.dev === b.dev && a.ino === b.ino && a.size === b.size && a.mtimeNs === b.mtimeNs;
}

class Inputs {
  private readonly byPath = new Map<string, Input & { whenRead: BigIntStats }>();
  private readonly byChecksum = new Map<string, FileRef>();
  private readonly located = new WeakSet<Uint8Array>();

  async addFile(path: string, { name, bytes }: SourceFile, whenRead: BigIntStats): Promise<void> {
    const projectVersion = isProjectName(name) ? await sha256(bytes) : undefined;
    this.byPath.set(resolve(path), { name, projectVersion, whenRead });
    this.located.add(bytes);
  }

  /** A file that was dropped, passed as bytes or held in a project has no path, and is known by its contents. */
  addContents(bytes: Uint8Array, file: FileRef): void {
    if (!this.located.has(bytes)) this.byChecksum.set(file.checksum, file);
  }

  /** The inputs that `path` leads to, by whatever name or link. */
  async at(path: string): Promise<Input[]> {
    const target = await statOf(path);
    if (!target?.isFile()) return [];
    const place = await realPathOf(resolve(path));
    const matches = await Promise.all(
      [...this.byPath].map(async ([source, input]) => {
        const isTarget = [input.whenRead, await statOf(source)].some(
          (seen) => seen && isSameFile(seen, target),
        );
        return isTarget || (await realPathOf(source)) === place ? [input] : [];
      }),
    );
    const found = matches.flat();
    if (![...this.byChecksum.values()].some(({ size }) => BigInt(size) === target.size)) return found;
    const copy = this.byChecksum.get(await sha256(await readFile(path)));
    return copy ? [...found, copy] : found;
  }
}

const ofJob = new AsyncLocalStorage<Inputs>();
const ofProcess = new Inputs();

/** Those of the command or library call that is running. In the app, all that has been opened since it started. */
export function currentInputs(): Inputs {
  return ofJob.getStore() ?? ofProcess;
}

/** What one call reads does not bind the next. */
export function withOwnInputs<Value>(work: () => Promise<Value>): Promise<Value> {
  return ofJob.run(new Inputs(), work);
}
