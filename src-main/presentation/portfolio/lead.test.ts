import { expect, test } from 'vitest';
import { labelSides } from '../charts/point-labels';
import { PRINT } from '../look';
import { comparisonFinding, leadFigures } from './lead';
import { groupShares, largestHoldings } from './shares';
import { holdingsTable, weightsTable } from './weights-table';

const around = (estimate, spread) => ({ estimate, lower: estimate - spread, upper: estimate + spread });
const portfolio = (rule, weights, extra = {}) => ({
  rule,
  weights,
  cash: 0,
  solver: 'quadratic',
  errorMethod: 'none',
  standardErrors: null,
  lower: null,
  upper: null,
  expectedReturn: 0.02,
  volatility: 0.04,
  expectedShortfall: 0.08,
  outlook: {
    expectedReturn: around(0.01, 0),
    volatility: around(0.05, 0.01),
    expectedShortfall: around(0.1, 0.02),
  },
  ...extra,
});
const result = {
  assets: ['A', 'B', 'C', 'D', 'E', 'F'],
  periodsPerYear: 4,
  lead: 'robust',
  pending: false,
  expectations: { source: 'history' },
  portfolios: [
    portfolio('mvo', [0, 0.2, 0.5, 0, 0.1, 0.2]),
    portfolio('robust', [0, 0.1, 0.7, -0.2, 0, 0.3], { cash: 0.1 }),
    portfolio('equal', Array(6).fill(1 / 6), { solver: 'none', standardErrors: Array(6).fill(0) }),
  ],
};
const pairs = (shares) => shares.map(({ label, weight }) => `${label} ${Math.round(100 * weight)}`);

test('the figures are annual, and one without sampling error claims no interval', () => {
  const year = { horizon: '1y', volatility: around(0.06, 0.03), valueAtRisk: 0.1512 };
  const forecast = { portfolios: [{ rule: 'robust', ahead: [year] }], value: { amount: 5e5, currency: '$' } };
  expect(leadFigures(result, forecast).map(({ value, details }) => [value, ...details])).toEqual([
    ['12.0%', '90%: 6.0% to 18.0%'],
    ['15.1%', '$75,600, 1 year in 20'],
    ['4.0%', 'Taken as given'],
    ['0.40', 'In the sample: 1.00'],
  ]);
  expect(comparisonFinding(result).text).toContain('would trade 40.0% of the portfolio');
});

test('holdings and groups are ranked by size, with the rest summed', () => {
  expect(pairs(largestHoldings(result, 5))).toEqual(['C 70', 'F 30', 'D -20', 'B 10', 'Cash 10']);
  expect(pairs(largestHoldings(result, 4))).toEqual(['C 70', 'F 30', '2 others -10', 'Cash 10']);
  const groups = [
    { name: 'Small', assets: ['A', 'B', 'B'] },
    { name: 'Large', assets: ['C', 'D'] },
    { name: 'Not in use', assets: ['Z'] },
  ];
  expect(pairs(groupShares(result, groups))).toEqual(['Large 50', 'Small 10', 'In no group 30']);
});

test('the window folds what no rule chose, and the released table keeps the data’s order', () => {
  const names = ({ rows }) => rows.map(([name]) => name).join('');
  const table = holdingsTable(result, PRINT);
  expect([names(table), table.folded.count, table.columns[1].group]).toEqual(['CFDBEA', 1, 'Robust']);
  expect(names(weightsTable(result, PRINT))).toBe('ABCDEF');
});

test('the columns and rows are the same before and after the intervals arrive', () => {
  const found = { errorMethod: 'bootstrap', standardErrors: Array(6).fill(0.1) };
  const portfolios = result.portfolios.map((own) => (own.rule === 'equal' ? own : { ...own, ...found }));
  const [before, after] = [{ pending: true }, { portfolios }].map((state) => {
    const { columns, rows } = holdingsTable({ ...result, ...state }, PRINT);
    return [columns, rows.map(([name]) => name)];
  });
  expect(before).toEqual(after);
});

test('a name moves off a neighbouring point', () => {
  const points = [
    [0.5, 0.5],
    [0.52, 0.5],
  ];
  expect(
    labelSides(['First', 'Second'], points, [
      [0, 0],
      [1, 1],
    ]),
  ).toEqual(['top', 'right']);
});
