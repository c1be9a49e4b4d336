import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../engine/input-error';
import { scenarios, write } from './testing/random-files';
import { expectReturns, load } from './testing/requests';
import { DATES, RETURNS, csv, table, turn } from './testing/sample';

const seed = Number(process.env.FUZZ_SEED ?? 1);
const effort = Number(process.env.FUZZ_EFFORT ?? 1);

test('a random panel, written in a random shape and dialect, is read back', () =>
  fc.assert(
    fc.asyncProperty(scenarios, async (scenario) => {
      const { files, returns, dates } = write(scenario);
      const { panel } = await load(files);
      expect(panel).toMatchObject({
        assets: scenario.assets,
        dates,
        periodsPerYear: scenario.periodsPerYear,
      });
      expectReturns(panel, returns);
    }),
    { seed, numRuns: 300 * effort, endOnFailure: true },
  ));

test('an archive with a flipped bit is refused, or still gives the same panel', async () => {
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(scenarios, fc.constantFrom('gz', 'zip', 'xlsx'), async (drawn, container) => {
      const { files, returns, dates } = write({ ...drawn, container });
      const { bytes } = files[0];
      bytes[(drawn.flippedBit >> 3) % bytes.length] ^= 1 << (drawn.flippedBit % 8);
      const outcome = await load(files).catch((error) => error);
      if (outcome instanceof InputError) return void refused++;
      expect(outcome.panel).toMatchObject({ assets: drawn.assets, dates });
      expectReturns(outcome.panel, returns);
    }),
    { seed, numRuns: 150 * effort, endOnFailure: true },
  );
  expect(refused).toBeGreaterThan(75);
});

const scraps = fc.oneof(
  fc.constantFrom(
    ...DATES.slice(0, 6),
    '01/02/2023',
    '31/01/23',
    '202301',
    '2023',
    'Jan-23',
    '44957',
    '0000-00-00',
    '2999-12-31',
  ),
  fc.constantFrom(
    '',
    '',
    '0',
    '1',
    '-1',
    '1.5',
    '1,5',
    '1.234',
    '-99.99',
    '5%',
    '(2)',
    '$3',
    '1e308',
    '1e-320',
    'NA',
    '"',
  ),
  fc.constantFrom(
    'Date',
    'Year',
    'Month',
    'Ticker',
    'PERMNO',
    'Close',
    'RET',
    'RF',
    'A',
    'A Close',
    'Total',
    '__proto__',
    '\n',
  ),
  fc.string({ maxLength: 4 }),
);

const damagedTables = fc
  .tuple(
    fc.constantFrom(table().slice(0, 8), table(RETURNS.slice(0, 7)), turn(table().slice(0, 8))),
    fc.array(fc.tuple(fc.nat(7), fc.nat(4), fc.nat(1), fc.array(scraps, { maxLength: 2 })), { maxLength: 6 }),
  )
  .map(([rows, edits]) => {
    const copy = rows.map((row) => [...row]);
    for (const [row, column, removed, added] of edits)
      copy[row % copy.length].splice(column, removed, ...added);
    return copy;
  });

const contents = fc.oneof(
  fc.tuple(damagedTables, fc.constantFrom(',', ';', ' ')).map(([rows, separator]) => csv(rows, separator)),
  fc.array(fc.array(scraps, { maxLength: 5 }), { maxLength: 9 }).map((rows) => csv(rows, ';')),
  fc
    .tuple(fc.constantFrom([], [0x50, 0x4b, 3, 4], [0x1f, 0x8b, 8], [0xff, 0xfe]), fc.uint8Array())
    .map(([head, rest]) => Uint8Array.of(...head, ...rest)),
);

const settings = fc.record(
  {
    read: fc.record(
      { kind: fc.constantFrom('prices', 'returns', 'log-returns'), periodsPerYear: fc.constant(12) },
      { requiredKeys: [] },
    ),
    frequency: fc.constantFrom(undefined, undefined, 'weekly', 'monthly'),
    rateFile: fc.oneof(
      fc.constant(undefined),
      damagedTables.map((rows) => csv(rows.map((row) => row.slice(0, 2)))),
    ),
  },
  { requiredKeys: ['read'] },
);

test('any content gives a sound panel or a message', async () => {
  let accepted = 0;
  await fc.assert(
    fc.asyncProperty(contents, settings, async (content, extras) => {
      const outcome = await load(content, extras).catch((error) => {
        if (!(error instanceof InputError)) throw error;
        return error;
      });
      const words = outcome instanceof InputError ? outcome.message : JSON.stringify(outcome.reading);
      expect(words).not.toMatch(/undefined|NaN|Infinity/);
      if (outcome instanceof InputError) return;
      const { assets, dates, returns, riskFree } = outcome.panel;
      expect([returns.length, riskFree.length, new Set(dates).size]).toEqual([
        assets.length * dates.length,
        dates.length,
        dates.length,
      ]);
      expect([...returns, ...riskFree].every(Number.isFinite)).toBe(true);
      accepted++;
    }),
    { seed, numRuns: 3000 * effort },
  );
  expect(accepted).toBeGreaterThan(100);
});
