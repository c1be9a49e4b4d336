import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fromRows } from '../linalg/matrix';
import { dot } from '../linalg/vector';
import { MVO } from '../rules/rules';
import { eachWeight, problemOf } from '../testing/problems';
import { sharedPath } from '../testing/shared-data';

const FILE = sharedPath('decisions/eurostoxx-48-halved.csv');

describe.skipIf(!existsSync(FILE))('the optima of Cesarone, Scozzari and Tardella', () => {
  it.each([2, 3, 4, 5, 6, 7, 8, 9, 10])('are found and proved for at most %i holdings', (maxHoldings) => {
    const { eurostoxx } = JSON.parse(readFileSync(sharedPath('decisions/expected.json'), 'utf8'));
    const lines = readFileSync(FILE, 'utf8').trim().split(/\r?\n/).slice(1);
    const returns = fromRows(
      lines.map((line) =>
        line
          .split(',')
          .slice(1)
          .map((half) => 2 * Number(half)),
      ),
    );
    const problem = problemOf(returns, {
      target: eurostoxx.weeklyTarget,
      limits: [eachWeight(returns.cols, 0, Infinity)],
      search: { maxHoldings, minPosition: 0.01 },
    });
    const { weights, search } = problem.fit(MVO, undefined, { thorough: true });
    const variance =
      (dot(weights, problem.sample.scatter.times(weights)) * returns.rows) / (returns.rows - 1);
    expect(search.proved).toBe(true);
    // The published figures are cut at 1e-8.
    expect(Math.abs(variance - eurostoxx.leastVariance[maxHoldings])).toBeLessThan(1e-8);
  });
});
