import { afterEach, expect, it, vi } from 'vitest';
import { Pool } from './pool';
import { ThreadRunner } from './threads';

let now = 0;
vi.mock('./tasks', () => ({ performTask: async (_, { takes }) => void (now += takes) }));
afterEach(() => void vi.restoreAllMocks());

it.each([
  [25, 0],
  [100, 92],
])('of %i batches that take a tenth of a second each, it hands %i to threads', async (count, shared) => {
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const inThread = vi.spyOn(Pool.prototype, 'run').mockResolvedValue(undefined);
  const runner = new ThreadRunner(2, 'worker', false);
  for (let left = count; left > 0; left--)
    await runner.run('resample', { takes: 100 }, { parallel: true, left });
  expect(inThread).toHaveBeenCalledTimes(shared);
});
