/** Verdicts that once misled. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { dot } from '../../engine/linalg/vector';
import { Random } from '../../engine/statistics/random';
import { factorReturns } from '../../engine/testing/random-problems';
import { BALANCED_FUND, fundPrices } from '../testing/funds';
import { json, returnsFile, scratch } from '../testing/run';

const FUNDS = scratch('funds.csv', fundPrices());
const STOCKS = returnsFile('stocks.csv', factorReturns(new Random(2), 480, 6));
const table = (name, ...weights) =>
  scratch(
    name,
    `Asset,Weight\n${weights.map((weight, i) => `A${i},${weight}%`).join('\n')}\nCash,${weights.reduce((rest, weight) => rest - weight, 100)}%`,
  );
const EVEN = ['--holdings', table('even.csv', 15, 15, 20, 15, 20, 15)];
const TILTED = [
  '--benchmark',
  scratch('tilted.csv', 'Asset,Weight\nA0,30%\nA1,25%\nA2,15%\nA3,10%\nA4,10%\nA5,10%'),
];
const LEAST = ['--long-only', '--target', 'none', '--errors', 'none', '--trade-cost-bps', '10'];
const BALANCED = ['--holdings', scratch('balanced.csv', BALANCED_FUND)];

async function judged(file, ...flags) {
  const {
    portfolios: [lead, current],
    finding,
  } = await json('estimate', file, ...LEAST, '--rules', 'mvo,current', ...flags);
  return { ...lead.trading, lead, current, overall: finding };
}

async function pageOne(...flags) {
  await json(
    'report',
    STOCKS,
    ...LEAST,
    '--length',
    'brief',
    '--sections',
    'settings',
    '--out',
    scratch('report.html'),
    ...flags,
  );
  return /<section class="front">.*?<\/section>/s.exec(readFileSync(scratch('report.html'), 'utf8'))[0];
}

it('does not call selling everything for bills worth trading, and gives the return forgone', async () => {
  const { gain, finding, cost, lead, current } = await judged(FUNDS, ...BALANCED);
  expect(gain.lower).toBeGreaterThan(cost);
  expect(gain.verdict).toBe('not worth trading');
  const [{ means }] = (await json('estimate', FUNDS, '--means', 'risk', '--rules', 'equal')).portfolios;
  const forgone = 252 * (dot(means, current.weights) - dot(means, lead.trading.weightsAfter));
  expect(gain.ifReturnsGoWithRisk.returnForgone).toBeCloseTo(forgone, 10);
  // With equal returns, what the orders leave uninvested is given no credit for its calm.
  const uninvested = lead.trading.weightsAfter.reduce((left, weight) => left - weight, 1);
  const calm = 0.4 * Math.sqrt(252) * current.volatility * uninvested;
  expect(gain.ifReturnsGoWithRisk.estimate).toBeCloseTo(gain.estimate - forgone + calm, 10);
  expect(finding).toContain(`forgoes ${(100 * forgone).toFixed(2)}% of return`);
});

it('calls least risk worth trading where it pays either way', async () => {
  const { gain } = await judged(
    FUNDS,
    '--assets',
    'LARGE,LONG,GOLD',
    '--holdings',
    scratch('one.csv', 'Asset,Weight\nLARGE,100%'),
  );
  expect(gain.verdict).toBe('worth trading');
});

it('cannot judge a gain that rests on history’s means, and says what would settle it', async () => {
  const { gain, finding } = await judged(STOCKS, ...EVEN, '--target', 'max-sharpe');
  expect(gain.verdict).toBe('cannot be judged');
  expect(finding).toMatch(/cannot be judged.*Expected returns of your own would settle it/);
});

it('calls a gain clear under assumed returns only if it stands on risk alone', async () => {
  const verdictOf = async (goal) =>
    (await judged(FUNDS, ...BALANCED, '--means', 'risk', '--target', goal)).gain.verdict;
  expect([await verdictOf('same-risk'), await verdictOf('same-return')]).toEqual([
    'may be worth trading',
    'worth trading',
  ]);
});

it('judges tracking error when that is the goal', async () => {
  const { gain, finding, current } = await judged(STOCKS, ...EVEN, ...TILTED, '--relative');
  expect(gain.estimate).toBeCloseTo(0.4 * Math.sqrt(12) * current.trackingError, 8);
  expect(gain.verdict).toBe('worth trading');
  expect(finding).toMatch(/Tracking error falls from [\d.]+% to 0.0%/);
});

it.each([
  ['Tracking error at most 1%', ...TILTED, '--max-tracking-error', '1%'],
  ['At most 3 holdings', '--max-holdings', '3'],
])('puts a breach of “%s” first, and then never says not to trade', async (limit, ...flags) => {
  const { finding, overall } = await judged(STOCKS, ...EVEN, ...flags);
  for (const text of [finding, overall]) expect(text.indexOf(`The holdings break “${limit}”`)).toBe(0);
  const page = await pageOne(...EVEN, ...flags);
  expect(page).toContain(`<span>The holdings break “${limit}”`);
  expect(page).not.toContain('not worth trading');
});

it('gives the volatility that holdings of mostly cash really have', async () => {
  const { gain, finding, current } = await judged(STOCKS, '--holdings', table('cash.csv', 5, 5));
  expect(finding).toContain(
    `Volatility rises from ${(100 * Math.sqrt(12) * current.volatility).toFixed(1)}% to`,
  );
  expect(gain.verdict).toBe('cannot be judged');
});

it('keeps on page one the caution that a yardstick breaks the mandate, however little room there is', async () => {
  const crowding = [
    '--title',
    'T'.repeat(200),
    '--author',
    'A'.repeat(200),
    '--firm',
    'F'.repeat(200),
    '--paper',
    'Letter',
  ];
  const page = await pageOne(
    '--holdings',
    table('one.csv', 50, 10, 10, 10, 10, 10),
    '--rules',
    'hrp',
    '--max-weight',
    '18%',
    '--do-not-sell',
    'A0',
    ...crowding,
  );
  expect(/<div class="cautions">.*/s.exec(page)[0]).toMatch(
    /HRP is a yardstick.*breaks “Do not sell” and “Each weight at most 18%”/,
  );
});

it('says in a backtest’s headline that windows were unsolved, and claims no significance', async () => {
  const flags = [
    '--window',
    '120',
    '--long-only',
    '--target',
    'volatility:8.8%',
    '--assets',
    'LARGE,LONG,GOLD',
    '--rules',
    'equal,mvo',
  ];
  // The first window holds the crash.
  const lines = fundPrices().split('\n');
  const { finding, rules, rebalances } = await json(
    'backtest',
    scratch('late.csv', [lines[0], ...lines.slice(190)].join('\n')),
    ...flags,
  );
  const { failures } = rules[1];
  expect(failures.length).toBeLessThan(rebalances);
  expect(finding).toContain(
    `no fair test: MVO had ${failures.length} of ${rebalances} windows unsolved, and began in cash`,
  );
  expect(finding).not.toContain('noise');
});

it('says in that headline that today’s benchmark weights are hindsight', async () => {
  const { finding } = await json(
    'backtest',
    STOCKS,
    '--long-only',
    '--target',
    'none',
    '--rules',
    'mvo,equal',
    '--relative',
    ...TILTED,
  );
  expect(finding).toContain('today’s benchmark weights throughout, which is hindsight');
});
