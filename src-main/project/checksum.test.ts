import { webcrypto } from 'node:crypto';
import { expect, it } from 'vitest';
import { sha256 } from './checksum';

it.each([0, 3, 2 ** 22, 2 ** 23 + 5])('agrees with Web Crypto on %i bytes', async (length) => {
  const bytes = new Uint8Array(length).map((_, i) => i % 251);
  const whole = await webcrypto.subtle.digest('SHA-256', bytes);
  expect(await sha256(bytes)).toBe(Buffer.from(whole).toString('hex'));
});
