import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createLibrary } from '../../library/library';
import { unpackProject } from '../../project/project-file';
import { keyOf } from '../../shared/settings/keys';
import { EXAMPLE, inRepository, json, refusal, scratch } from '../testing/run';

const library = createLibrary(inRepository('dist/worker.cjs'));
const QUICK = ['--rules', 'mvo', '--target', 'none', '--errors', 'none'];

/** The example's first columns under other names. */
function pricesOf(...names: string[]) {
  const rows = readFileSync(EXAMPLE, 'utf8').trim().split(/\r?\n/).slice(3);
  const lines = rows.map((row) =>
    row
      .split(',')
      .slice(0, names.length + 1)
      .join(),
  );
  return scratch(`${names.join('_')}.csv`, [['Date', ...names].join(), ...lines].join('\n'));
}
const PRICES = pricesOf('BRK-B', 'BRK-A', 'GOOG', 'SPY');
const NAMES = scratch(
  'names.csv',
  'Ticker,Fund Name,ISIN,Currency,Type\nBRK.B,Berkshire B,US0000000025,USD,Share\nGOOG,Alphabet,US0000000033,USD,Share\nQQQ,Top 100 Fund;ETF,,,Fund',
);

const withoutNotes = (answer) => ({ ...answer, notes: undefined });
const heldIn = ({ assets, portfolios: [{ trades }] }) => {
  const held = trades.filter(({ from }) => from > 0).map(({ asset }) => asset);
  return {
    inUse: assets.filter((asset) => held.includes(asset)),
    others: held.filter((asset) => !assets.includes(asset)),
  };
};
const withHoldings = (prices, table, ...rest) => [
  'estimate',
  prices,
  ...rest,
  '--holdings',
  scratch('held.csv', table),
  ...QUICK,
];

/** Every place that names an asset, as arguments of the command. */
function places(name: string): Record<string, () => string[]> {
  const holdings = () => [
    '--holdings',
    scratch('h.csv', `Symbol,Value\n${name},50\nBRK-A,10\nGOOG,10\nSPY,30`),
  ];
  const plain = () => ['--holdings', scratch('p.csv', 'Symbol,Value\nBRK-B,25\nBRK-A,25\nGOOG,25\nSPY,25')];
  const benchmark = (own = name) => ['--benchmark', scratch('b.csv', `Asset,Weight\n${own},60%\nSPY,40%`)];
  const limits = (own) => ['--constraints', scratch('limits.json', JSON.stringify(own))];
  const best = ['--target', 'max-sharpe'];
  return {
    assets: () => ['--assets', `${name},GOOG`],
    holdings,
    sell: () => [...holdings(), '--assets', 'GOOG,SPY', '--sell', name],
    doNotSell: () => [...plain(), '--do-not-sell', name],
    doNotBuy: () => [...plain(), '--do-not-buy', name],
    means: () => [
      ...best,
      '--means',
      scratch('m.csv', `Asset,Return\n${name},9%\nBRK-A,5%\nGOOG,6%\nSPY,4%`),
    ],
    benchmark,
    series: () => ['--benchmark-returns', name],
    sentence: () => [...best, '--views', scratch('v.txt', `${name} beats SPY by 3%`)],
    view: () => [
      ...best,
      '--views',
      scratch('v.json', JSON.stringify([{ assets: { [name]: 1 }, return: 0.1 }])),
    ],
    limit: () => limits({ assets: [{ asset: name, equals: 0.4 }] }),
    group: () => limits({ groups: [{ name: 'G', assets: [name, 'SPY'], equals: 0.3 }] }),
    linear: () => limits({ linear: [{ name: 'L', values: { [name]: 2 }, others: 0, equals: 0.5 }] }),
    beta: () => limits({ betas: [{ series: name, equals: 0.5 }] }),
    active: () => [...benchmark('BRK-B'), ...limits({ activeAssets: [{ asset: name, equals: 0.1 }] })],
    attributes: () => {
      scratch('a.csv', `Asset,Sector\n${name},Money\nGOOG,Web`);
      return limits({ attributes: 'a.csv', groups: [{ name: 'Money', equals: 0.3 }] });
    },
  };
}

it.each([
  ['brk/b un', []],
  ['Omaha', ['--alias', 'omaha=brk.b']],
  ['US0000000025', [NAMES]],
])('takes %j for BRK-B in every flag, table, view and limit', async (name, extra) => {
  for (const [place, flags] of Object.entries(places(name))) {
    const odd = await json('estimate', PRICES, ...extra, ...QUICK, ...flags());
    const exact = await json('estimate', PRICES, ...QUICK, ...places('BRK-B')[place]());
    expect(withoutNotes(odd), place).toEqual(withoutNotes(exact));
    expect(odd.notes.join(), place).toContain(`"${name}" as BRK-B`);
    expect(exact.notes.join(), place).not.toContain(' as BRK-B');
  }
});

it('takes an odd spelling in the settings of the library, and in a backtest', async () => {
  const request = (name, aliases = {}) => ({
    files: [PRICES],
    settings: {
      register: { aliases },
      data: { assets: [name, 'GOOG', 'SPY'] },
      portfolio: { rules: ['mvo'], target: 'max-sharpe', errors: 'none' },
      backtest: { rules: ['mvo'], rebalance: 'yearly' },
      holdings: {
        shares: { [name]: 90, SPY: 500 },
        prices: { [name]: 4, SPY: 3 },
        lots: { [name]: 7 },
        costs: { [name]: 30 },
      },
      benchmark: { weights: { [name]: 0.5, SPY: 0.5 } },
      expectations: {
        source: 'given',
        given: { [name]: 0.09, GOOG: 0.05, SPY: 0.04 },
        views: [{ assets: { [name]: 1 }, return: 0.1 }],
      },
      constraints: { longOnly: true, doNotSell: [name], assets: [{ asset: name, max: 0.7 }] },
    },
  });
  for (const job of [library.estimate, library.backtest]) {
    const exact = withoutNotes(await job(request('BRK-B')));
    expect(withoutNotes(await job(request('brk.b')))).toEqual(exact);
    expect(withoutNotes(await job(request('Omaha', { Omaha: 'BRK-B' })))).toEqual(exact);
  }
});

it('asks when two assets fit a name, or two listings fit an asset', async () => {
  const listed = pricesOf('VOD.L', 'VOD.DE', 'SPY');
  const table = 'Symbol,Value\nVOD,10\nSPY,10';
  for (const args of [
    withHoldings(listed, table),
    ['estimate', listed, '--assets', 'VOD,SPY'],
    ['backtest', listed, '--do-not-buy', 'VOD'],
  ])
    expect(await refusal(...args)).toMatch(/"VOD" could be VOD.L or VOD.DE.*--alias/);
  expect(heldIn(await json(...withHoldings(listed, table, '--alias', 'VOD=VOD.DE'))).inUse).toEqual([
    'VOD.DE',
    'SPY',
  ]);
  expect(heldIn(await json(...withHoldings(listed, table, '--alias', 'VOD='))).others).toEqual(['VOD']);

  const [bare, both] = [pricesOf('VOD', 'SPY'), 'Symbol,Value\nVOD.L,10\nVOD.DE,20\nSPY,10'];
  expect(await refusal(...withHoldings(bare, both))).toContain('"VOD.L" and "VOD.DE" could each be VOD');
  const answered = await json(...withHoldings(bare, both, '--alias', 'VOD.L=VOD', '--sell', 'vod gy'));
  expect(answered.notes.join()).toContain('To be sold: VOD.DE (50%');
  expect((await json(...withHoldings(bare, 'Symbol,Value\nVOD.L,10\nSPY,10'))).notes.join()).toContain(
    'check that the listing is the same',
  );
});

it('goes by the ISIN in a row, and never by a description that another class shares', async () => {
  const read = async (rows) =>
    heldIn(await json(...withHoldings(PRICES, `Symbol,Name,ISIN,Value\nSPY,,,10\n${rows}`, NAMES)));
  expect(await read('BRYN,B,US0000000025,10\n,Alphabet,,10')).toEqual({
    inUse: ['BRK-B', 'GOOG', 'SPY'],
    others: [],
  });
  expect(await read('GOOGL,Alphabet,,10\nBRKB.MX,B,MX0000000017,10')).toEqual({
    inUse: ['SPY'],
    others: ['GOOGL', 'BRKB.MX'],
  });
  const named = await json(...withHoldings(PRICES, 'Fund,Value\nAlphabet,1\nBerkshire B,1', NAMES));
  expect(heldIn(named).inUse).toEqual(['BRK-B', 'GOOG']);
});

it('does not take a line of cash for a fund of that name', async () => {
  const { notes } = await json(
    ...withHoldings(pricesOf('CASH.TO', 'XIU.TO'), 'Symbol,Value\nXIU,10\nCash,5'),
  );
  expect(notes.join()).toContain('read "Cash" as cash');
});

it('keeps aliases and descriptions in the project, where they affect no result', async () => {
  const [first, second] = [scratch('first.spectrafolio'), scratch('second.spectrafolio')];
  const open = async (path) =>
    (await unpackProject({ file: { name: 'p.spectrafolio', bytes: readFileSync(path) } })).project;
  const described = await json('estimate', NAMES, PRICES, ...QUICK, '--alias', 'Omaha=BRK-B', '--out', first);
  expect(withoutNotes(described)).toEqual(withoutNotes(await json('estimate', PRICES, ...QUICK)));
  await json('estimate', first, '--alias', 'Web=GOOG', '--assets', 'Omaha,Web', '--out', second);
  const project = await open(second);
  expect(project.settings.data.assets).toEqual(['BRK-B', 'GOOG']);
  expect(project.settings.register).toEqual({
    aliases: { Omaha: 'BRK-B', Web: 'GOOG' },
    details: {
      'BRK-B': { description: 'Berkshire B', isin: 'US0000000025', currency: 'USD' },
      GOOG: { description: 'Alphabet', isin: 'US0000000033', currency: 'USD' },
    },
  });
  const bare = { ...project, settings: { ...project.settings, register: { aliases: {}, details: {} } } };
  for (const result of ['data', 'estimate', 'backtest'] as const)
    expect(keyOf(result, project)).toBe(keyOf(result, bare));
});

it.each([
  ['Omaha', 'Write NAME=ASSET'],
  ['Omaha=BRK-C', 'There is no asset named "BRK-C"'],
  ['GOOG=SPY', 'an exact name wins'],
  ['a=SPY,A=GOOG', 'has A twice'],
])('refuses --alias %s', async (aliases, words) => {
  expect(await refusal('inspect', PRICES, '--alias', aliases)).toContain(words);
});
