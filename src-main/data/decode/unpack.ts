import CRC32 from 'crc-32';
import { Gunzip } from 'fflate';
import { InputError } from '../../engine/input-error';
import type { SourceFile } from '../contract';
import { enforceLimit } from '../limits';

/** Small enough that one piece cannot unpack to much more than the limit allows for. */
const GZIP_PIECE = 1 << 15;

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

/** Each member of a GZ file ends with the checksum and the size of its contents. */
export function gunzip({ name, bytes }: SourceFile): Uint8Array {
  const pieces: Uint8Array[] = [];
  const trailers = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [size, memberSize, checksum] = [0, 0, 0];
  const stream = new Gunzip((piece) => {
    enforceLimit('unpackedBytes', (size += piece.length), name);
    memberSize += piece.length;
    checksum = CRC32.buf(piece, checksum);
    pieces.push(piece);
  });
  const endMember = (end: number): void => {
    if (trailers.getInt32(end - 8, true) !== checksum || trailers.getUint32(end - 4, true) !== memberSize)
      throw new RangeError('The checksum or the size does not match.');
    memberSize = checksum = 0;
  };
  stream.onmember = endMember;
  unlessDamaged(name, () => {
    for (let start = 0; start < bytes.length; start += GZIP_PIECE) {
      stream.push(bytes.subarray(start, start + GZIP_PIECE), start + GZIP_PIECE >= bytes.length);
    }
    endMember(bytes.length);
  });
  const whole = new Uint8Array(size);
  pieces.reduce((offset, piece) => (whole.set(piece, offset), offset + piece.length), 0);
  return whole;
}
