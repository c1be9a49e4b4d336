import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { inBatches } from '../analysis/runner';
import { Pool } from './pool';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function poolOf(size) {
  const workers = [];
  const pool = new Pool(size, ({ takesBatches, onMessage, onExit }) => {
    const worker = {
      takesBatches,
      sent: [],
      killed: false,
      exit: onExit,
      finish: (value) => onMessage({ outcome: { ok: true, value } }),
    };
    workers.push(worker);
    return { send: (message) => worker.sent.push(message), kill: () => (worker.killed = true) };
  });
  return { pool, workers };
}
const kindOf = (task) => task.catch(({ failure }) => failure.kind);

it("sends a large input once, and puts a single task ahead of a long job's batches", async () => {
  const { pool, workers } = poolOf(1);
  const dataset = { cacheKey: 'panel' };
  const tasks = [
    pool.run('a', { dataset }, { parallel: true }),
    pool.run('b', { dataset }, { parallel: true }),
    pool.run('slow', {}),
    pool.run('urgent', { dataset, n: 1 }),
  ];
  for (const value of [1, 2, 3]) workers[0].finish(value);
  workers[1].finish(4);
  expect(await Promise.all(tasks)).toEqual([1, 3, 4, 2]);
  expect(workers[0].sent.map(({ input, cached }) => [input, cached])).toEqual([
    [{ dataset }, {}],
    [{ n: 1 }, { dataset: 'panel' }],
    [{}, { dataset: 'panel' }],
  ]);
});

it('keeps one worker free of batches, so that a new request starts at once and cancelled batches may finish', async () => {
  const { pool, workers } = poolOf(2);
  pool.warm();
  const stop = new AbortController();
  const batches = [0, 1, 2].map(() => kindOf(pool.run('batch', {}, { parallel: true, signal: stop.signal })));
  stop.abort();
  void pool.run('weights', {});
  expect(workers.map(({ takesBatches, sent }) => [takesBatches, sent.map(({ name }) => name)])).toEqual([
    [false, ['weights']],
    [true, ['batch']],
    [true, ['batch']],
  ]);
  expect(await Promise.all(batches)).toEqual(['cancelled', 'cancelled', 'cancelled']);
  vi.advanceTimersByTime(1000);
  workers[1].finish('late');
  vi.runAllTimers();
  expect(workers.map(({ killed }) => killed)).toEqual([false, false, true]);
});

it('lets a task wait for the worker whose work it follows, holding up no other, unless that worker dies', () => {
  const { pool, workers } = poolOf(2);
  const sent = () => workers.map((worker) => worker.sent.map(({ name }) => name));
  const run = (name, follows) => void kindOf(pool.run(name, {}, { follows }));
  run('weights');
  workers[0].finish();
  run('forecast');
  run('intervals', 'weights');
  run('levels');
  expect(sent()).toEqual([['weights', 'forecast'], ['levels']]);
  workers[0].finish();
  run('describe', 'weights');
  workers[0].exit();
  expect(sent()).toEqual([['weights', 'forecast', 'intervals'], ['levels'], ['describe']]);
});

it('cancels at once, and kills the worker only if it does not finish soon', async () => {
  const { pool, workers } = poolOf(1);
  for (const finishes of [true, false]) {
    const stop = new AbortController();
    const task = kindOf(pool.run('slow', {}, { signal: stop.signal }));
    stop.abort();
    expect(await task).toBe('cancelled');
    if (finishes) workers[0].finish('late');
    vi.runAllTimers();
    expect(workers[0].killed).toBe(!finishes);
  }
});

it('reports a dead worker once, however often it exits, and carries on with a new one', async () => {
  const { pool, workers } = poolOf(1);
  const dataset = { cacheKey: 'panel' };
  const [first, second] = ['a', 'b'].map((name) => pool.run(name, { dataset }, { parallel: true }));
  workers[0].exit();
  workers[0].exit();
  workers[1].finish('done');
  expect([await kindOf(first), await second, workers.length, workers[1].sent[0].input]).toEqual([
    'crashed',
    'done',
    2,
    { dataset },
  ]);
});

it('gathers batches in their own order, and stops the rest at a failure', async () => {
  const accepted = [];
  const signals = [];
  const start = (index, { signal }) => {
    signals.push(signal);
    return new Promise((resolve, reject) =>
      setTimeout(() => (index === 5 ? reject(new Error('sixth')) : resolve(index)), 100 - 10 * index),
    );
  };
  const outcome = inBatches({ count: 1000, width: 2 }, start, (value) => void accepted.push(value)).catch(
    ({ message }) => message,
  );
  await vi.runAllTimersAsync();
  expect([await outcome, accepted, signals.length, signals.every(({ aborted }) => aborted)]).toEqual([
    'sixth',
    [0, 1, 2, 3, 4],
    9,
    true,
  ]);
});
