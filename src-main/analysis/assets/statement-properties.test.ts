import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TICKERS, layouts, portfolios, writeStatement } from '../../data/testing/random-statements';
import { amountsOf } from '../../shared/holdings/book';
import { readAssetColumns } from './assumptions';

const [seed, effort] = [Number(process.env.SEED ?? 1), Number(process.env.EFFORT ?? 1)];

const read = (file) =>
  readAssetColumns({
    file,
    knownAssets: TICKERS,
    assets: TICKERS,
    field: 'holdings',
    missing: 'refuse',
    answers: {},
  });

/** Only these leave something open that a reader could not settle either. */
const isOpen = ({ headings, lots, currencies }) =>
  headings === 'unknown' || lots === 'unmarked' || lots === 'alone' || currencies === 'no rates';

test('a portfolio comes back from any layout, or there is a question', () =>
  fc.assert(
    fc.asyncProperty(portfolios, layouts, async (portfolio, layout) => {
      const { file, text, worths } = writeStatement(portfolio, layout);
      const { question, holdings } = await read(file);
      if (question) return void expect(isOpen(layout), `${question.message}\n${text}`).toBe(true);
      const found = { ...Object.fromEntries(amountsOf(holdings)), cash: holdings.cash };
      expect(layout.currencies, text).not.toBe('no rates');
      expect(Object.keys(found).sort(), text).toEqual(Object.keys(worths).sort());
      for (const name of Object.keys(worths))
        expect(found[name], `${name}\n${text}`).toBeCloseTo(worths[name], 1);
    }),
    { seed, numRuns: 250 * effort, endOnFailure: true },
  ));

test('a position that is lost from a statement with a total is always a question', () =>
  fc.assert(
    fc.asyncProperty(portfolios, layouts, fc.nat(2), async (portfolio, layout, omitted) => {
      const { file, text, worths, whole } = writeStatement(portfolio, layout, omitted);
      fc.pre(layout.total !== 'none' && worths[TICKERS[omitted]] > 0.001 * whole);
      expect((await read(file)).question, text).toBeDefined();
    }),
    { seed, numRuns: 100 * effort, endOnFailure: true },
  ));
