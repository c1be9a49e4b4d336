import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { targetWithIndex } from '../../analysis/lab/monte-carlo';
import { paperPopulation } from '../../engine/simulation/population';
import { mean, standardDeviation } from '../../engine/statistics/summary';
import { expectNear, expectRelative } from '../../engine/testing/problems';
import { EXAMPLE, json, refusal, run, scratch } from '../testing/run';

/** The paper's trace of Sigma over that of Sigma_MV under Laplace returns, with I and J from an independent implementation. */
function asymptoticRatio(problem) {
  const {
    mean: means,
    factor: { data },
  } = paperPopulation();
  const factor = Matrix.from1DArray(5, 5, data);
  const precision = inverse(factor.mmul(factor.transpose()));
  const rows = new Matrix(Array.from(means, (value) => (problem === 'risky' ? [value, 1] : [value])));
  const perTarget = precision.mmul(rows).mmul(inverse(rows.transpose().mmul(precision).mmul(rows)));
  const common = perTarget.getColumnVector(0).norm() ** 2;
  const perpendicular = precision.trace() - perTarget.mmul(rows.transpose()).mmul(precision).trace();
  const [optimal, mvo] = problem === 'risky' ? [1.888305569, 2.25] : [2.517740758, 3];
  return (common + optimal * perpendicular) / (common + mvo * perpendicular);
}

describe('simulate', () => {
  it("uses the paper's target", () => {
    expect(targetWithIndex(paperPopulation(), 0.5)).toBeCloseTo(0.6501102025, 10);
  });

  it('finds what the theory predicts, within its own standard errors', async () => {
    const { cells } = await json(
      'simulate',
      '--law',
      'laplace',
      '--periods',
      '1000',
      '--replications',
      '600',
      '--rules',
      'mvo,cvar:0.5,oracle,adaptive,student',
    );
    expect(cells.map(({ problem }) => problem)).toEqual([
      ...Array(5).fill('risky'),
      ...Array(5).fill('risk-free'),
    ]);
    for (const { rule, problem, relativeMse, coverage, covarianceError, standardErrors } of cells) {
      // Under Laplace returns CVaR 0.5 is as good as MVO.
      if (rule === 'mvo' || rule === 'cvar:0.5')
        expectNear([relativeMse], [1], 3 * standardErrors.relativeMse);
      if (rule === 'oracle' || rule === 'adaptive')
        expectNear([relativeMse], [asymptoticRatio(problem)], 3 * standardErrors.relativeMse);
      if (rule === 'student')
        expect([relativeMse < 0.7, coverage, covarianceError]).toEqual([true, null, null]);
      else expect([Math.abs(coverage - 0.95) < 0.02, covarianceError < 0.2]).toEqual([true, true]);
    }
  });

  it('reports standard errors that match the spread between seeds', async () => {
    const cells = [];
    for (let seed = 1; seed <= 40; seed++) {
      cells.push(
        (
          await json(
            'simulate',
            '--law',
            'gaussian',
            '--periods',
            '100',
            '--replications',
            '50',
            '--rules',
            'cvar:0.5',
            '--seed',
            String(seed),
          )
        ).cells[0],
      );
    }
    for (const figure of ['relativeMse', 'coverage', 'weightError']) {
      // Forty seeds measure a standard deviation to 11%.
      expectRelative(
        mean(cells.map(({ standardErrors }) => standardErrors[figure])),
        standardDeviation(
          cells.map((cell) => cell[figure]),
          1,
        ),
        0.35,
      );
    }
  });

  it.each([
    ['efficiency', 144],
    ['covariance', 36],
    ['dependence', 60],
  ])('gives the same %s study for any number of workers', async (study, count) => {
    const flags = ['simulate', '--study', study, '--replications', '22', '--seed', '5'];
    const [one, three] = [await json(...flags, '--workers', '1'), await json(...flags, '--workers', '3')];
    expect(three).toEqual(one);
    expect([
      one.cells.length,
      one.cells.every(({ relativeMse, replications }) => relativeMse > 0 && replications === 22),
    ]).toEqual([count, true]);
  });

  it('tabulates the sensitivity, and has no ratio where J is infinite', async () => {
    const { sensitivity } = await json('simulate', '--study', 'sensitivity', '--law', 'laplace,t4');
    const ratios = (law) => sensitivity.filter((row) => row.law === law).map(({ ratio }) => ratio);
    expectNear(ratios('laplace'), Array(18).fill(0.84), 0.003);
    expect(ratios('t4')).toEqual(Array(18).fill(null));
  });

  it("simulates the user's own data, at its length and under its limits", async () => {
    const free = (await json('simulate', EXAMPLE, '--target', 'none', '--replications', '150')).cells;
    expect(free.map(({ law, periods, rule }) => [law, periods, rule])).toEqual([
      ['fitted', 360, 'mvo'],
      ['fitted', 360, 'adaptive'],
    ]);
    const { standardErrors } = (await json('estimate', EXAMPLE, '--target', 'none', '--finite-sample'))
      .portfolios[0];
    expectRelative(free[1].weightError, Math.sqrt(mean(standardErrors.map((error) => error ** 2))), 0.1);
    const limits = scratch(
      'limits.json',
      JSON.stringify({ longOnly: true, betas: [{ series: 'US equity', max: 0.1 }] }),
    );
    const limited = (
      await json('simulate', EXAMPLE, '--target', 'none', '--replications', '20', '--constraints', limits)
    ).cells;
    expect(limited[1].weightError).toBeLessThan(0.9 * free[1].weightError);
  });

  it('prints what is done when it is interrupted', async () => {
    const interrupt = new AbortController();
    const flags = ['simulate', '--law', 't6', '--periods', '100', '--json'];
    const { code, out } = await run([...flags, '--replications', '100000'], {
      signal: interrupt.signal,
      progress: () => interrupt.abort(),
    });
    const { complete, cells } = JSON.parse(out);
    expect([code, complete]).toEqual([130, false]);
    expect(cells).toEqual((await json(...flags, '--replications', String(cells[0].replications))).cells);
  });

  it.each([
    [['--law', 't2'], /more than 2 degrees/],
    [['--study', 'my-data'], /needs a file/],
    [['--long-only'], /--long-only does not apply/],
    [['--periods', '10', '--asset-count', '20'], /too few/],
  ])('refuses %j', async (flags, message) => {
    expect(await refusal('simulate', ...flags)).toMatch(message);
  });
});
