import { weightedGram } from '../../src-main/engine/linalg/dense';
import type { Matrix } from '../../src-main/engine/linalg/matrix';
import type { Mandate } from '../../src-main/engine/portfolio/mandate';
import { PortfolioProblem } from '../../src-main/engine/portfolio/portfolio-problem';
import { Sample } from '../../src-main/engine/portfolio/sample';
import { ADAPTIVE, spectralRule } from '../../src-main/engine/rules/rules';
import { loadGlpk, solveLinearProgram } from '../../src-main/engine/solvers/glpk';
import { textbookProgram } from '../../src-main/engine/solvers/textbook-program';
import { levelGrid } from '../../src-main/engine/spectral/efficiency';
import { stockReturns } from './data';
import { highsSolver, PEER_SECONDS } from './peers';
import { duration, median, report, timeOnce, timeWarm, type Unit } from './timing';

const glpk = await loadGlpk();

function problemOn(returns: Matrix, levels: number, longOnly = false): PortfolioProblem {
  const indices = Array.from({ length: returns.cols }, (_, i) => i);
  const limits: Mandate['limits'] = longOnly
    ? [
        {
          id: 'weights',
          label: 'Long-only',
          lower: 0,
          upper: Infinity,
          on: { kind: 'each', assets: indices },
        },
      ]
    : [];
  const sample = new Sample({
    assets: indices.map(String),
    returns,
    references: new Map(),
    periodsPerYear: 12,
  });
  return new PortfolioProblem(
    sample,
    { target: 'average', atLeast: false, riskFreeAsset: false, limits },
    { levels, trim: 0.05, radialPoints: 55 },
    glpk,
  );
}

/**
 * Times the solver from raw returns against the peers, on a mixture with mass at every level, and checks that the
 * objectives agree. Returns a way to time glpk.js again.
 */
export async function compareSolvers(
  periods: number,
  assets: number,
  count: number,
  targets: { peer: number; glpk: number },
): Promise<Unit> {
  const returns = stockReturns(periods, assets, 12);
  const levels = levelGrid(count, 0.05);
  const measure = { levels, masses: levels.map((level) => (2 * (1 - level)) / count) };
  const solve = (): number | undefined =>
    problemOn(returns, count).fit(spectralRule(measure)).optimum?.spectral?.risk;
  const ours = timeWarm(solve);

  const { program, unit } = textbookProgram(
    returns,
    measure,
    problemOn(returns, count).meanVariance.constraints,
  );
  const byGlpk = (): number | undefined => {
    const outcome = solveLinearProgram(glpk, program, PEER_SECONDS);
    return outcome.status === 'solved' ? outcome.objective : undefined;
  };
  const [glpkTime, simplex, interior] = [
    byGlpk,
    await highsSolver(program, 'simplex'),
    await highsSolver(program, 'ipm'),
  ].map((peer) => {
    const run = (): void => {
      const objective = peer();
      const difference = objective === undefined ? 0 : Math.abs((unit * objective) / (solve() ?? NaN) - 1);
      if (!(difference <= 1e-7)) throw new Error(`A peer's objective differs from ours by ${difference}.`);
    };
    const times = [timeOnce(run)];
    while (times.length < 3 && times[0] < 5000) times.push(timeOnce(run));
    return median(times);
  });
  const size = `${periods} x ${assets}, ${count} levels`;
  const fastest = Math.min(glpkTime, simplex, interior);
  report(
    `Peers, ${size}`,
    `glpk.js ${duration(glpkTime)}; highs ${duration(simplex)} (simplex), ${duration(interior)} (interior point)`,
  );
  report(
    `Solver, ${size}`,
    duration(ours),
    `${Math.round(fastest / ours)} times the faster peer`,
    String(targets.peer),
    fastest / ours >= targets.peer,
  );
  report(
    'The same',
    '',
    `${Math.round(glpkTime / ours)} times glpk.js`,
    String(targets.glpk),
    glpkTime / ours >= targets.glpk,
  );
  return () => median([byGlpk, byGlpk, byGlpk].map(timeOnce));
}

export function measureFits(measureUnit: Unit): void {
  const unit = measureUnit();
  const fit = (periods: number, assets: number, levels: number, longOnly: boolean): number => {
    const returns = stockReturns(periods, assets, 12);
    return timeWarm(() => problemOn(returns, levels, longOnly).fit(ADAPTIVE));
  };
  const [free, longOnly, narrow, narrowLongOnly] = [
    fit(240, 30, 10, false),
    fit(240, 30, 10, true),
    fit(500, 5, 31, false),
    fit(500, 5, 31, true),
  ];
  report(
    'Whole adaptive fit, 240 x 30',
    duration(free),
    `G / ${Math.round(unit / free)}`,
    'G / 100',
    unit / free >= 100,
  );
  report(
    'The same, long-only',
    duration(longOnly),
    `${(longOnly / free).toFixed(2)} times that`,
    'at most 3',
    longOnly <= 3 * free,
  );
  report('Whole adaptive fit, 500 x 5', duration(narrow));
  report(
    'The same, long-only',
    duration(narrowLongOnly),
    `${(narrowLongOnly / narrow).toFixed(2)} times that`,
  );
}

export function measureGram(): void {
  const matrix = stockReturns(2520, 500, 252);
  const { rows, cols, data } = matrix;
  const weights = new Float64Array(rows).fill(0.5);
  const plain = (): Float64Array => {
    const gram = new Float64Array(cols * cols);
    for (let t = 0; t < rows; t++) {
      for (let i = 0; i < cols; i++) {
        const scaled = weights[t] * data[t * cols + i];
        for (let j = 0; j <= i; j++) gram[i * cols + j] += scaled * data[t * cols + j];
      }
    }
    return gram;
  };
  const [kernel, loop] = [() => weightedGram(matrix, weights), plain].map(
    (work) => (rows * cols * (cols + 1)) / (1e6 * timeWarm(work)),
  );
  report(
    'Weighted Gram product, 2,520 x 500',
    `${kernel.toFixed(1)} GFLOP/s; a plain loop ${loop.toFixed(1)}`,
    `${(kernel / loop).toFixed(1)} times the loop`,
  );
}
