import { expect, it } from 'vitest';
import { batchOrderOf, isBatch } from './batch-order';

it('reads the order in either spelling, among Chromium’s own switches', () => {
  const order = { out: 'May.PDF', files: ['a.spectrafolio', 'new.csv'], riskFree: 'rf.csv' };
  for (const line of [
    '--export-pdf May.PDF a.spectrafolio new.csv --risk-free rf.csv',
    '--no-sandbox a.spectrafolio --risk-free=rf.csv --disable-gpu new.csv --export-pdf=May.PDF',
  ])
    expect([isBatch(line.split(' ')), batchOrderOf(line.split(' '))]).toEqual([true, order]);
  expect(isBatch(['a.spectrafolio', 'export-pdf'])).toBe(false);
});

it.each([
  ['--export-pdf', /needs the name of a file/],
  ['--export-pdf a.pdf', /no project/],
  ['--export-pdf a.spectrafolio new.csv', /ends in .pdf, not "a.spectrafolio"/],
  ['--export-pdf a.pdf a.spectrafolio --long-only', /--long-only is not a flag/],
])('refuses %s', (line, message) => {
  expect(() => batchOrderOf(line.split(' '))).toThrow(message);
});
