import { afterEach, expect, it, vi } from 'vitest';
import { EXAMPLE, run } from '../cli/testing/run';
import { requireMemory } from './memory';

afterEach(() => void vi.restoreAllMocks());

it('refuses what cannot fit, and counts a wide sample’s scatter by its periods', () => {
  const gigabyte = 2 ** 30;
  expect(() => requireMemory(5000, 5000, gigabyte)).toThrow(/at least 1,526 MB.*has 1,024 MB. Choose fewer/);
  expect(() => requireMemory(252, 5000, gigabyte)).not.toThrow();
});

it('refuses an estimate in a container that is too small for it', async () => {
  vi.spyOn(process, 'constrainedMemory').mockReturnValue(1000);
  const { code, error } = await run(['estimate', EXAMPLE]);
  expect([code, error]).toEqual([2, expect.stringContaining('12 assets over 360 periods need at least')]);
});
