import { utils, write } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { forSeeds } from '../../engine/testing/problems';
import { readAssetColumns } from './assumptions';
import { findAssumptions } from './sort-files';

const NAMES = ['Home cash', 'Long bonds', 'Home equity', 'Absolute return'];
const RETURNS = [0.025, 0.0445, 0.0735, 0.06];
const VOLATILITIES = [0.009, 0.115, 0.158, 0.08];
const RHO = [
  [1, 0.1, 0, 0.05],
  [0.1, 1, -0.2, -0.1],
  [0, -0.2, 1, 0.7],
  [0.05, -0.1, 0.7, 1],
];
const inPercent = (value) => Number((100 * value).toFixed(6));
const covariance = (i, j) => RHO[i][j] * VOLATILITIES[i] * VOLATILITIES[j];
const square = (cell = (i, j) => RHO[i][j], heads = NAMES) => [
  ['', ...heads],
  ...NAMES.map((name, i) => [name, ...NAMES.map((_, j) => cell(i, j))]),
];
const lower = (i, j) => (j <= i ? RHO[i][j] : '');
const FIGURES = [
  ['Asset', 'Expected return (%)', 'Volatility (%)'],
  ...NAMES.map((name, i) => [name, inPercent(RETURNS[i]), inPercent(VOLATILITIES[i])]),
];
const beside = (matrix) => FIGURES.map((row, k) => [...row, ...matrix[k].slice(1)]);

const text = (rows, name = 'table.csv', mark = ',') => ({
  name,
  bytes: new TextEncoder().encode(rows.map((row) => row.join(mark)).join('\n')),
});
function workbook(sheets) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return { name: 'outlook.xlsx', bytes: new Uint8Array(write(book, { type: 'array', bookType: 'xlsx' })) };
}
const read = (file, more = {}) =>
  readAssetColumns({ file, knownAssets: [], assets: [], withoutHistory: true, answers: {}, ...more });

function expectRisk(reply, factor = 1) {
  expect(reply.question).toBeUndefined();
  const { assets, matrix } = reply.correlations;
  expect([...assets].sort()).toEqual([...NAMES].sort());
  assets.forEach((asset, k) => {
    const i = NAMES.indexOf(asset);
    expect(reply.values.volatility[asset]).toBeCloseTo(factor * VOLATILITIES[i], 12);
    for (let l = 0; l <= k; l++) expect(matrix[k][l]).toBeCloseTo(RHO[i][NAMES.indexOf(assets[l])], 12);
  });
}

const LAYOUTS = {
  'a full matrix beside the figures': () => text(beside(square())),
  'a lower triangle': () => text(beside(square(lower))),
  'an upper triangle': () => text(beside(square((i, j) => lower(j, i)))),
  'a triangle padded with zeros': () => text(beside(square((i, j) => lower(i, j) || 0))),
  'a triangle with dashes on its diagonal': () => text(beside(square((i, j) => (j < i ? RHO[i][j] : '-')))),
  'correlations in percent': () => text(beside(square((i, j) => inPercent(RHO[i][j])))),
  'correlations with percent signs': () => text(beside(square((i, j) => `${inPercent(RHO[i][j])}%`))),
  'negatives in brackets': () =>
    text(beside(square((i, j) => (RHO[i][j] < 0 ? `(${-RHO[i][j]})` : RHO[i][j])))),
  'decimal commas': () =>
    text(
      beside(square((i, j) => RHO[i][j].toFixed(3))).map((row) =>
        row.map((cell) => String(cell).replace('.', ',')),
      ),
      'a.csv',
      ';',
    ),
  'numbered columns': () => text(beside(square(lower, [1, 2, 3, 4])).map((row, k) => [k || '', ...row])),
  'abbreviated headings': () => text(beside(square(undefined, ['Cash', 'LB', 'Home equity', 'AR']))),
  'headings along the diagonal': () =>
    text(beside(square((i, j) => (j === i + 1 ? NAMES[j] : lower(i, j)), [NAMES[0], '', '', '']))),
  'titles of sections between the rows': () => {
    const rows = beside(square(lower));
    return text([
      ['Outlook'],
      rows[0],
      ['BONDS'],
      rows[1],
      rows[2],
      [],
      ['SHARES'],
      rows[3],
      rows[4],
      ['Source: ours'],
    ]);
  },
  'the figures to the right of the matrix': () =>
    text(square().map((row, k) => [...row, ...FIGURES[k].slice(1)])),
  'the names at the right': () => text(beside(square(lower)).map((row) => row.reverse())),
  'a matrix below the figures': () => text([...FIGURES, [], ['Correlations'], ...square(lower)]),
  'a matrix above the figures': () => text([...square(), [], ...FIGURES]),
  'a numbered matrix below the figures': () => text([...FIGURES, [], ...square(lower, [1, 2, 3, 4])]),
  'a matrix with its own names, in another order': () => {
    const [head, ...rows] = square();
    return text([head, ...rows.reverse()].map((row, k) => [...FIGURES[k], '', ...row]));
  },
  'the figures in rows under the matrix': () =>
    text([...square(), ...[1, 2].map((column) => FIGURES.map((row) => row[column]))]),
  'a triangle without its first row and last column': () =>
    workbook({
      Figures: FIGURES,
      Pairs: square((i, j) => (j < i ? RHO[i][j] : null))
        .filter((_, k) => k !== 1)
        .map((row) => row.slice(0, -1)),
    }),
  'another sheet': () => workbook({ Notes: [['As of June']], Correlations: square(lower), Returns: FIGURES }),
  'three sheets': () =>
    workbook({
      Returns: FIGURES.map(([name, value]) => [name, value]),
      Risk: FIGURES.map(([name, , value]) => [name, value]),
      Correlations: square(),
    }),
  'covariances on another sheet': () =>
    workbook({ Returns: FIGURES.map((row) => row.slice(0, 2)), Matrix: square(covariance) }),
  'both kinds of matrix': () =>
    workbook({
      Figures: FIGURES,
      Covariance: square((i, j) => Number(covariance(i, j).toFixed(3))),
      Correlation: square(),
    }),
  'a staircase of headings': () =>
    workbook({
      Sheet: [
        ['Outlook', null, 'As of June'],
        [null, 'Compound Return 2024 (%)', null, null, null, null, ...NAMES],
        [null, 'Annualized Volatility (%)'],
        [null, 'Arithmetic Return 2025 (%)'],
        [null, 'Compound Return 2025 (%)'],
        ...FIGURES.slice(1).map(([name, value, volatility], i) => [
          i % 2 ? null : 'GROUP',
          name,
          3,
          value,
          volatility,
          2,
          ...RHO[i].slice(0, i + 1),
        ]),
      ],
    }),
  'percentages that no heading marks': () =>
    text([['Asset', 'Return', 'Std. dev.', ...NAMES], ...beside(square()).slice(1)]),
};

describe('published assumptions are read from', () => {
  test.each(Object.entries(LAYOUTS))('%s', async (_, make) => {
    const [whole, risk] = [await read(make()), await read(make(), { field: 'risk' })];
    const means = await read(make(), { field: 'expected', knownAssets: NAMES, assets: NAMES });
    for (const reply of [whole, risk]) expectRisk(reply);
    for (const reply of [whole, means])
      expect(NAMES.map((name) => reply.values?.expected[name])).toEqual(RETURNS);
  });

  test.each([
    ['decimals', square(covariance), 1],
    ['a triangle', square((i, j) => (j <= i ? covariance(i, j) : '')), 1],
    ['numbered columns', square(covariance, [1, 2, 3, 4]), 1],
    ['squared percentage points', square((i, j) => 1e4 * covariance(i, j)), 1],
    [
      'R’s table, with no corner',
      [NAMES.map((name) => name.replace(' ', '.')), ...square(covariance).slice(1)],
      1,
    ],
    ['a month’s', [['Monthly covariance'], ...square(covariance)], Math.sqrt(12)],
    [
      'a diagonal of volatilities',
      [['Correlations'], ...square((i, j) => (i === j ? inPercent(VOLATILITIES[i]) : RHO[i][j]))],
      1,
    ],
  ])('a matrix alone: %s', async (_, rows, factor) => {
    expectRisk(await read(text(rows), { field: 'risk' }), factor);
  });

  test('rows and columns in any order', async () => {
    const files = [];
    forSeeds(25, (random) => {
      const shuffled = () =>
        [0, 1, 2, 3]
          .map((i) => [random.uniform(), i])
          .sort(([a], [b]) => a - b)
          .map(([, i]) => i);
      const [down, across] = [shuffled(), shuffled()];
      const isHalf = random.uniform() < 0.5;
      const cell = (i, j) => (isHalf && j > i ? '' : covariance(i, j));
      files.push(
        text([
          ['', ...across.map((j) => NAMES[j])],
          ...down.map((i) => [NAMES[i], ...across.map((j) => cell(i, j))]),
        ]),
      );
    });
    for (const file of files) expectRisk(await read(file, { field: 'risk' }));
  });

  test('two files, which are told from a history', async () => {
    const prices = text([
      ['Date', ...NAMES],
      ...Array.from({ length: 9 }, (_, t) => [`2020-0${t + 1}`, 10 + t, 20 - t, 30, 40 + 2 * t]),
    ]);
    const files = [prices, text(FIGURES), text(square())];
    expect(await findAssumptions({ files })).toEqual([2, 1]);
    expect(await findAssumptions({ files: files.slice(0, 2) })).toEqual([]);
    expectRisk(await read(files[2], { beside: [files[1]] }));
  });

  test('the sheet that is chosen, where each currency has one', async () => {
    const doubled = beside(square()).map((row, k) => row.map((cell, c) => (k && c === 2 ? 2 * cell : cell)));
    const file = workbook({ USD: doubled, EUR: beside(square()) });
    expect((await read(file)).question).toMatchObject({ option: 'table', scope: 'risk' });
    expectRisk(await read(file, { answers: { risk: { table: 'EUR' } } }));
  });

  test('the assets of a history alone, by their aliases', async () => {
    const knownAssets = ['SPY', 'long bonds'];
    const register = { aliases: { 'Home equity': 'SPY' }, details: {} };
    const reply = await read(text(beside(square())), {
      withoutHistory: false,
      knownAssets,
      assets: knownAssets,
      register,
    });
    expect(reply.correlations).toEqual({ assets: ['long bonds', 'SPY'], matrix: [[1], [-0.2, 1]] });
    expect(reply.values.volatility).toEqual({ 'long bonds': 0.115, SPY: 0.158 });
  });
});

test('a volume or a rating is no volatility, unless it is asked for as one', async () => {
  const request = { withoutHistory: false, knownAssets: NAMES, assets: NAMES };
  const listing = (heading) =>
    text([['Asset', 'Expected return', heading], ...NAMES.map((name, i) => [name, RETURNS[i], 4 + i])]);
  for (const heading of ['Risk', 'Vol']) {
    expect(Object.keys((await read(listing(heading), request)).values)).toEqual(['expected']);
    expect(
      (await read(listing(heading), { ...request, field: 'risk' })).values.volatility['Long bonds'],
    ).toBe(0.05);
  }
  expect((await read(listing('Std. dev.'), request)).values.volatility['Long bonds']).toBe(0.05);
});

test('a flag’s one sheet may name the matrix or the volatilities', async () => {
  const doubled = FIGURES.map((row, k) => row.map((cell, c) => (k && c === 2 ? 2 * cell : cell)));
  const books = {
    Usual: { Figures: FIGURES, Crisis: square((i, j) => (i === j ? 1 : 0.8)), Usual: square() },
    Calm: { Stormy: doubled, Calm: FIGURES, Pairs: square() },
  };
  for (const [table, sheets] of Object.entries(books))
    expectRisk(
      await read(workbook(sheets), { field: 'risk', answers: { table: { table }, risk: { table } } }),
    );
});

describe('a faulty matrix is refused, by name', () => {
  const spoilt = (row, column, value, cell = (i, j) => RHO[i][j]) =>
    text(beside(square((i, j) => (i === row && j === column ? value : cell(i, j)))));
  test.each([
    [spoilt(2, 1, 0.2), /two figures for: Long bonds with Home equity \(0.2 and -0.2\)/],
    [spoilt(3, 2, 7, lower), /beyond 1 or −1: Home equity with Absolute return \(7\)/],
    [spoilt(1, 1, 0.9), /1 with itself for: Long bonds \(0.9\)/],
    [spoilt(2, 1, 'O.2', lower), /line 4: the value "O.2" of Home equity with Long bonds/],
    [text(square()), /no volatilities/],
    [text(FIGURES), /no matrix.*need a history/],
    [text([...square(), [], ...square(lower), [], ...FIGURES]), /several matrices, from line 2 and line 8/],
  ])('%#', async (file, message) => {
    await expect(read(file, { field: 'risk' })).rejects.toThrow(message);
  });

  test('and a variance that could be in either unit is asked about', async () => {
    const file = text(square((i, j) => 100 * covariance(i, j)));
    expect((await read(file)).question.message).toMatch(/could be a volatility of 1.58% or of 158%/);
    expectRisk(await read(file, { answers: { risk: { unit: 'decimal' } } }), 10);
  });
});
