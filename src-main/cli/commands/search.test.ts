import { describe, expect, it } from 'vitest';
import { Random } from '../../engine/statistics/random';
import { factorReturns } from '../../engine/testing/random-problems';
import { EXAMPLE, json, refusal, returnsFile, run, scratch } from '../testing/run';

const FILE = returnsFile('search.csv', factorReturns(new Random(7), 96, 9));
const MANDATE = [FILE, '--long-only', '--target', 'none', '--max-holdings', '3', '--min-position', '25%'];
const held = (weights) => weights.filter(Boolean);

function expectAllowed(weights) {
  expect(held(weights).length).toBeLessThanOrEqual(3);
  expect(Math.min(...held(weights))).toBeGreaterThanOrEqual(0.25);
}

describe('the search for holdings', () => {
  it.each(['elliptical', 'bootstrap'])(
    'gives its verdict, with %s intervals on the chosen holdings alone',
    async (errors) => {
      const flags = ['--rules', 'adaptive,mvo,equal', '--errors', errors, '--resamples', '50'];
      const { out, error } = await run(['estimate', ...MANDATE, ...flags, '--json']);
      const [adaptive, mvo, equal] = JSON.parse(out).portfolios;
      for (const { weights, search, lower, upper, binding } of [adaptive, mvo]) {
        expectAllowed(weights);
        expect(search).toEqual({ proved: true, gap: 0 });
        expect(upper.map(Boolean)).toEqual(weights.map(Boolean));
        expectAllowed(lower);
        expect(binding.filter(({ limit }) => limit !== 'Each position at least 25%')).toEqual([]);
      }
      expect(equal.search).toBeUndefined();
      expect(error).toContain('The holdings of Adaptive and MVO are proved the best');
      expect(error).toContain('The intervals take the chosen holdings as fixed');
      expect(error).toContain('shown for comparison, is not held to “At most 3 holdings”');
    },
  );

  it('compares the errors of two rules only if they hold the same assets', async () => {
    const sameness = new Set();
    for (const file of [FILE, EXAMPLE]) {
      const { portfolios, gain } = await json(
        'estimate',
        file,
        '--long-only',
        '--target',
        'none',
        '--max-holdings',
        '3',
        '--min-position',
        '10%',
      );
      const [adaptive, mvo] = portfolios.map(({ weights }) => String(weights.map(Boolean)));
      expect(gain !== null).toBe(adaptive === mvo);
      sameness.add(adaptive === mvo);
    }
    expect(sameness.size).toBe(2);
  });

  it('reads its limits from a file', async () => {
    const limits = scratch('search.json', '{ "longOnly": true, "maxHoldings": 3, "minPosition": "25%" }');
    const { portfolios } = await json('estimate', FILE, '--constraints', limits, '--rules', 'mvo');
    expectAllowed(portfolios[0].weights);
  });

  it('chooses in each window of a backtest what an estimate on that window would', async () => {
    const { rules } = await json(
      'backtest',
      ...MANDATE,
      '--rules',
      'mvo',
      '--window',
      '48',
      '--rebalance',
      'yearly',
    );
    expect(rules[0].weights).toHaveLength(4);
    rules[0].weights.forEach(expectAllowed);
    const last = await json('estimate', ...MANDATE, '--rules', 'mvo', '--from', '2003-01', '--to', '2006-12');
    expect(rules[0].weights[3]).toEqual(last.portfolios[0].weights);
  });

  it.each([
    [['--time-limit', '5'], /Give --max-holdings or --min-position/],
    [['--max-holdings', '2.5'], /--max-holdings cannot be "2.5": it must be a whole number/],
    [['--min-position', '5'], /--min-position cannot be "5"/],
    [['--max-holdings', '3', '--time-limit', '0'], /--time-limit cannot be "0"/],
    [['--max-holdings', '3', '--max-weight', '20%'], /Allow 5 holdings or more/],
  ])('refuses %j', async (flags, message) => {
    expect(await refusal('estimate', FILE, ...flags)).toMatch(message);
  });
});
