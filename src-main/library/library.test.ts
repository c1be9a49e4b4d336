import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { EXAMPLE, inRepository, json, scratch } from '../cli/testing/run';
import { expectNear } from '../engine/testing/problems';
import { createLibrary } from './library';

const { inspect, estimate, backtest, simulate, report } = createLibrary(inRepository('dist/worker.cjs'));
const files = [EXAMPLE];

it('gives what the command prints', async () => {
  const settings = { portfolio: { target: 'rate', targetRate: 0.05 }, constraints: { longOnly: true } };
  const flags = [EXAMPLE, '--target', '5%', '--long-only'];
  expect(await inspect({ files })).toEqual(await json('inspect', EXAMPLE));
  expect(await estimate({ files, settings })).toEqual(await json('estimate', ...flags));
  expect(await backtest({ files, settings, workers: 2 })).toEqual(await json('backtest', ...flags));
  expect(await simulate({ settings: { lab: { replications: 4, laws: ['t6'] } } })).toEqual(
    await json('simulate', '--replications', '4', '--law', 't6'),
  );
  const out = scratch('library.html');
  expect((await report({ files, out, settings: { report: { sections: [], title: 'Mine' } } })).out).toBe(out);
  expect(readFileSync(out, 'utf8')).toContain('Mine');
});

it('takes bytes, or arrays of returns or prices, in place of a path', async () => {
  const expected = await estimate({ files });
  const { assets, dates, returns } = await inspect({ files });
  expect(
    await estimate({ files: [{ name: 'simulated-example.csv', bytes: readFileSync(EXAMPLE) }] }),
  ).toEqual(expected);
  const level = assets.map(() => 100);
  const prices = [[...level], ...returns.map((row) => row.map((value, i) => (level[i] *= 1 + value)))];
  const monthly = { data: { read: { periodsPerYear: 12 } } };
  for (const request of [
    { assets, dates, returns },
    { assets, returns: returns.map((row) => Float64Array.from(row)), settings: monthly },
    { assets, prices, settings: monthly },
  ]) {
    const found = await estimate(request);
    expect([found.assets, found.periods]).toEqual([assets, expected.periods]);
    expectNear(found.portfolios[0].weights, expected.portfolios[0].weights, 1e-7);
  }
});

it('lays settings over those of a project', async () => {
  const project = scratch('library.spectrafolio');
  await json('estimate', EXAMPLE, '--long-only', '--out', project);
  expect(await estimate({ files: [project], settings: { constraints: { maxWeight: 0.3 } } })).toEqual(
    await json('estimate', EXAMPLE, '--long-only', '--max-weight', '30%'),
  );
});

it.each([
  [{}, /no data/],
  [{ files, returns: [[1, 2]] }, /only one of/],
  [{ returns: [[0.1, 0.2], [0.1]] }, /Row 1 has 1 values for 2 assets/],
  [{ returns: [[0.1, 0.2]], dates: [] }, /0 dates for 1 rows/],
  [{ files, settings: { portfolio: { trim: 2 } } }, /settings.portfolio.trim must be a number from/],
  [{ files, settings: { portfolio: { atLeast: 'yes' } } }, /atLeast must be of type boolean/],
  [{ files, settings: { portfolio: { rule: ['mvo'] } } }, /settings.portfolio.rule is not a setting/],
  [
    { files, settings: { data: { riskFree: { annualRate: 4 } } } },
    /annualRate must be a number from -0.5 to 1/,
  ],
  [{ files, workers: 0 }, /workers cannot be 0/],
])('names the fault in request %#', async (request, message) => {
  await expect(estimate(request)).rejects.toMatchObject({
    kind: 'input',
    message: expect.stringMatching(message),
  });
});

it('gives a failure its code', async () => {
  const settings = { portfolio: { target: 'rate', targetRate: 0.9 }, constraints: { longOnly: true } };
  await expect(estimate({ files, settings })).rejects.toMatchObject({
    name: 'SpectrafolioError',
    code: 'target-out-of-range',
  });
});

it('reports progress, and stops when aborted', async () => {
  const stop = new AbortController();
  const fractions = [];
  const onProgress = ({ fraction, stage }) => {
    if (/^Fitting/.test(stage) && fractions.push(fraction) === 2) stop.abort();
  };
  await expect(backtest({ files, onProgress, signal: stop.signal })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(fractions[1]).toBeGreaterThan(fractions[0]);
  expect(fractions.at(-1)).toBeLessThan(1);
});
