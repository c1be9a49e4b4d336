/** Writes the simulated example and its settings. The classes' figures are plausible round numbers, not estimates from any market. */
import { writeFileSync } from 'node:fs';
import { cholesky } from '../src-main/engine/linalg/dense';
import { fromRows, rowOf } from '../src-main/engine/linalg/matrix';
import { studentLaw } from '../src-main/engine/radial/named-laws';
import { drawReturns } from '../src-main/engine/simulation/population';
import { Random } from '../src-main/engine/statistics/random';
import type { GivenSettings } from '../src-main/shared/settings/schema';
import { REPORT_SECTIONS } from '../src-main/shared/settings/report';

/** Excess return and volatility in percent a year, then correlation with growth, bond and inflation factors. */
const CLASSES: [string, number, number, number, number, number][] = [
  ['US equity', 6.0, 15, 0.9, 0.0, 0.0],
  ['US small caps', 6.8, 20, 0.85, -0.1, 0.05],
  ['European equity', 5.5, 17, 0.82, 0.0, 0.15],
  ['Japanese equity', 4.5, 18, 0.6, 0.0, 0.1],
  ['Emerging equity', 7.0, 22, 0.72, 0.0, 0.3],
  ['Listed property', 5.0, 18, 0.65, 0.25, 0.05],
  ['Government bonds', 1.4, 6, -0.15, 0.88, -0.1],
  ['Inflation-linked bonds', 1.6, 6.5, 0.1, 0.72, 0.3],
  ['Corporate bonds', 2.2, 7, 0.35, 0.75, 0.0],
  ['High-yield bonds', 3.5, 10, 0.7, 0.15, 0.15],
  ['Commodities', 2.5, 18, 0.3, -0.1, 0.7],
  ['Gold', 2.0, 16, 0.0, 0.25, 0.5],
];
const [FIRST_YEAR, YEARS, DEGREES, SEED] = [1996, 30, 5, 1];

const covariance = fromRows(
  CLASSES.map(([, , volatility, ...loadings], i) =>
    CLASSES.map(([, , otherVolatility, ...others], j) => {
      const correlation =
        i === j ? 1 : loadings.reduce((total, loading, k) => total + loading * others[k], 0);
      return (correlation * volatility * otherVolatility) / 12;
    }),
  ),
);
const population = {
  mean: Float64Array.from(CLASSES, ([, mean]) => mean / 12),
  factor: cholesky(covariance, 0).factor,
};
const returns = drawReturns(population, studentLaw(DEGREES), 12 * YEARS, new Random(SEED));

const lines = Array.from({ length: returns.rows }, (_, t) => {
  const month = `${FIRST_YEAR + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, '0')}`;
  return [month, ...Array.from(rowOf(returns, t), (value) => `${value.toFixed(3)}%`)].join();
});
const title = `Simulated monthly excess returns (Student t with ${DEGREES} degrees of freedom). These are not market data.`;
const header = ['Date', ...CLASSES.map(([name]) => name)].join();
writeFileSync(
  new URL('../resources/simulated-example.csv', import.meta.url),
  [title, '', header, ...lines, ''].join('\n'),
);

/** For each class: its group, its weight in the benchmark in percent, and the shares held at an invented price. */
const BOOK: Record<string, [string, number, number, number]> = {
  'US equity': ['Equities', 32, 31_000, 124.5],
  'US small caps': ['Equities', 4, 9_500, 86.2],
  'European equity': ['Equities', 11, 21_000, 58.4],
  'Japanese equity': ['Equities', 5, 6_000, 41.75],
  'Emerging equity': ['Equities', 5, 17_500, 36.1],
  'Listed property': ['Real assets', 3, 12_000, 47.3],
  'Government bonds': ['Bonds', 22, 9_000, 98.6],
  'Inflation-linked bonds': ['Bonds', 4, 0, 104.2],
  'Corporate bonds': ['Bonds', 11, 10_500, 92.85],
  'High-yield bonds': ['Bonds', 3, 6_500, 77.4],
  Commodities: ['Real assets', 0, 0, 23.9],
  Gold: ['Real assets', 0, 800, 182.3],
};
const names = CLASSES.map(([name]) => name);
const byName = (value: (name: string, index: number) => number): Record<string, number> =>
  Object.fromEntries(names.map((name, index) => [name, value(name, index)]));
const members = (group: string): string[] => names.filter((name) => BOOK[name][0] === group);

const settings: GivenSettings = {
  portfolio: { rules: ['adaptive', 'mvo', 'robust'], target: 'rate', targetRate: 0.045, errors: 'auto' },
  constraints: {
    longOnly: true,
    maxWeight: 0.3,
    groups: [
      { name: 'Equities', assets: members('Equities'), max: 0.65 },
      { name: 'Bonds', assets: members('Bonds'), min: 0.25 },
      { name: 'Real assets', assets: members('Real assets'), max: 0.15 },
    ],
  },
  expectations: { source: 'given', given: byName((_, index) => Math.round(10 * CLASSES[index][1]) / 1000) },
  benchmark: { weights: byName((name) => BOOK[name][1] / 100) },
  holdings: {
    shares: byName((name) => BOOK[name][2]),
    prices: byName((name) => BOOK[name][3]),
    cash: 120_000,
    costBps: 10,
  },
  report: {
    length: 'brief',
    sections: REPORT_SECTIONS,
    title: 'A simulated balanced fund',
    notes:
      'The returns are simulated, and the benchmark and holdings are invented. The expected returns are the simulation’s true means, which nobody knows of real markets.',
  },
};
writeFileSync(
  new URL('../resources/simulated-example.json', import.meta.url),
  `${JSON.stringify(settings, null, 2)}\n`,
);
