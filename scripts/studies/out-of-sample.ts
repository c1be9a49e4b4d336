/**
 * The tables of docs/robust.md. Takes the parts to run (main, other, fresh, mixed, simulated, error), and by default runs all.
 * The real files are read from the folder that SPECTRAFOLIO_STUDY_DATA names, or else from ../shared.
 */
import { existsSync } from 'node:fs';
import type { Performance } from '../../src-main/engine/backtest/performance';
import { GAUSSIAN_LAW, LAPLACE_LAW, studentLaw } from '../../src-main/engine/radial/named-laws';
import { ruleUnder } from '../../src-main/engine/risk/risk-model';
import { HIERARCHICAL_RISK_PARITY } from '../../src-main/engine/rules/risk-sharing';
import { ROBUST } from '../../src-main/engine/rules/robust';
import { ADAPTIVE, MVO, SHRINKAGE } from '../../src-main/engine/rules/rules';
import { mean } from '../../src-main/engine/statistics/summary';
import { DESIGNS, type Design } from './out-of-sample-designs';
import { backtestLeastRisk, squaredErrorRatio, type Outcomes } from './out-of-sample-measures';
import { NONLINEAR_SHRINKAGE } from './out-of-sample-peer';
import { printRow } from './print-row';

const RULES = {
  MVO,
  'Ledoit-Wolf': SHRINKAGE,
  Nonlinear: NONLINEAR_SHRINKAGE,
  HRP: HIERARCHICAL_RISK_PARITY,
  Robust: ROBUST,
  Adaptive: ADAPTIVE,
  'Adaptive, robust': ruleUnder({ risk: { kind: 'robust' } }, ADAPTIVE),
};
const BASELINE = 'Ledoit-Wolf';
/** Those whose expected shortfall is printed too. */
const IN_THE_TAIL = ['Robust', 'Adaptive', 'Adaptive, robust'];
const REPLICATIONS = 2000;
const PARTS = [...Object.keys(DESIGNS), 'error'];
const folder = process.env.SPECTRAFOLIO_STUDY_DATA ?? '../shared';
const parts = process.argv.length > 2 ? process.argv.slice(2) : PARTS;

function printTable(title: string, designs: Design[], rows: Outcomes['longOnly'][]): void {
  const labels = Object.keys(RULES);
  const of = (row: Outcomes['longOnly'], label: string): Performance | undefined =>
    row[labels.indexOf(label)];
  const ratiosOf = (label: string, measure: 'volatility' | 'expectedShortfall'): (number | undefined)[] =>
    rows.map((row) => {
      const [own, base] = [label, BASELINE].map((name) => of(row, name)?.[measure]);
      return own && base ? own / base : undefined;
    });
  const others = labels.filter((label) => label !== BASELINE);
  const columns = [
    ...others.map((label) => ratiosOf(label, 'volatility')),
    ...IN_THE_TAIL.map((label) => ratiosOf(label, 'expectedShortfall')),
  ];
  console.log(`\n${title}: risk over ${BASELINE}'s, after costs of 10 bp\n`);
  printRow([
    'Data, window',
    BASELINE,
    ...others,
    ...IN_THE_TAIL.map((label) => `Shortfall: ${label}`),
    'Turnover',
  ]);
  rows.forEach((row, k) =>
    printRow([
      designs[k].name,
      `${(100 * (of(row, BASELINE)?.volatility ?? 0)).toFixed(2)}%`,
      ...columns.map((ratios) => ratios[k]?.toFixed(3) ?? 'none'),
      [BASELINE, 'Adaptive, robust'].map((label) => of(row, label)?.turnover?.toFixed(1)).join(', '),
    ]),
  );
  const means = columns.map((ratios) =>
    ratios.every((ratio) => ratio !== undefined) ? Math.exp(mean(ratios.map(Math.log))).toFixed(3) : '',
  );
  printRow(['Geometric mean', '', ...means, '']);
}

const unknown = parts.find((part) => !PARTS.includes(part));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${PARTS.join(', ')}.`);
  process.exit(2);
}
for (const [part, designs] of Object.entries(DESIGNS)) {
  if (!parts.includes(part)) continue;
  if (part !== 'simulated' && !existsSync(`${folder}/data`)) {
    console.log(`Skipping the ${part} markets: ${folder}/data is missing. docs/robust.md lists the files.`);
    continue;
  }
  const outcomes: Outcomes[] = [];
  for (const design of designs) {
    console.error(`Backtesting ${design.name}…`);
    outcomes.push(backtestLeastRisk(design, await design.market(folder), Object.values(RULES)));
  }
  printTable(
    `The ${part} markets, short sales`,
    designs,
    outcomes.map(({ shortSales }) => shortSales),
  );
  printTable(
    `The ${part} markets, long-only`,
    designs,
    outcomes.map(({ longOnly }) => longOnly),
  );
}
if (parts.includes('error')) {
  console.log(
    `\nRobust's squared error over MVO's: the paper's assets, 500 periods, ${REPLICATIONS} samples\n`,
  );
  for (const [name, law] of Object.entries({
    Gaussian: GAUSSIAN_LAW,
    Laplace: LAPLACE_LAW,
    t6: studentLaw(6),
  }))
    printRow([name, squaredErrorRatio(ROBUST, law, REPLICATIONS).toFixed(3)]);
}
