/** fflate inflates, but does not give an entry's checksum or the bytes of its name, so the directory is read here. */
import CRC32 from 'crc-32';
import { inflateSync } from 'fflate';
import { InputError } from '../../engine/input-error';
import type { SourceFile } from '../contract';
import { enforceLimit } from '../limits';
import { unlessDamaged } from './unpack';

export interface ZipEntry {
  /** In no stated encoding. */
  path: Uint8Array;
  size: number;
  /** Verified against the checksum. */
  unpack(): Uint8Array;
}

const SIGNATURE = { entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const EXTRA = { zip64: 1, unicodePath: 0x7075 };
const METHOD = { stored: 0, deflated: 8 };
const IN_ZIP64 = 0xffffffff;

function insist(condition: boolean): void {
  if (!condition) throw new RangeError('The archive contradicts itself.');
}

class Archive {
  private readonly view: DataView;

  constructor(private readonly file: SourceFile) {
    this.view = new DataView(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
  }

  entries(): ZipEntry[] {
    const { count, start } = this.directory();
    const entries: ZipEntry[] = [];
    let at = start;
    while (this.long(at) === SIGNATURE.entry) {
      entries.push(this.entryAt(at));
      at += 46 + this.short(at + 28) + this.short(at + 30) + this.short(at + 32);
    }
    insist(entries.length === count);
    return entries;
  }

  private readonly short = (at: number): number => this.view.getUint16(at, true);
  private readonly long = (at: number): number => this.view.getUint32(at, true);
  private readonly huge = (at: number): number => Number(this.view.getBigUint64(at, true));
  private readonly part = (at: number, length: number): Uint8Array =>
    this.file.bytes.subarray(at, at + length);

  private directory(): { count: number; start: number } {
    let end = this.view.byteLength - 22;
    while (this.long(end) !== SIGNATURE.end) end--;
    if (end < 20 || this.long(end - 20) !== SIGNATURE.zip64Locator)
      return { count: this.short(end + 10), start: this.long(end + 16) };
    const record = this.huge(end - 12);
    return { count: this.huge(record + 32), start: this.huge(record + 48) };
  }

  /** Where the data of each of an entry's extra fields begin. */
  private extrasOf(at: number): Map<number, number> {
    const extras = new Map<number, number>();
    const first = at + 46 + this.short(at + 28);
    for (let field = first; field + 4 <= first + this.short(at + 30); field += 4 + this.short(field + 2))
      extras.set(this.short(field), field + 4);
    return extras;
  }

  private entryAt(at: number): ZipEntry {
    const extras = this.extrasOf(at);
    let wide = (extras.get(EXTRA.zip64) ?? Infinity) - 8;
    const [size, packedSize, local] = [24, 20, 42].map((field) =>
      this.long(at + field) === IN_ZIP64 ? this.huge((wide += 8)) : this.long(at + field),
    );
    const path = this.part(at + 46, this.short(at + 28));
    // No checksum covers a name, but it is written twice. Windows tools vary the slash between the two.
    const plainly = (name: Uint8Array): string => name.map((byte) => (byte === 0x5c ? 0x2f : byte)).join();
    insist(plainly(path) === plainly(this.part(local + 30, this.short(local + 26))));
    const packed = this.part(local + 30 + path.length + this.short(local + 28), packedSize);
    const unicode = extras.get(EXTRA.unicodePath);
    return {
      path: unicode === undefined ? path : this.part(unicode + 5, this.short(unicode - 2) - 5),
      size,
      unpack: () => unlessDamaged(this.file.name, () => this.unpack(at, packed, size)),
    };
  }

  private unpack(at: number, packed: Uint8Array, size: number): Uint8Array {
    const method = this.short(at + 10);
    const isEncrypted = this.short(at + 8) % 2 === 1;
    insist(!isEncrypted);
    if (method !== METHOD.stored && method !== METHOD.deflated) {
      throw new InputError(
        `${this.file.name} is damaged, or packed by a method other than Deflate. Unpack it first.`,
      );
    }
    const bytes = method === METHOD.stored ? packed : inflateSync(packed, { out: new Uint8Array(size) });
    insist(CRC32.buf(bytes) >>> 0 === this.long(at + 16));
    return bytes;
  }
}

export const unpackedSize = (entries: readonly ZipEntry[]): number =>
  entries.reduce((sum, { size }) => sum + size, 0);

/** The entries of a ZIP file, whose total size is checked. Nothing is unpacked. */
export function listZip(file: SourceFile): ZipEntry[] {
  const entries = unlessDamaged(file.name, () => new Archive(file).entries());
  enforceLimit('unpackedBytes', unpackedSize(entries), file.name);
  return entries;
}
