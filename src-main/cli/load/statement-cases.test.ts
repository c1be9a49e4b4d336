import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectNear } from '../../engine/testing/problems';
import { inRepository, json, refusal, run, scratch } from '../testing/run';

const fixture = (path) => inRepository(`src-main/data/fixtures/${path}`);
const listed = JSON.parse(readFileSync(fixture('statements/cases.json'), 'utf8'));
const CASES = listed.cases ?? listed;
const argsOf = (name) =>
  CASES.find((own) => own.name === name).args.map((word) =>
    word.startsWith(`${name}/`) ? fixture(`statements/${word}`) : word,
  );

function expectFigures(found, wanted = {}) {
  expectNear(
    Object.keys(wanted).map((name) => found[name]),
    Object.values(wanted),
    1e-9,
  );
}

function expectRight(result, right) {
  if (right.assets) {
    expect([result.assets, result.dates.length]).toEqual([right.assets, right.periods]);
    return expectNear(
      [...result.returns[0], ...result.returns.at(-1)],
      [...right.firstReturn, ...right.lastReturn],
      1e-12,
    );
  }
  const [{ trades, trading, weights, means }] = result.portfolios;
  const byAsset = (figures) => Object.fromEntries(result.assets.map((asset, at) => [asset, figures[at]]));
  if (right.benchmarkWeights) return expectFigures(byAsset(weights), right.benchmarkWeights);
  if (right.annualMeans)
    return expectFigures(byAsset(means.map((mean) => mean * result.periodsPerYear)), right.annualMeans);
  const byTrade = (figure) => Object.fromEntries(trades.map((trade) => [trade.asset, figure(trade)]));
  expectNear([trading.value, trading.cashBefore * trading.value], [right.value, right.cash], 1e-6);
  expectFigures(
    byTrade(({ from }) => from),
    { ...right.weights, ...right.weightsWithNoHistory },
  );
  expectFigures(
    byTrade(({ price }) => price),
    right.prices,
  );
  expectFigures(
    byTrade(({ from, price }) => (from * trading.value) / price),
    right.sharesHeld,
  );
}

const ASKED = {
  'currency-suffix-only': [
    ['--holdings-rates', 'USD=1,CZK=0.05,EUR=1.25'],
    { value: 15_500, cash: 0, prices: { MIRT: 120, 'VLTA.PR': 45, 'RHEN.DE': 100 } },
  ],
  'means-row-per-currency': [['--means-prefer', 'USD']],
};

it.each(CASES)('$name', async ({ name, right }) => {
  const [answer = [], answered = right] = ASKED[name] ?? [];
  if (name in ASKED)
    expect(await refusal(...argsOf(name))).toMatch(new RegExp(`${right.orAsksAbout}[^]*${answer[0]}`));
  expectRight(await json(...argsOf(name), ...answer), answered);
});

const PRICES = fixture('brokers/prices.csv');
const estimate = (data, holdings) => [
  'estimate',
  data,
  '--holdings',
  holdings,
  '--rules',
  'equal',
  '--errors',
  'none',
];

it.each([
  ['schwab', 15_000, 2680],
  ['merrill', 14_500, 2420],
  ['comdirect', 12_080, 0],
  ['boursobank', 12_080, 0],
  ['commsec', 12_080, 0],
  ['avanza', 12_080, 0, '--holdings-currency', 'SEK'],
  ['wealthsimple', 14_000, 700, '--holdings-rates', 'CAD=1,USD=1.4'],
])('the layout of %s', async (broker, value, cash, ...answer) => {
  const args = estimate(PRICES, fixture(`brokers/${broker}.csv`));
  if (answer.length > 0) expect(await refusal(...args)).toContain(answer[0]);
  expectRight(await json(...args, ...answer), {
    value,
    cash,
    sharesHeld: { ALDR: 100, CEDR: 40 },
    prices: { ALDR: 52.1 },
  });
});

describe('corrections', () => {
  const statement = (name, tin) =>
    scratch(
      name,
      `Symbol,Shares,Price,Value\nALDR,10,50,500\nBRCH,10,30,300\nTin,,,${tin}\nPledged,,,120\nTotal,,,${800 + tin}`,
    );
  const FLAGS = ['--holdings-row-roles', 'Tin=cash,Pledged=skip'];

  it('are offered with the difference, and remembered for the next file of the same layout', async () => {
    const [may, project] = [estimate(PRICES, statement('may.csv', 200)), scratch('held.spectrafolio')];
    expect(await refusal(...may)).toMatch(
      /1,120.00, which is 120.00 more than the 1,000.00 of "Total" \(row 6\)[^]*--holdings-row-roles "Pledged=skip"/,
    );
    expectRight(await json(...may, ...FLAGS, '--out', project), { value: 1000, cash: 200 });
    const june = await json(...estimate(project, statement('june.csv', 450)));
    expectRight(june, { value: 1250, cash: 450 });
    expect(june.notes.join()).toContain('remembers');
    const other = scratch('other.csv', 'Asset,Value\nALDR,500\nTin,70');
    expectRight(await json(...estimate(project, other)), { value: 570, cash: 0 });
  });

  it('must name something, and be well written', async () => {
    const args = estimate(PRICES, statement('may.csv', 200));
    expect(await refusal(...args, '--holdings-row-roles', 'Tim=cash')).toContain('no row "Tim"');
    expect(await refusal(...args, '--holdings-column-roles', 'Worth=value')).toContain('no column "Worth"');
    expect(await refusal(...args, '--holdings-row-roles', 'Tin=money')).toContain(
      'holding, lot, cash, total or skip',
    );
    expect(await refusal(...args, '--holdings-rates', 'EUR=RATE')).toContain('--holdings-rates cannot be');
  });

  it('can be made from what inspect shows, even while the total is wrong', async () => {
    const args = ['inspect', PRICES, '--holdings', statement('may.csv', 200)];
    const { out, error } = await run(args);
    expect(out).toMatch(/#5 +Pledged +Holding +120.00[^]*Shares +Shares/);
    expect(error).toContain('120.00 more');
    const { holdings } = await json(...args, ...FLAGS);
    expect(holdings.rows.map(({ role }) => role)).toEqual(['holding', 'holding', 'cash', 'skip', 'total']);
  });
});
