import type { SourceFile } from '../data/contract';
import { InputError } from '../engine/input-error';
import type { FileRef } from '../shared/analysis-inputs';

/** The bytes of the files that have been opened, by checksum. */
export class FileStore {
  private readonly contents = new Map<string, Uint8Array>();

  constructor(private readonly sha256: (bytes: Uint8Array) => Promise<string>) {}

  async add({ name, bytes }: SourceFile): Promise<FileRef> {
    const checksum = await this.sha256(bytes);
    if (!this.contents.has(checksum)) this.contents.set(checksum, bytes);
    return { name, checksum, size: bytes.length };
  }

  get({ name, checksum }: FileRef): SourceFile {
    const bytes = this.contents.get(checksum);
    if (!bytes) throw new InputError(`${name} is no longer open. Open it again.`);
    return { name, bytes };
  }

  keepOnly(files: FileRef[]): void {
    const kept = new Set(files.map(({ checksum }) => checksum));
    for (const checksum of this.contents.keys()) if (!kept.has(checksum)) this.contents.delete(checksum);
  }
}
