/** The first answer. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { dot, sum } from '../../engine/linalg/vector';
import { Random } from '../../engine/statistics/random';
import { standardDeviation } from '../../engine/statistics/summary';
import { expectNear, expectRelative } from '../../engine/testing/problems';
import { factorReturns } from '../../engine/testing/random-problems';
import { hasSharedData, sharedPath } from '../../engine/testing/shared-data';
import { createLibrary } from '../../library/library';
import { BALANCED_FUND, fundPrices } from '../testing/funds';
import { inRepository, json, returnsFile, run, scratch } from '../testing/run';

const FUNDS = scratch('funds.csv', fundPrices());
const STOCKS = returnsFile('stocks.csv', factorReturns(new Random(2), 240, 8));
const holding = (text) => ['--holdings', scratch('held.csv', text)];
const QUICK = ['--suggest', '--errors', 'none'];

async function opening(file, ...flags) {
  const result = await json('estimate', file, ...QUICK, '--rules', 'adaptive,robust,equal', ...flags);
  const [lead, equal] = [result.lead, 'equal'].map((name) =>
    result.portfolios.find(({ rule }) => rule === name),
  );
  return { ...result, lead, equal };
}

function expectDiversified({ lead, equal }) {
  expect(lead.weights.filter((weight) => weight > 0.01).length).toBeGreaterThanOrEqual(4);
  expect(Math.max(...lead.weights)).toBeLessThanOrEqual(0.4 + 1e-9);
  expect(Math.abs(lead.volatility / equal.volatility - 1)).toBeLessThan(0.5);
}

const USUAL = ['--risk', 'robust', '--long-only', '--errors', 'none'];

describe('without holdings', () => {
  it.each([
    'BILLS,SHORT,BONDS,LONG,CREDIT,LARGE,BROAD,SMALL,ABROAD,PROPERTY,GOLD,ENERGY',
    'BILLS,BONDS,LARGE,GOLD',
    'BONDS,LARGE,SMALL,ABROAD,PROPERTY',
    'BILLS,SHORT,BONDS,LONG,CREDIT,LARGE',
  ])('opens %s on a diversified portfolio, and says why', async (assets) => {
    const found = await opening(FUNDS, '--assets', assets);
    expectDiversified(found);
    expect(found.notes.join()).toContain('Least risk would hold only the calmest');
  });

  it('opens assets of one kind on least risk', async () => {
    const plain = await json('estimate', STOCKS, ...USUAL, '--target', 'none');
    expect((await opening(STOCKS)).lead.weights).toEqual(plain.portfolios[0].weights);
  });

  it('gives the paper’s rule when asked for history as it is', async () => {
    const plain = await json('estimate', STOCKS, '--long-only', '--target', 'none', '--errors', 'none');
    expect((await opening(STOCKS, '--risk', 'history')).lead.weights).toEqual(plain.portfolios[0].weights);
  });

  it('names a stock whose price a bid has pinned, and does not lean on it', async () => {
    const random = new Random(1);
    const rows = Array.from({ length: 600 }, (_, t) => {
      const market = random.normal();
      const moves = Array.from(
        { length: 8 },
        (_, i) => (market + random.normal()) / (i === 0 && t >= 400 ? 1500 : 100),
      );
      return [new Date(Date.UTC(2010, 0, 1 + 7 * t)).toISOString().slice(0, 10), ...moves].join(',');
    });
    const file = scratch('bid.csv', ['Date,Bid,B,C,D,E,F,G,H', ...rows].join('\n'));
    const [robust, plain] = await Promise.all(
      ['robust', 'history'].map((risk) =>
        json('estimate', file, '--suggest', '--errors', 'none', '--risk', risk),
      ),
    );
    expect(robust.portfolios[0].weights[0]).toBeLessThan(0.2);
    expect(JSON.stringify(robust.notes)).toMatch(/vanished in Bid .*leaves those periods out/);
    expect(plain.portfolios[0].weights[0]).toBeGreaterThan(0.3);
    expect(JSON.stringify(plain.notes)).toMatch(/vanished in Bid .*take it for that/);
  });

  it('uses expected returns that are given', async () => {
    const means = scratch(
      'means.csv',
      `Asset,Return\n${[3, 4, 5, 6, 7, 8, 9, 10].map((figure, i) => `A${i},${figure}%`).join('\n')}`,
    );
    const { lead, equal } = await opening(STOCKS, '--means', means);
    expect(lead.means[7]).toBeCloseTo(0.1 / 12, 12);
    expect(lead.expectedReturn).toBeGreaterThan(equal.expectedReturn);
  });

  it('leaves alone whatever a flag or a setting chooses', async () => {
    const flags = ['--target', 'volatility:6%', '--max-weight', '50%', '--means', 'history'];
    const plain = await json('estimate', FUNDS, ...USUAL, ...flags);
    expect((await opening(FUNDS, ...flags)).lead.weights).toEqual(plain.portfolios[0].weights);
    const { portfolios } = await createLibrary(inRepository('dist/worker.cjs')).estimate({
      files: [FUNDS],
      suggest: true,
      settings: { portfolio: { errors: 'none' }, constraints: { maxWeight: 0.5 } },
    });
    expect(portfolios[0].weights).toEqual((await opening(FUNDS, '--max-weight', '50%')).lead.weights);
  });
});

describe('with holdings', () => {
  it.each([
    ['a balanced fund', BALANCED_FUND],
    ['one large holding', 'Asset,Weight\nLARGE,60%\nBONDS,40%'],
    ['much cash', 'Asset,Weight\nLARGE,30%\nBONDS,20%\nCash,50%'],
    ['a short', 'Asset,Weight\nLARGE,70%\nBONDS,40%\nENERGY,-10%'],
  ])('keeps the risk of %s, moves modestly, and finds no breach of its own limits', async (_, table) => {
    const { lead, review } = await opening(FUNDS, ...holding(table));
    expectRelative(lead.volatility, review.volatility, 1e-6);
    expect(lead.turnover).toBeLessThanOrEqual(0.2 + 1e-7);
    expect(Math.max(...lead.trades.map(({ from, to }) => to - from))).toBeLessThanOrEqual(0.05 + 1e-7);
    expect(lead.cash).toBeGreaterThanOrEqual(-1e-7);
    expect(review.breaches).toEqual([]);
    expect(lead.trading.gain.verdict).toBe('may be worth trading');
  });

  it('starts a chosen level of risk from what is invested, since the cash must be', async () => {
    const levelOf = async (table) => {
      const holdingsFile = scratch('level.csv', `Asset,Weight\n${table}`);
      const settings = {
        portfolio: { target: 'volatility', errors: 'none' },
        constraints: { maxWeight: 0.6 },
      };
      const data = { assets: ['LARGE', 'SMALL', 'GOLD'] };
      const { portfolios } = await createLibrary(inRepository('dist/worker.cjs')).estimate({
        files: [FUNDS],
        holdingsFile,
        suggest: true,
        settings: { ...settings, data },
      });
      return portfolios[0].volatility;
    };
    expectRelative(
      await levelOf('LARGE,6%\nSMALL,4%\nCash,90%'),
      await levelOf('LARGE,60%\nSMALL,40%'),
      1e-6,
    );
  });

  it('moves further when the user’s own limit needs it', async () => {
    const { lead } = await opening(FUNDS, ...holding(BALANCED_FUND), '--max-weight', '12%');
    expect(lead.turnover).toBeGreaterThan(0.4);
    expect(lead.trading.finding).toMatch(/^The holdings break “Each weight at most 12%”/);
  });
});

describe('the review', () => {
  const flags = ['--review', '--long-only', '--target', '90%'];

  it('needs no goal that can be met, and its figures follow from the returns', async () => {
    const { review, portfolios, finding } = await json(
      'estimate',
      FUNDS,
      ...flags,
      ...holding(BALANCED_FUND),
      '--max-weight',
      '35%',
    );
    const { returns, assets } = await json('inspect', FUNDS);
    const riskOf = (weights) => standardDeviation(Float64Array.from(returns, (row) => dot(row, weights)));
    const moved = (changes) => review.weights.map((weight, i) => weight + (changes[assets[i]] ?? 0));
    const marginals = assets.map(
      (asset) => (riskOf(moved({ [asset]: 1e-6 })) - riskOf(moved({ [asset]: -1e-6 }))) / 2e-6,
    );
    expectNear(
      review.impliedReturns,
      marginals.map((marginal) => (0.4 * marginal) / Math.sqrt(252)),
      1e-10,
    );
    expectNear(
      review.riskShares,
      marginals.map((marginal, i) => (marginal * review.weights[i]) / review.volatility),
      1e-7,
    );
    expect(sum(review.riskShares)).toBeCloseTo(1, 12);
    expect([portfolios.map(({ rule }) => rule), review.breaches]).toEqual([
      ['current'],
      ['Each weight at most 35%'],
    ]);
    expect(finding).toMatch(/^The holdings break .*LARGE is 38% of them/);

    const gainOf = (sell, buy, size) => {
      const weights = moved({ [sell]: -size, [buy]: size });
      return dot(weights, review.means) - (0.4 * riskOf(weights)) / Math.sqrt(252);
    };
    for (const { sell, buy, size, riskChange } of review.swaps)
      expect(riskOf(moved({ [sell]: -size, [buy]: size })) - review.volatility).toBeCloseTo(riskChange, 12);
    const every = assets
      .filter((_, i) => review.weights[i] > 0)
      .flatMap((sell) => assets.filter((buy) => buy !== sell).map((buy) => gainOf(sell, buy, 0.05)));
    const [{ sell, buy, size }] = review.swaps;
    expect(gainOf(sell, buy, size)).toBeCloseTo(Math.max(...every), 14);
  });

  it('offers no swap that a limit forbids', async () => {
    const swapsUnder = async (...more) =>
      (await json('estimate', FUNDS, ...flags, ...holding(BALANCED_FUND), ...more)).review.swaps;
    const [{ sell, buy }] = await swapsUnder();
    const others = await swapsUnder('--do-not-sell', sell, '--do-not-buy', buy);
    expect(others.length).toBeGreaterThan(0);
    expect(others.filter((swap) => swap.sell === sell || swap.buy === buy)).toEqual([]);
  });

  it('makes a report with no proposal', async () => {
    await json(
      'report',
      FUNDS,
      '--suggest',
      '--review',
      ...holding(BALANCED_FUND),
      '--out',
      scratch('review.html'),
    );
    const html = readFileSync(scratch('review.html'), 'utf8').split('<body>')[1];
    expect(html).toContain('The swaps that would help most');
    expect(html).not.toMatch(/Adaptive portfolio|The move to|NaN|undefined/);
  });
});

describe('the warnings', () => {
  const warningsOf = async (...flags) =>
    (await run(['estimate', FUNDS, '--errors', 'none', ...flags])).error
      .split('\n')
      .filter((line) => line.startsWith('Warning'))
      .join('\n');

  it('are only those that bear on this answer', async () => {
    expect(await warningsOf('--suggest')).toBe('');
    expect(await warningsOf('--long-only', '--target', 'none')).toMatch(/^Warning: Cash-like/);
    expect(await warningsOf('--assets', 'LARGE,BROAD,SMALL', '--target', 'none')).toContain(
      'near-duplicates',
    );
  });

  it('name a crash as such, and a slip in one series as an outlier', async () => {
    const lines = fundPrices().split('\n');
    lines[600] = lines[600].replace(/[\d.]+$/, (price) => 1.4 * price);
    const { notes } = await json('inspect', scratch('slip.csv', lines.join('\n')));
    expect(notes.find((note) => note.startsWith('Crisis days'))).toContain(lines[300].slice(0, 10));
    expect(notes.find((note) => note.startsWith('Outliers')).match(/\w+(?= on )/g)).toEqual([
      'ENERGY',
      'ENERGY',
    ]);
  });
});

it('calls a past return past, and excess only over a rate, which it offers', async () => {
  const flags = ['--long-only', '--target', 'none', '--errors', 'none'];
  const { out, error } = await run(['estimate', FUNDS, ...flags]);
  expect(out).toMatch(/portfolio\. Volatility next year: \d.*Past return a year/);
  expect(out).not.toMatch(/excess|should earn|Sharpe/);
  const offered = /could serve as one\. \((.*)\)/.exec(error)[1].split(' ');
  expect((await run(['estimate', FUNDS, ...flags, ...offered])).out).toContain('Past excess return');
  const [plain, excess] = [await json('inspect', FUNDS), await json('inspect', FUNDS, ...offered)];
  expect(excess.assets).toEqual(plain.assets.slice(1));
  expectNear(
    excess.returns.flat(),
    plain.returns.flatMap(([bills, ...others]) => others.map((own) => own - bills)),
    1e-14,
  );
});

it.skipIf(!hasSharedData)(
  'opens the 37 real funds on a diversified portfolio, with and without the balanced fund',
  async () => {
    const file = sharedPath('markets/us-37-funds-daily.csv');
    expectDiversified(await opening(file));
    expectDiversified(await opening(file, '--holdings', sharedPath('advice/balanced-fund.csv')));
  },
);
