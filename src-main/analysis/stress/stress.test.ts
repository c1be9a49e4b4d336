import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EXAMPLE, json, refusal, run } from '../../cli/testing/run';
import { worstEpisodes } from '../../engine/backtest/episodes';

const grown = (returns) => returns.reduce((wealth, value) => wealth * (1 + value), 1);

/** The worst return over any run of periods that are not `taken`. */
function worstRun(returns, taken = new Set()) {
  let worst = 0;
  for (let start = 0; start < returns.length; start++)
    for (let end = start; end < returns.length && !taken.has(end); end++)
      worst = Math.min(worst, grown(returns.slice(start, end + 1)) - 1);
  return worst;
}

it('finds the falls that trying every pair of dates finds, with no overlap', () => {
  const check = (percents) => {
    const returns = percents.map((value) => value / 100);
    const taken = new Set();
    const episodes = worstEpisodes(Float64Array.from(returns), 4);
    for (const { start, end } of episodes) {
      expect(grown(returns.slice(start, end)) - 1).toBeCloseTo(worstRun(returns, taken), 12);
      for (let t = start; t < end; t++) {
        expect(taken.has(t)).toBe(false);
        taken.add(t);
      }
    }
    if (episodes.length < 4) expect(worstRun(returns, taken)).toBe(0);
  };
  fc.assert(fc.property(fc.array(fc.integer({ min: -40, max: 40 }), { maxLength: 30, size: 'max' }), check), {
    seed: 1,
  });
});

it('gives each portfolio the total return of a plain loop, with cash at the risk-free rate', async () => {
  const data = [EXAMPLE, '--risk-free', '3%'];
  const { dates, returns, riskFree } = await json('inspect', ...data);
  const flags = ['--risk-free-asset', '--target', '2%', '--errors', 'none', '--stress', '2008-01:2009-06-30'];
  const { stress, portfolios } = await json('estimate', ...data, ...flags);
  expect(stress.map(({ kind }) => kind)).toEqual([...Array(5).fill('worst'), 'chosen']);
  expect(stress[5]).toMatchObject({ from: '2008-01', to: '2009-06', periods: 18 });
  for (const episode of stress) {
    const periods = [...dates.keys()].filter((t) => dates[t] >= episode.from && dates[t] <= episode.to);
    const held = [...portfolios, { weights: Array(12).fill(1 / 12), cash: 0 }];
    [...episode.portfolios, episode.average].forEach((outcome, k) => {
      const { weights, cash } = held[k];
      const track = periods.map((t) =>
        weights.reduce(
          (total, weight, i) => total + weight * (returns[t][i] + riskFree[t]),
          cash * riskFree[t],
        ),
      );
      expect(outcome.return).toBeCloseTo(grown(track) - 1, 8);
      expect(outcome.maxDrawdown).toBeCloseTo(-worstRun(track), 8);
    });
  }
});

it('warns of dates beyond the data, and refuses dates in the wrong order', async () => {
  const quick = ['estimate', EXAMPLE, '--rules', 'mvo', '--errors', 'none', '--stress'];
  const { out, error } = await run([...quick, '1987-10:1987-11,1995-01:1996-06,1996-01:1996-03']);
  expect(error).toContain('No return falls in 1987-10 to 1987-11');
  expect(error.match(/test of .* covers only part/g)).toEqual([
    'test of 1995-01 to 1996-06 covers only part',
  ]);
  expect(out).toMatch(/Chosen +1996-01 to 1996-06/);
  expect(await refusal(...quick, '2009-01:2008-01')).toContain('Swap them');
});
