import fc from 'fast-check';
import { expect, it } from 'vitest';
import { settingsSchema } from '../settings/schema';
import { AssetRegister } from './register';
import { settleNames } from './settle';
import { matchNotes } from './words';

const registerOf = (all, aliases = {}, details = {}) => new AssetRegister(all, { aliases, details });

/** Each market as vendors write it, listed here apart from the product's tables. */
const VENUES = [
  [(s) => `${s} UW`, (s) => `${s} US Equity`, (s) => `${s}.O`, (s) => `NASDAQ:${s}`],
  [(s) => `${s}.L`, (s) => `${s} LN`, (s) => `LON:${s}`, (s) => `${s}:xlon`],
  [(s) => `${s}.NS`, (s) => `${s} IN Equity`, (s) => `NSE:${s}`],
];
const security = fc.record({
  // Few roots, so that classes and listings of one root often meet.
  root: fc.constantFrom('BRK', 'VOD', 'GOOG', 'GOOGL', 'TREE', 'M&M', '7203'),
  shareClass: fc.constantFrom('', 'A', 'B'),
  market: fc.nat(VENUES.length - 1),
});
const style = fc.record({
  mark: fc.constantFrom('-', '.', '/', ''),
  venue: fc.option(fc.nat(11), { nil: undefined, freq: 3 }),
  isLower: fc.boolean(),
  pad: fc.constantFrom('', ' '),
});

function spell({ root, shareClass, market }, { mark, venue, isLower, pad }) {
  const symbol = shareClass ? root + mark + shareClass : root;
  const text = venue === undefined ? symbol : VENUES[market][venue % VENUES[market].length](symbol);
  return pad + (isLower ? text.toLowerCase() : text) + pad;
}

it('finds a security in any spelling, never takes it for another, and asks when two fit', () => {
  const column = fc.tuple(security, style).map(([own, how]) => ({
    ...own,
    isBare: how.venue === undefined,
    name: spell(own, { ...how, isLower: false, pad: '' }),
  }));
  const columns = fc.uniqueArray(column, { selector: ({ name }) => name, minLength: 1, maxLength: 14 });
  const seen = { found: 0, asked: 0, none: 0 };
  fc.assert(
    fc.property(columns, security, style, (all, wanted, how) => {
      const names = all.map(({ name }) => name);
      const register = registerOf(names);
      for (const name of names) expect(register.match(name)).toBe(name);

      const text = spell(wanted, how);
      const { asset, candidates } = register.resolve(text);
      const found = candidates ?? (asset === undefined ? [] : [asset]);
      seen[asset ? 'found' : candidates ? 'asked' : 'none']++;
      expect(registerOf([...names].reverse()).match(text)).toBe(asset);

      const same = all.filter(
        ({ root, shareClass }) => root === wanted.root && shareClass === wanted.shareClass,
      );
      const possible = same.filter(
        (own) => how.venue === undefined || own.isBare || own.market === wanted.market,
      );
      expect(possible.map(({ name }) => name)).toEqual(expect.arrayContaining(found));

      const exact = names.find((name) => name.toLowerCase() === text.trim().toLowerCase());
      if (exact) return void expect(asset).toBe(exact);
      const certain = possible
        .filter((own) => how.venue === undefined || !own.isBare)
        .map(({ name }) => name);
      expect(found).toEqual(expect.arrayContaining(certain));
      if (names.length === 1 && possible.length === 1) expect(asset).toBe(names[0]);

      // An alias settles whatever is left, and moves no exact name.
      const aliased = registerOf(names, { [text]: names[0] });
      expect([text, ...names].map((name) => aliased.match(name))).toEqual([names[0], ...names]);
    }),
    { seed: 1, numRuns: 1500 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});

it.each([
  ['usequity', ['US Equity', 'EU Equity'], 'US Equity'],
  ['US_Equity', ['US Equity'], 'US Equity'],
  ['BRK B', ['BRK-A', 'BRK-B'], 'BRK-B'],
  ['BT/A LN', ['BT-A.L'], 'BT-A.L'],
  ['BP.', ['BP.L'], 'BP.L'],
  ['700 HK', ['0700.HK'], '0700.HK'],
  ['VOD LN', ['VOD', 'VOD.L'], 'VOD.L'],
  ['VOD US', ['VOD', 'VOD.L'], 'VOD'],
  ['vod', ['VOD', 'VOD.L'], 'VOD'],
  ['VOD.DE', ['VOD', 'VOD.L'], undefined],
  ['BA.L', ['BA', 'VOD.L'], undefined],
  ['BRK', ['BRK-B'], undefined],
  ['BRK.A', ['BRK-B', 'BRK'], undefined],
  ['GOOG', ['GOOGL'], undefined],
  ['GOOG.L', ['GOOGL'], undefined],
  ['000001.SS', ['000001.SZ'], undefined],
  ['Bonds US', ['Bonds'], undefined],
  ['Gilts 1-5', ['Gilts 15', 'Gilts 1.5'], undefined],
  ['-SPY', ['SPY'], undefined],
  ['constructor', ['SPY'], undefined],
  ['', ['SPY'], undefined],
])('takes %j among %j for %j', (name, all, asset) => {
  expect(registerOf(all).resolve(name)).toEqual(asset ? { name, asset, by: expect.any(String) } : { name });
});

it('matches an ISIN or a description that only one asset has', () => {
  const details = {
    GOOG: { description: 'Alphabet Inc.', isin: 'US0000000017' },
    GOOGL: { description: 'ALPHABET INC' },
    GLD: { description: 'Gold Shares' },
  };
  const register = registerOf(Object.keys(details), { Bullion: 'gold shares', 'GLD.L': '' }, details);
  const names = ['us0000000017', 'GOLD SHARES', 'bullion', 'GLD.L'];
  expect(names.map((name) => register.match(name))).toEqual(['GOOG', 'GLD', 'GLD', undefined]);
  expect(register.resolve('Alphabet Inc').candidates).toEqual(['GOOG', 'GOOGL']);
});

it('keeps two listings in one list apart, and joins two spellings of one', () => {
  const outcome = (all, names, aliases?) =>
    registerOf(all, aliases)
      .resolveAll(names)
      .map(({ asset, candidates }) => asset ?? candidates);
  expect(outcome(['VOD'], ['VOD.L', 'VOD'])).toEqual([undefined, 'VOD']);
  expect(outcome(['VOD.L'], ['VOD', 'VOD LN'])).toEqual([undefined, 'VOD.L']);
  expect(outcome(['VOD'], ['VOD.L', 'VOD.DE'])).toEqual([['VOD'], ['VOD']]);
  expect(outcome(['VOD'], ['VOD.L', 'VOD.DE'], { 'VOD.L': 'VOD' })).toEqual(['VOD', undefined]);
  expect(outcome(['BRK-B'], ['BRK.B', 'BRKB', 'BRK-B'])).toEqual(['BRK-B', 'BRK-B', 'BRK-B']);
});

it.each([
  [['BA', 'SPY'], ['BA.L'], 'warning'],
  [['BA.L', 'SPY'], ['BA', 'SPY'], 'warning'],
  [['BA.L', 'BP.L'], ['BA', 'BP'], 'info'],
  [['BA.L', 'SPY'], ['BA LN', 'SPY US'], 'info'],
])('among %j, notes the matches of %j as %s', (all, names, severity) => {
  expect(matchNotes('t.csv', registerOf(all).resolveAll(names))).toMatchObject([{ severity }]);
});

it('keeps the value of holdings that turn out to be one asset, and then changes nothing more', () => {
  const settled = (holdings) => {
    const settings = settingsSchema.parse({ holdings, register: { aliases: { FB: 'META' } } });
    settleNames(settings, { assets: ['META'], series: [] });
    const again = structuredClone(settings);
    settleNames(again, { assets: ['META'], series: [] });
    expect(again).toEqual(settings);
    const { shares, values, prices } = settings.holdings;
    return { shares, values, prices };
  };
  const prices = { META: 10 };
  expect(settled({ shares: { FB: 2, META: 3 }, prices })).toEqual({
    shares: { META: 5 },
    values: {},
    prices,
  });
  expect(settled({ shares: { FB: 2, META: 3 }, prices: { FB: 11, META: 10 } })).toEqual({
    shares: {},
    values: { META: 52 },
    prices,
  });
  expect(settled({ shares: { META: 3 }, values: { FB: 7 }, prices })).toEqual({
    shares: {},
    values: { META: 37 },
    prices,
  });
});
