import { createPinia, setActivePinia } from 'pinia';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { nextTick } from 'vue';
import { defaultSettings } from '@main/shared/settings/schema';
import { createJob } from './job';
import { useProject } from './project';
import { useResults } from './results';
import { useShell } from './shell';

/** A main process that answers only when a test tells it to. */
const host = vi.hoisted(() => {
  const state = { calls: [], progress: undefined };
  const call = (name) => (request) => new Promise((reply) => state.calls.push({ name, request, reply }));
  const bridge = new Proxy(
    {},
    { get: (_, name) => (name === 'onProgress' ? (listener) => (state.progress = listener) : call(name)) },
  );
  vi.stubGlobal('window', { spectrafolio: bridge });
  vi.stubGlobal('matchMedia', () => ({ matches: false, addEventListener() {} }));
  return state;
});

const callsTo = (name) => host.calls.filter((call) => call.name === name);
const settle = () => new Promise((resolve) => setTimeout(resolve));
const answer = (call, value) => (call.reply({ ok: true, value }), settle());
const projectOf = (name = 'a.csv') => ({
  sources: { files: [{ name, checksum: name, size: 1 }] },
  settings: defaultSettings(),
  runs: {},
});

beforeEach(() => {
  setActivePinia(createPinia());
  host.calls.length = 0;
});

describe('a job', () => {
  it('drops a late reply to an older request', async () => {
    const kept = [];
    const job = createJob('theory', (value) => kept.push(value));
    const runs = [job.run('old'), job.run('new')];
    const [older, newer] = callsTo('theory');
    await answer(newer, 2);
    await answer(older, 1);
    expect([job.value, job.busy, kept]).toEqual([2, false, [2]]);
    expect(await Promise.all(runs)).toEqual([undefined, { ok: true, value: 2 }]);
  });

  it('asks the host to cancel, keeps its last value, and can try again', async () => {
    const job = createJob('theory');
    void job.run('first');
    await answer(callsTo('theory')[0], 1);
    void job.run('second');
    host.progress('theory', { fraction: 0.5, stage: 'Half' });
    expect(job.progress.fraction).toBe(0.5);
    job.cancel();
    expect(callsTo('cancel').map(({ request }) => request)).toEqual(['theory']);
    callsTo('theory')[1].reply({ ok: false, failure: { kind: 'cancelled' } });
    await settle();
    host.progress('theory', { fraction: 0.9, stage: 'Late' });
    expect(job).toMatchObject({ busy: false, value: 1, progress: undefined, failure: { kind: 'cancelled' } });
    job.retry();
    expect([callsTo('theory')[2].request, job.busy, job.failure]).toEqual(['second', true, undefined]);
  });
});

describe('the project', () => {
  it('undoes and redoes edits, and knows when it is as saved', () => {
    const store = useProject();
    store.load(projectOf(), { name: 'a' });
    const trim = (value) => store.edit(({ portfolio }) => (portfolio.trim = value));
    const state = () => [store.settings.portfolio.trim, store.canUndo, store.canRedo, store.unsaved];
    for (const value of [0.1, 0.1, 0.2]) trim(value);
    store.undo();
    expect(state()).toEqual([0.1, true, true, true]);
    store.undo();
    expect(state()).toEqual([0.05, false, true, false]);
    store.redo();
    trim(0.3);
    expect(state()).toEqual([0.3, true, false, true]);
  });

  it('keeps nothing of an edit that the schema refuses, and no history across projects', () => {
    const store = useProject();
    expect(() => store.edit(({ portfolio }) => (portfolio.trim = 9))).toThrow();
    expect([store.settings.portfolio.trim, store.canUndo]).toEqual([0.05, false]);
    store.edit(({ portfolio }) => (portfolio.trim = 0.1));
    store.load(projectOf(), { name: 'a' });
    expect(store.canUndo).toBe(false);
  });
});

describe('results', () => {
  async function opened(screen) {
    const [store, results] = [useProject(), useResults()];
    store.load(projectOf(), { name: 'a' });
    useShell().screen = screen;
    await nextTick();
    return { store, results };
  }

  it('are asked for again only when a setting that they depend on changes, and only while shown', async () => {
    const { store } = await opened('portfolio');
    const counts = () => ['readData', 'weights'].map((name) => callsTo(name).length);
    const after = async (change) => (store.edit(change), await nextTick(), counts());
    expect(counts()).toEqual([1, 1]);
    expect(await after(({ report }) => (report.title = 'Other'))).toEqual([1, 1]);
    expect(await after(({ constraints }) => (constraints.maxWeight = 0.5))).toEqual([1, 2]);
    useShell().screen = 'data';
    expect(await after(({ data }) => (data.from = '2001-01'))).toEqual([2, 2]);
    useShell().screen = 'model';
    await nextTick();
    expect(counts()).toEqual([2, 3]);
  });

  it('show the weights at once, and never beside the intervals of other settings', async () => {
    const { store, results } = await opened('portfolio');
    expect(callsTo('estimate')).toEqual([]);
    await answer(callsTo('weights')[0], 'weights');
    expect(results.estimate).toBe('weights');
    await answer(callsTo('estimate')[0], 'intervals');
    expect(results.estimate).toBe('intervals');
    store.edit(({ portfolio }) => (portfolio.seed = 2));
    await nextTick();
    expect([results.estimate, callsTo('weights').length]).toEqual(['weights', 1]);
    store.edit(({ portfolio }) => (portfolio.trim = 0.2));
    await answer(callsTo('estimate')[1], 'late intervals');
    await answer(callsTo('weights')[1], 'new weights');
    expect(results.estimate).toBe('new weights');
    expect(callsTo('estimate').at(-1).request.settings.portfolio.trim).toBe(0.2);
  });

  it('keep the old weights whole, with their intervals, until the new ones come', async () => {
    const { store, results } = await opened('portfolio');
    await answer(callsTo('weights')[0], 'weights');
    await answer(callsTo('estimate')[0], 'intervals');
    expect(results.estimate).toBe('intervals');
    store.edit(({ portfolio }) => (portfolio.trim = 0.2));
    await nextTick();
    expect(results.estimate).toBe('intervals');
    await answer(callsTo('weights')[1], 'new weights');
    expect(results.estimate).toBe('new weights');
  });

  it('show provisional intervals, and keep any through a change that cannot affect them', async () => {
    const { store, results } = await opened('portfolio');
    await answer(callsTo('weights')[0], 'weights');
    host.progress('estimate', { fraction: 0.1, stage: 'Resampling', provisional: 'provisional' });
    host.progress('estimate', { fraction: 0.2, stage: 'Resampling' });
    expect(results.estimate).toBe('provisional');
    await answer(callsTo('estimate')[0], 'intervals');
    expect(results.estimate).toBe('intervals');
    store.edit(({ holdings }) => (holdings.weights = { A: 1 }));
    await nextTick();
    await answer(callsTo('weights')[1], 'weights beside holdings');
    expect(results.estimate).toBe('intervals');
    await answer(callsTo('estimate')[1], 'intervals beside holdings');
    expect(results.estimate).toBe('intervals beside holdings');
  });

  it('mark a backtest out of date when its fits would change, and current again on undo', async () => {
    const { store, results } = await opened('backtest');
    void results.jobs.backtestRun.run(store.inputs);
    await answer(callsTo('runBacktest')[0], { inputs: store.inputs, windows: [] });
    store.edit(({ backtest }) => (backtest.costBps = 10));
    expect(results.backtestIsCurrent).toBe(true);
    store.edit(({ constraints }) => (constraints.maxWeight = 0.5));
    expect(results.backtestIsCurrent).toBe(false);
    store.undo();
    expect(results.backtestIsCurrent).toBe(true);
  });

  it('of one project never reach the next', async () => {
    const { store, results } = await opened('backtest');
    void results.jobs.backtestRun.run(store.inputs);
    const { inputs } = store;
    store.load(projectOf('b.csv'), { name: 'b' });
    await answer(callsTo('runBacktest')[0], { inputs, windows: [] });
    expect(callsTo('cancel').map(({ request }) => request)).toContain('runBacktest');
    expect([store.runs, results.jobs.backtestRun.value]).toEqual([{}, undefined]);
  });
});
