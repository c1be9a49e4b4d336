import { join } from 'node:path';
import { expect, test } from 'vitest';
import cases from './fixtures/cases.json';
import { expectReturns, fileAt, load, notesOf, refusal } from './testing/requests';

const fixture = (path) => fileAt(join(import.meta.dirname, 'fixtures', path));

test.each(cases)('$about', async ({ args, assets, periodsPerYear, returns, noteMentions, errorMentions }) => {
  const flag = args.indexOf('--risk-free');
  const files = (flag < 0 ? args : args.slice(0, flag)).map(fixture);
  const extras = flag < 0 ? {} : { rateFile: fixture(args[flag + 1]) };
  if (errorMentions) {
    const { message } = await refusal(files, extras);
    for (const word of errorMentions) expect(message).toContain(word);
    return;
  }
  const data = await load(files, extras);
  expect(data.panel).toMatchObject({ assets, periodsPerYear });
  // The expected returns are given to ten decimals.
  expectReturns(data.panel, returns, 1e-10);
  for (const word of noteMentions ?? []) expect(notesOf(data)).toContain(word);
});
