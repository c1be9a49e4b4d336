import { afterEach, expect, it, vi } from 'vitest';
import { Pool } from './pool';
import { ThreadRunner } from './threads';

let now = 0;
vi.mock('./tasks', () => ({ performTask: async (_, { takes }) => void (now += takes) }));
afterEach(() => void vi.restoreAllMocks());

async function sharedOf(durations) {
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const inThread = vi.spyOn(Pool.prototype, 'run').mockResolvedValue(undefined);
  const runner = new ThreadRunner(2, 'worker', false);
  for (const [index, takes] of durations.entries())
    await runner.run('resample', { takes }, { parallel: true, left: durations.length - index });
  return inThread.mock.calls.length;
}

it.each([
  [25, 0],
  [100, 92],
])('of %i batches that take a tenth of a second each, it hands %i to threads', async (count, shared) => {
  expect(await sharedOf(Array(count).fill(100))).toBe(shared);
});

it('starts no thread for one slow batch among quick ones', async () => {
  expect(await sharedOf(Array(25).fill(100).with(9, 400))).toBe(0);
});
