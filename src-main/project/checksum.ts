import { webcrypto } from 'node:crypto';

/** Hashed off the calling thread, so a large file does not stall the main process. */
export async function sha256(bytes: Uint8Array): Promise<string> {
  return Buffer.from(await webcrypto.subtle.digest('SHA-256', bytes)).toString('hex');
}
