import { describe, expect, test } from 'vitest';
import { mean } from '../../engine/statistics/summary';
import { hasSharedData, sharedPath } from '../../engine/testing/shared-data';
import { normals, shares } from '../testing/draws';
import { fileAt, load } from '../testing/requests';
import { findHazards } from './hazards';

const notesOn = (rows, periodsPerYear = 12) =>
  findHazards({
    assets: rows[0].map((_, a) => `A${a}`),
    dates: rows.map((_, t) => String(t)),
    returns: Float64Array.from(rows.flat()),
    periodsPerYear,
  });
const hazardOf = ({ id, remedies }) => ({
  kind: id,
  droppable: remedies.filter(({ leaveOut }) => leaveOut).map(({ leaveOut }) => leaveOut),
  benchmark: remedies.find(({ change }) => change)?.change.benchmark.series,
});
const hazardsOf = (rows) => notesOn(rows).map(hazardOf);
/** The rows with one more column, plus noise of the given size. */
function withColumn(rows, valueOf, noise = 0) {
  const draws = normals(rows.length, 1, 99);
  return rows.map((row, t) => [...row, valueOf(row, t) + noise * draws[t][0]]);
}

test.each([
  [8, 3],
  [12, 10],
  [12, 300],
  [33, 30],
  [60, 50],
  [700, 40],
])('%i periods of %i ordinary shares raise nothing', (periods, assets) => {
  for (const seed of [1, 2, 3]) expect(notesOn(shares(periods, assets, seed))).toEqual([]);
});

describe('near-duplicates', () => {
  test('either of two share classes can be dropped', () => {
    expect(hazardsOf(withColumn(shares(60, 4), (row) => row[1], 0.002))).toEqual([
      { kind: 'near-duplicate', droppable: [['A4'], ['A1']] },
    ]);
  });

  test('an inverse fund mirrors its index', () => {
    expect(notesOn(withColumn(shares(60, 4), (row) => -2 * row[0], 0.002))[0].text).toMatch(
      /A0 and A4 .*mirror/,
    );
  });

  test('many pairs make one note, which drops one of each', () => {
    const rows = shares(60, 5).map((row) => [...row, ...row]);
    const [{ droppable }, ...others] = hazardsOf(rows);
    expect([droppable[0].sort(), others]).toEqual([['A5', 'A6', 'A7', 'A8', 'A9'], []]);
  });

  test('they are found among more than a thousand assets with few periods', () => {
    expect(hazardsOf(withColumn(shares(40, 1100), (row) => row[700], 0.002))).toEqual([
      { kind: 'near-duplicate', droppable: [['A1100'], ['A700']] },
    ]);
  });
});

describe('near-combinations', () => {
  test.each([
    ['a few', 60, 4],
    ['a long history of its', 900, 30],
    ['more than there are periods of its', 36, 80],
  ])('an index among %s members could be the benchmark', (_, periods, assets) => {
    const rows = withColumn(shares(periods, assets), mean, 0.0005).map((row) => [
      row.at(-1),
      ...row.slice(0, -1),
    ]);
    expect(hazardsOf(rows)).toEqual([{ kind: 'near-combination', droppable: [['A0']], benchmark: 'A0' }]);
  });

  test('a mix names its own parts only', () => {
    const [{ text }] = notesOn(withColumn(shares(120, 8), (row) => 0.6 * row[2] + 0.4 * row[5], 0.0001));
    expect(text).toContain('A8 is nearly a portfolio of A2 and A5,');
  });

  test('a spread is no benchmark', () => {
    const [hazard, ...others] = hazardsOf(withColumn(shares(120, 4), (row) => row[0] - row[1]));
    expect([hazard.kind, hazard.benchmark, others]).toEqual(['near-combination', undefined, []]);
  });
});

test('a smoothed fund is named, with how far its risk is understated', () => {
  let reported = 0;
  const [note, ...others] = notesOn(
    withColumn(shares(2000, 3), (row) => (reported = 0.6 * reported + 0.4 * row[0])).map((row) =>
      row.slice(1),
    ),
  );
  expect([hazardOf(note), others]).toEqual([{ kind: 'smoothed', droppable: [['A2']] }, []]);
  // sqrt((1 + 0.6) / (1 - 0.6)) is 2.
  expect(Number(/([\d.]+) times/.exec(note.text)[1])).toBeCloseTo(2, 0.5);
});

test('bills are cash-like among shares, and not smoothed; among other bills they are ordinary', () => {
  const rows = withColumn(shares(60, 3), (_, t) => 0.002 + 0.001 * Math.sin(t / 9));
  expect(hazardsOf(rows)).toEqual([{ kind: 'cash-like', droppable: [['A3']] }]);
  expect(hazardsOf(shares(60, 3, 1, 0.001))).toEqual([]);
});

describe.skipIf(!hasSharedData)('real data', () => {
  const read = async (names, settings?) =>
    (
      await load(
        names.map((name) => fileAt(sharedPath(`data/${name}.csv`))),
        settings,
      )
    ).reading.notes
      .filter(({ id }) => ['near-duplicate', 'near-combination', 'smoothed', 'cash-like'].includes(id))
      .map(hazardOf);

  test.each(['30_Industry_Portfolios', 'us-stocks-daily', 'us-sector-funds-daily'])(
    '%s raises nothing',
    async (name) => {
      expect(await read([name])).toEqual([]);
    },
  );

  test('the index and the share classes are found among 471 stocks', async () => {
    expect(
      (await read(['us-471-stocks-daily', 'us-index-daily'])).map(({ droppable }) => droppable[0]),
    ).toEqual([['SP500_INDEX'], ['GOOGL']]);
  });
});
