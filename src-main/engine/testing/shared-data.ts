import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { fromRows } from '../linalg/matrix';

/** Real data and independent answers, which may not be redistributed and so lie beside the repository. */
export const sharedPath = (name: string) =>
  fileURLToPath(new URL(`../../../../shared/${name}`, import.meta.url));
export const hasSharedData = existsSync(sharedPath('expected.json'));
export const readExpected = () => JSON.parse(readFileSync(sharedPath('expected.json'), 'utf8'));

/** The 30 industries less the bill return, read without the importer. Months are YYYYMM. */
export function industries(from = 200601, to = 202512) {
  const lines = (name) => readFileSync(sharedPath(`data/${name}`), 'utf8').split(/\r?\n/);
  const months = (name) =>
    lines(name)
      .map((line) => line.split(',').map(Number))
      .filter(([month]) => month >= from && month <= to);
  const bills = months('F-F_Research_Data_Factors.csv');
  const rows = months('30_Industry_Portfolios.csv').slice(0, bills.length);
  return {
    assets: readExpected().window.assets,
    returns: fromRows(rows.map((row, i) => row.slice(1).map((value) => (value - bills[i][4]) / 100))),
    references: new Map([['Mkt-RF', Float64Array.from(bills, (row) => row[1] / 100)]]),
    periodsPerYear: 12,
  };
}
