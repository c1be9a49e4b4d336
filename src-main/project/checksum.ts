import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';

/** A few milliseconds' work. */
const PIECE_BYTES = 2 ** 22;

/** In pieces, so that a large file does not stall the main process. Web Crypto would first copy it whole. */
export async function sha256(bytes: Uint8Array): Promise<string> {
  const hash = createHash('sha256');
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    if (start > 0) await setImmediate();
    hash.update(bytes.subarray(start, start + PIECE_BYTES));
  }
  return hash.digest('hex');
}
