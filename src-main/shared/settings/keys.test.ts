import { expect, it } from 'vitest';
import * as z from 'zod';
import { affecting, doesNotAffect } from './declare';
import { intervalsKey, keyOf, studyKey } from './keys';
import { boundsOf } from './paths';
import { settingsSchema } from './schema';

const RESULTS = [
  'data',
  'weights',
  'estimate',
  'frontier',
  'backtest',
  'comparison',
  'dataStudy',
  'paperStudy',
];
const inputs = (settings) => ({ sources: { files: [] }, settings: settingsSchema.parse(settings) });
const outdatedBy = (settings) =>
  RESULTS.filter((result) => keyOf(result, inputs(settings)) !== keyOf(result, inputs({})));

it('takes a field that declares nothing to affect every result', () => {
  const schema = z.object({
    part: z.object({ forgotten: z.number(), shown: doesNotAffect(['estimate'], z.number()) }).prefault({}),
  });
  expect(affecting('estimate', schema, { part: { forgotten: 1, shown: 2 } })).toEqual({
    part: { forgotten: 1 },
  });
  expect(affecting('backtest', schema, { part: { forgotten: 1, shown: 2 } })).toEqual({
    part: { forgotten: 1, shown: 2 },
  });
});

it.each([
  [{ data: { from: '2001-01' } }, RESULTS.slice(0, -1)],
  [{ constraints: { betas: [{ series: 'Market', max: 1 }] } }, RESULTS.slice(0, -1)],
  [{ constraints: { longOnly: true } }, RESULTS.slice(1, -1)],
  [{ portfolio: { target: 'rate' } }, RESULTS.slice(1, -1)],
  [{ portfolio: { targetRate: 0.01 } }, []],
  [{ portfolio: { resamples: 99 } }, ['estimate']],
  [{ portfolio: { seed: 2 } }, ['estimate', 'comparison', 'dataStudy', 'paperStudy']],
  [{ backtest: { window: 50 } }, ['backtest', 'comparison']],
  [{ backtest: { costBps: 5 } }, ['comparison']],
  [{ lab: { replications: 9 } }, ['dataStudy', 'paperStudy']],
  [{ report: { title: 'Other' } }, []],
])('%j outdates %j', (settings, results) => expect(outdatedBy(settings)).toEqual(results));

it('ties a study to the mandate only when it is on the user’s data', () => {
  const changes = (study) =>
    studyKey(inputs({ lab: { study } })) !== studyKey(inputs({ lab: { study }, constraints: { gross: 2 } }));
  expect([changes('my-data'), changes('custom')]).toEqual([true, false]);
});

it('reads bounds from the schema', () => {
  expect(boundsOf('data.riskFree.annualRate')).toEqual({ min: -0.5, max: 1, whole: false });
  expect(boundsOf('portfolio.blockLength')).toEqual({ min: 1, max: 100_000, whole: true });
});

it('lets the terms of trading outdate the orders alone, until costs are weighed', () => {
  const outdated = (weighCosts, change, backtest = {}) => {
    const held = { shares: { A: 1 }, prices: { A: 5 }, weighCosts };
    const [before, after] = [
      inputs({ holdings: held }),
      inputs({ holdings: { ...held, ...change }, backtest }),
    ];
    const results = RESULTS.filter((result) => keyOf(result, before) !== keyOf(result, after));
    return intervalsKey(before) === intervalsKey(after) ? results : [...results, 'intervals'];
  };
  expect(outdated(false, { lots: { A: 10 }, gainsTax: 0.2 })).toEqual(['weights', 'estimate']);
  expect(outdated(false, { costs: { A: 5 } })).toEqual(['weights', 'estimate', 'comparison']);
  expect(outdated(true, { costs: { A: 5 } })).toEqual([...RESULTS.slice(1, -1), 'intervals']);
  expect(outdated(true, {}, { costBps: 5 })).toEqual(['backtest', 'comparison']);
  expect(outdated(true, { minTrade: 9, prices: { A: 5, B: 7 } })).not.toContain('intervals');
});
