import { EventEmitter } from 'node:events';
import { utilityProcess } from 'electron';
import { expect, it, vi } from 'vitest';
import { createPool } from './utility-pool';

vi.mock('electron', () => ({ utilityProcess: { fork: vi.fn() } }));

it('fails the task, and not the app, when V8 reports a fatal error in a worker', async () => {
  const child = Object.assign(new EventEmitter(), { postMessage() {}, kill: () => true });
  vi.mocked(utilityProcess.fork).mockReturnValue(child);
  const task = createPool().run('renderHtml', {});
  child.emit('error', 'FatalError', 'the heap', '{}');
  child.emit('exit', 1);
  await expect(task).rejects.toMatchObject({
    failure: { kind: 'crashed', details: 'A worker stopped during renderHtml: FatalError at the heap' },
  });
});
