import { describe, expect, it } from 'vitest';
import { dot, sum } from '../../engine/linalg/vector';
import { Random } from '../../engine/statistics/random';
import { expectRelative } from '../../engine/testing/problems';
import { factorReturns } from '../../engine/testing/random-problems';
import { hasSharedData, sharedPath } from '../../engine/testing/shared-data';
import { EXAMPLE, json, returnsFile, run, scratch } from '../testing/run';

const limitsFile = (limits) => ['--constraints', scratch('limits.json', JSON.stringify(limits))];
const endsOf = ({ assets, portfolios }, asset) =>
  portfolios.map(({ lower, upper }) => [lower[assets.indexOf(asset)], upper[assets.indexOf(asset)]]);
const printedRatio = ({ portfolios }) => {
  const [adaptive, mvo] = portfolios.map(({ standardErrors }) => dot(standardErrors, standardErrors));
  return adaptive / mvo;
};

describe('on simulated returns', () => {
  it.each([['elliptical'], ['model-free'], ['auto'], ['bootstrap', '--resamples', '60']])(
    'the gain is that of the %s errors as printed, and the text and the JSON say the same',
    async (...errors) => {
      const flags = ['estimate', EXAMPLE, '--long-only', '--errors', ...errors];
      const [result, { out, error }] = [await json(...flags), await run(flags)];
      expectRelative(result.gain.varianceRatio, printedRatio(result), 1e-12);
      expect(result.gain.errors).toBe(result.portfolios[0].errors);
      for (const text of [result.finding, result.findingDetail, ...result.notes])
        expect(out + error).toContain(text);
    },
  );

  it('automatic intervals say which they are, and none gives the same weights alone', async () => {
    const [auto, none] = [
      await json('estimate', EXAMPLE, '--errors', 'auto'),
      await json('estimate', EXAMPLE, '--errors', 'none'),
    ];
    expect(auto.notes.filter((note) => note.startsWith('The intervals'))).toEqual([
      expect.stringContaining(auto.portfolios[0].errors),
    ]);
    expect(none.gain).toBeNull();
    none.portfolios.forEach((portfolio, k) =>
      expect(portfolio).toMatchObject({
        weights: auto.portfolios[k].weights,
        errors: 'none',
        standardErrors: null,
        lower: null,
        upper: null,
      }),
    );
    expect((await run(['estimate', EXAMPLE, '--errors', 'none'])).out).not.toMatch(
      /NaN|undefined|Std\. error/,
    );
  });

  it('one cause gives one warning', async () => {
    const { portfolios } = await json('estimate', EXAMPLE, '--rules', 'mvo', '--errors', 'none');
    const nearTop = String(12 * 0.97 * Math.max(...portfolios[0].means));
    const { notes } = await json(
      'estimate',
      EXAMPLE,
      '--long-only',
      '--target',
      nearTop,
      '--rules',
      'adaptive,mvo,cvar:0.9,equal,hrp',
      '--resamples',
      '50',
    );
    expect(notes.filter((note) => note.includes('out of reach'))).toHaveLength(1);
    expect(notes.filter((note) => note.includes('for comparison'))).toEqual([
      expect.stringMatching(/Equal weight and .* do not meet “Target return”/),
    ]);
  });

  it('the finding blames the sample means only when they are the cause', async () => {
    const file = returnsFile('noisy.csv', factorReturns(new Random(1), 120, 6));
    const findingAt = async (target) => (await json('estimate', file, '--target', target)).finding;
    expect(await findingAt('30%')).toContain('noise in the sample means');
    expect(await findingAt('none')).not.toContain('sample means');
  });

  it('a point more on a given figure moves the weights as solving with it does', async () => {
    const table = (first) =>
      scratch('means.csv', ['Asset,Return', `A0,${first}%`, 'A1,6%', 'A2,7%', 'A3,8%'].join('\n'));
    const file = returnsFile('four.csv', factorReturns(new Random(1), 120, 4));
    const at = (first) => json('estimate', file, '--means', table(first), '--target', 'max-sharpe');
    const [base, raised] = [await at(5), await at(6)];
    expectRelative(
      base.sensitivity.find(({ asset }) => asset === 'A0').weights,
      raised.portfolios[0].weights,
      1e-6,
    );
    expect(base.notes.join()).toContain('take your expected returns as true');
  });
});

describe.skipIf(!hasSharedData)('on real returns', () => {
  const industries = [
    sharedPath('data/30_Industry_Portfolios.csv'),
    '--from',
    '2006-01',
    '--risk-free',
    sharedPath('data/F-F_Research_Data_Factors.csv'),
  ];
  const funds = sharedPath('data/us-sector-funds-daily.csv');

  it('long-only sector funds get the intervals that refits give', async () => {
    // Those of 1,000 refits of MVO by an independent implementation.
    const refits = { XLK: [0, 0.24], XLP: [0.14, 0.8], XLRE: [0, 0.09] };
    const result = await json('estimate', funds, '--long-only');
    for (const [asset, ends] of Object.entries(refits))
      endsOf(result, asset)[1].forEach((end, k) => expect(Math.abs(end - ends[k]), asset).toBeLessThan(0.05));
  });

  it('an industry that refits almost never hold has almost no interval', async () => {
    for (const [, upper] of endsOf(await json('estimate', ...industries, '--long-only'), 'Books'))
      expect(upper).toBeLessThan(0.04);
  });

  it('every resample meets an average target under a cap', async () => {
    const { portfolios, notes } = await json(
      'estimate',
      ...industries,
      '--long-only',
      '--max-weight',
      '5%',
      '--errors',
      'bootstrap',
      '--resamples',
      '100',
    );
    expect(portfolios.map(({ errors }) => errors)).toEqual(['bootstrap', 'bootstrap']);
    expect(notes.join()).not.toMatch(/out of reach|could not be solved/);
  });

  it('a limit on beta is said to favour MVO, and the rule’s own beta steadies it', async () => {
    const flags = [
      'estimate',
      ...industries,
      '--target',
      'none',
      ...limitsFile({ longOnly: true, betas: [{ series: 'Mkt-RF', equals: 1 }] }),
    ];
    const [usual, own] = [await json(...flags), await json(...flags, '--own-beta')];
    expect(usual.gain.varianceRatio).toBeGreaterThan(5);
    expect(usual.finding).toMatch(/no gain over MVO.* times MVO’s/);
    expect(usual.notes.join()).toMatch(/favours the variance rules.*--own-beta/);
    expect(own.gain.varianceRatio).toBeLessThan(usual.gain.varianceRatio / 2);
    expect(own.portfolios[1].weights).toEqual(usual.portfolios[1].weights);
  });

  it('intervals stay within a gross limit at the end of the attainable range', async () => {
    const limits = limitsFile({
      gross: 1.3,
      groups: [{ name: 'Pair', assets: ['Books', 'Txtls'], min: 0.25 }],
    });
    const { portfolios } = await json('estimate', ...industries, ...limits, '--target', '17.3461%');
    for (const { lower, upper } of portfolios) {
      expect(Math.min(...lower)).toBeGreaterThanOrEqual(-0.15 - 1e-7);
      expect(Math.max(...upper)).toBeLessThanOrEqual(1.15 + 1e-7);
    }
  });

  it('a vertex of MVO is not said to fix the weights', async () => {
    const result = await json(
      'estimate',
      ...industries,
      '--long-only',
      '--max-weight',
      '5%',
      '--target',
      'none',
    );
    expect(result.finding).not.toContain('fix the weights');
    expectRelative(result.gain.varianceRatio, printedRatio(result), 1e-12);
    for (const { standardErrors } of result.portfolios) expect(sum(standardErrors)).toBeGreaterThan(0.05);
  });
});
