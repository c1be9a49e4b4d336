import { expect, it } from 'vitest';
import { cellValue } from '../format';
import { scenarioBlocks } from './comparison';
import { settingsSchema } from '../../shared/settings/schema';
import { differencesBetween } from './differences';

function scenario(settings, { held = { A: 0.6, B: 0.4 }, checksum = 'aaaaaa', periodsPerYear = 12 } = {}) {
  const figures = { cash: 0, expectedReturn: 0.001, volatility: 0.01, expectedShortfall: 0.02 };
  return {
    name: checksum,
    inputs: { sources: { files: [{ name: 'p.csv', checksum }] }, settings: settingsSchema.parse(settings) },
    result: {
      assets: Object.keys(held),
      periods: 60,
      periodsPerYear,
      firstDate: '2000-01',
      lastDate: '2004-12',
      target: null,
      lead: 'mvo',
      portfolios: [{ rule: 'mvo', weights: Object.values(held), ...figures }],
    },
  };
}

it('says only what differs, and never misses a change', () => {
  const between = (a, b) => differencesBetween(scenario(a), scenario(b));
  expect(between({}, { report: { title: 'Other' } })).toEqual([]);
  expect(
    between(
      { constraints: { longOnly: true, maxWeight: 0.3 } },
      { constraints: { longOnly: true, maxWeight: 0.2 } },
    ),
  ).toEqual([{ topic: 'Limits', sides: ['Each weight at most 30%', 'Each weight at most 20%'] }]);
  expect(between({ constraints: { longOnly: true } }, { constraints: { longOnly: true, gross: 1 } })).toEqual(
    [{ topic: 'Limits', sides: ['Long-only', 'The same, plus: Gross exposure at most 100%'] }],
  );
  const given = (B) => ({ expectations: { source: 'given', given: { A: 0.05, B } } });
  expect(between(given(0.06), given(0.07))).toEqual([{ topic: 'Given figures', sides: ['B 6%', 'B 7%'] }]);
  expect(between({}, { portfolio: { timeLimit: 5 } })).toEqual([
    { topic: 'Time for the search', sides: ['None', 'At most 5 s'] },
  ]);
  const yields = (A) => ({ constraints: { linear: [{ name: 'Yield', values: { A }, others: 0, min: 1 }] } });
  expect(between(yields(2), yields(3))).toEqual([
    { topic: 'Limits', sides: ['Yield of A 2', 'Yield of A 3'] },
  ]);
  expect(between({}, { portfolio: { blockLength: 5 } })).toHaveLength(1);
});

it('matches assets by name, and keeps shortfalls of different frequencies apart', () => {
  const other = { held: { C: 0.3, B: 0.7 }, checksum: 'bbbbbb', periodsPerYear: 52 };
  const [finding, { notes }, , figures, weights] = scenarioBlocks(scenario({}), scenario({}, other));
  expect(finding.text).toContain('from 1.2% to 5.2%');
  expect(finding.detail).toContain('60.0% of the portfolio');
  expect(notes[0].text).toContain('different data');
  expect(weights.rows.map((row) => row.slice(0, 3))).toEqual([
    ['A', 0.6, null],
    ['C', null, 0.3],
    ['B', 0.4, 0.7],
  ]);
  expect(figures.rows.slice(4, 6).map((row) => row.map(cellValue))).toEqual([
    ['Shortfall a month', 0.02, null, null],
    ['Shortfall a week', null, 0.02, null],
  ]);
});
