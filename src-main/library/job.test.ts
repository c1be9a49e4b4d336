import { expect, it, vi } from 'vitest';
import { ThreadRunner } from '../workers/threads';
import { withSession } from './job';

vi.mock('node:os', async (original) => ({
  ...(await original()),
  cpus: () => Array(64),
  availableParallelism: () => 3,
}));
vi.mock('../workers/threads');

it('has a thread for each core that the process may use, not for each in the machine', async () => {
  await withSession({ workerFile: 'worker' }, async () => {});
  expect(vi.mocked(ThreadRunner).mock.calls).toEqual([[3, 'worker', false]]);
});
