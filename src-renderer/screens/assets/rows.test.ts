import { expect, it } from 'vitest';
import { AssetRegister } from '../../../src-main/shared/register/register';
import { settingsSchema } from '../../../src-main/shared/settings/schema';
import { COLUMNS } from './columns';
import { planPaste } from './paste';
import { applyEdits, departedAssets, forgetAssets, rowsOf } from './rows';

const universe = { knownAssets: ['A', 'B', 'C'], assets: ['A', 'B', 'C'] };

function edited(given, edits) {
  const settings = settingsSchema.parse(given);
  applyEdits(settings, edits, universe);
  return settingsSchema.parse(settings);
}

it('keeps a group’s limit while its members change, and drops an empty group that has none', () => {
  const groups = [
    { name: 'Tech', assets: ['A'], max: 0.3 },
    { name: 'Old', assets: ['B'] },
  ];
  const settings = edited({ constraints: { groups } }, { group: { A: null, B: 'tech; Europe' } });
  expect(settings.constraints.groups).toEqual([
    { name: 'Tech', assets: ['B'], max: 0.3 },
    { name: 'Europe', assets: ['B'] },
  ]);
  expect(rowsOf(settings, universe).map(({ group }) => group)).toEqual([null, 'Tech; Europe', null]);
});

it('opens a fixed weight into two bounds, and forgets an asset with none', () => {
  const assets = [
    { asset: 'A', equals: 0.2 },
    { asset: 'B', max: 0.5 },
  ];
  const { constraints } = edited({ constraints: { assets } }, { max: { A: 0.4, B: null, C: 0 } });
  expect(constraints.assets).toEqual([
    { asset: 'A', min: 0.2, max: 0.4 },
    { asset: 'C', max: 0 },
  ]);
});

it('finds and forgets assets that the data no longer have', () => {
  const constraints = {
    assets: [{ asset: 'Y', equals: 0.1 }],
    groups: [{ name: 'G', assets: ['A', 'Z'], max: 1 }],
  };
  const settings = settingsSchema.parse({ benchmark: { weights: { A: 0.9, X: 0.1 } }, constraints });
  expect(departedAssets(settings, universe)).toEqual(['X', 'Y', 'Z']);
  forgetAssets(settings, ['X', 'Y', 'Z'], universe);
  expect([departedAssets(settings, universe), settings.benchmark.weights]).toEqual([[], { A: 0.9 }]);
});

it('makes typed figures the source until the last is cleared', () => {
  const typed = edited({}, { expected: { A: 0 } });
  expect(typed.expectations).toMatchObject({ source: 'given', given: { A: 0 } });
  expect(edited(typed, { expected: { A: null } }).expectations.source).toBe('history');
});

it('pastes by name where there are names, and otherwise by position', () => {
  const plan = (text, key) =>
    planPaste(
      text,
      ['B', 'C'],
      COLUMNS.slice(COLUMNS.findIndex((column) => column.key === key)),
      new AssetRegister(universe.assets),
    );
  expect(plan('c\t7%\na\t6%', 'expected').kind).toBe('table');
  expect(plan('Apple\t7%\nBanana\t6%', 'expected').kind).toBe('table');
  expect(plan('7%\r\n', 'expected')).toEqual({ kind: 'value', text: '7%' });
  expect(plan('Forecast\n7\n6\n', 'expected').text).toBe('Asset\tExpected return (%)\r\nB\t7\r\nC\t6');
  expect(plan('A\nA', 'group').text).toBe('Asset\tGroup\r\nB\tA\r\nC\tA');
  expect(plan('n/a\n7\n6', 'expected').problem).toContain('3 rows');
  expect(plan('7\n6', 'history').problem).toContain('is calculated');
});

it('keeps the other holdings as they are when one is typed in another form', () => {
  const given = { holdings: { shares: { A: 10 }, prices: { A: 50 }, values: { B: 300 }, cash: 200 } };
  const cells = (settings) => rowsOf(settings, universe).map(({ value }) => value && Math.round(value));
  const weighed = edited(given, { held: { C: 0.1 } });
  expect(cells(weighed)).toEqual([500, 300, 100]);
  const counted = edited(weighed, { shares: { A: 4 } });
  expect([...cells(counted), Math.round(counted.holdings.cash)]).toEqual([200, 300, 100, 100]);
  expect(cells(edited(counted, { held: { A: null } }))).toEqual([null, 300, 100]);
  const block = { shares: { A: 2, B: null, C: null }, value: { A: 1, B: 70, C: null } };
  expect(cells(edited(counted, block))).toEqual([100, 70, null]);
});
