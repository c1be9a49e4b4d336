import { Gunzip, unzipSync } from 'fflate';
import { InputError } from '../../engine/input-error';
import type { SourceFile } from '../contract';
import { enforceLimit } from '../limits';

const DATA_FILE = /\.(?:csv|tsv|txt|tab|dat|prn|xls[xmb]?|ods|gz)$/i;
const CLUTTER = /(?:^|\/)(?:__MACOSX\/|\.|~\$|read_?me|licen[cs]e)/i;
/** Small enough that one piece cannot unpack to much more than the limit allows for. */
const GZIP_PIECE = 1 << 15;

export const startsWith = (bytes: Uint8Array, ...signature: number[]): boolean =>
  signature.every((byte, index) => bytes[index] === byte);

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x50, 0x4b) && bytes[2] <= 7;
export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x1f, 0x8b);

/** Reports a library's failure on a file as a fault of that file. */
export function unlessDamaged<Result>(name: string, attempt: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${name} cannot be opened: it is damaged, incomplete or protected by a password. Download or save it again.`,
    );
  }
}

/** The paths in a ZIP file and their unpacked size, which is checked. Nothing is unpacked. */
export function listZip({ name, bytes }: SourceFile): { paths: string[]; size: number } {
  const paths: string[] = [];
  let size = 0;
  unlessDamaged(name, () =>
    unzipSync(bytes, {
      filter(entry) {
        paths.push(entry.name);
        size += entry.originalSize;
        return false;
      },
    }),
  );
  enforceLimit('unpackedBytes', size, name);
  return { paths, size };
}

export function unzipDataFiles({ name, bytes }: SourceFile): SourceFile[] {
  const entries = unlessDamaged(name, () =>
    unzipSync(bytes, { filter: (entry) => DATA_FILE.test(entry.name) && !CLUTTER.test(entry.name) }),
  );
  const files = Object.entries(entries).map(([path, bytes]) => ({
    name: path.replace(/^.*[/\\]/, ''),
    bytes,
  }));
  if (files.length === 0)
    throw new InputError(`${name} holds no CSV, text or Excel file. Choose a file of data.`);
  return files;
}

export function gunzip({ name, bytes }: SourceFile): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((piece) => {
    size += piece.length;
    enforceLimit('unpackedBytes', size, name);
    pieces.push(piece);
  });
  let sizeBeforeMember = 0;
  stream.onmember = () => (sizeBeforeMember = size);
  unlessDamaged(name, () => {
    for (let start = 0; start < bytes.length; start += GZIP_PIECE) {
      stream.push(bytes.subarray(start, start + GZIP_PIECE), start + GZIP_PIECE >= bytes.length);
    }
    // The library accepts a stream that was cut short, but a whole one ends with its size.
    const statedSize = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
    if (statedSize !== size - sizeBeforeMember) throw new RangeError('The size does not match.');
  });
  const whole = new Uint8Array(size);
  pieces.reduce((offset, piece) => (whole.set(piece, offset), offset + piece.length), 0);
  return whole;
}
