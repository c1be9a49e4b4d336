/**
 * The tables of docs/robust.md. Takes the parts to run (main, other, simulated, error), and by default runs all.
 * The real files are read from the folder that SPECTRAFOLIO_STUDY_DATA names, or else from ../shared.
 */
import { existsSync } from 'node:fs';
import type { Performance } from '../../src-main/engine/backtest/performance';
import { GAUSSIAN_LAW, LAPLACE_LAW, studentLaw } from '../../src-main/engine/radial/named-laws';
import { HIERARCHICAL_RISK_PARITY } from '../../src-main/engine/rules/risk-sharing';
import { ROBUST } from '../../src-main/engine/rules/robust';
import { MVO, SHRINKAGE } from '../../src-main/engine/rules/rules';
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
};
const REPLICATIONS = 2000;
const PARTS = [...Object.keys(DESIGNS), 'error'];
const folder = process.env.SPECTRAFOLIO_STUDY_DATA ?? '../shared';
const parts = process.argv.length > 2 ? process.argv.slice(2) : PARTS;

function cellOf(performance?: Performance): string {
  if (!performance) return 'none';
  const { volatility, turnover, mean: excess } = performance;
  return `${(100 * (volatility ?? 0)).toFixed(2)} (${turnover?.toFixed(1)}; ${(100 * (excess ?? 0)).toFixed(1)})`;
}

function printTable(title: string, designs: Design[], rows: Outcomes['longOnly'][]): void {
  const labels = Object.keys(RULES);
  const ratioOf = (row: Outcomes['longOnly'], label: string): number | undefined => {
    const [own, base] = [label, 'Ledoit-Wolf'].map((name) => row[labels.indexOf(name)]?.volatility);
    return own && base ? own / base : undefined;
  };
  console.log(
    `\n${title}: volatility in % (turnover; mean excess return in %), a year, after costs of 10 bp\n`,
  );
  printRow(['Data, window', ...labels, 'Robust / Ledoit-Wolf']);
  rows.forEach((row, k) =>
    printRow([designs[k].name, ...row.map(cellOf), ratioOf(row, 'Robust')?.toFixed(3) ?? '']),
  );
  const means = labels.map((label) => {
    const ratios = rows.flatMap((row) => ratioOf(row, label) ?? []);
    return ratios.length < rows.length ? '' : Math.exp(mean(ratios.map(Math.log))).toFixed(3);
  });
  printRow(['Geometric mean over Ledoit-Wolf', ...means, '']);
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
