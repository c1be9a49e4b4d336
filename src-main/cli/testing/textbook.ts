/** The paper's methods as they are written there, on other people's solvers. It shares no code with the engine. */
import erfc from '@stdlib/math-base-special-erfc';
import gammaln from '@stdlib/math-base-special-gammaln';
import loadHighs from 'highs';
import { inverse, Matrix } from 'ml-matrix';
import { solveQP } from 'quadprog';
import { range } from '../../shared/lists';
import { average, total } from './ragged-history';

const highs = await loadHighs();

export const inner = (a, b) => total(a.map((value, i) => value * b[i]));
export const times = (matrix, vector) => matrix.to2DArray().map((row) => inner(row, vector));
export const unit = (size, at) => range(0, size).map((i) => Number(i === at));

export function momentsOf(rows) {
  const means = rows[0].map((_, i) => average(rows.map((row) => row[i])));
  const centred = rows.map((row) => row.map((value, i) => value - means[i]));
  const matrix = new Matrix(centred);
  return { means, centred, covariance: matrix.transpose().mmul(matrix).div(rows.length) };
}

/** Ledoit and Wolf (2004). */
export function shrunk({ centred, covariance }) {
  const goal = Matrix.eye(covariance.rows).mul(covariance.trace() / covariance.rows);
  const apart = (a, b) => Matrix.sub(a, b).norm() ** 2;
  const noise = average(
    centred.map((row) => apart(Matrix.columnVector(row).mmul(Matrix.rowVector(row)), covariance)),
  );
  const intensity = Math.min(1, noise / centred.length / apart(covariance, goal));
  return Matrix.mul(covariance, 1 - intensity).add(goal.mul(intensity));
}

/** The least x'Hx. Each row is `[coefficients, bound]`. */
export function leastQuadratic(hessian, equal, atLeast = []) {
  const rows = [...equal, ...atLeast];
  const fromOne = (values) => [0, ...values];
  const { solution } = solveQP(
    fromOne(hessian.to2DArray().map(fromOne)),
    Array(hessian.rows + 1).fill(0),
    fromOne(range(0, hessian.rows).map((i) => fromOne(rows.map(([row]) => row[i])))),
    fromOne(rows.map(([, bound]) => bound)),
    equal.length,
  );
  return solution.slice(1);
}

export const notNegative = (size) => range(0, size).map((i) => [unit(size, i), 0]);

/** Rockafellar and Uryasev's linear program. `distance` limits the sum of the weights' distances `from` others. */
export function leastRisk(rows, { levels, masses }, equal, { atLeast = [], distance } = {}) {
  const sum = (values, name) =>
    values.map((value, i) => `${value < 0 ? '-' : '+'} ${Math.abs(value)} ${name}${i}`).join(' ');
  const tails = levels.map((level, k) =>
    sum(
      rows.map(() => masses[k] / (1 - level) / rows.length),
      `u${k}_`,
    ),
  );
  const lines = [
    ...levels.flatMap((_, k) => rows.map((row, t) => `${sum(row, 'w')} + z${k} + u${k}_${t} >= 0`)),
    ...equal.map(([row, bound]) => `${sum(row, 'w')} = ${bound}`),
    ...atLeast.map(([row, bound]) => `${sum(row, 'w')} >= ${bound}`),
    ...(distance?.from.flatMap((from, i) => [`d${i} - w${i} >= ${-from}`, `d${i} + w${i} >= ${from}`]) ?? []),
    ...(distance
      ? [
          `${sum(
            distance.from.map(() => 1),
            'd',
          )} <= ${distance.most}`,
        ]
      : []),
  ];
  const free = [...rows[0].map((_, i) => `w${i} free`), ...levels.map((_, k) => `z${k} free`)];
  const { Status, ObjectiveValue, Columns } = highs.solve(
    [
      'Minimize',
      `${sum(masses, 'z')} ${tails.join(' ')}`,
      'Subject To',
      ...lines,
      'Bounds',
      ...free,
      'End',
    ].join('\n'),
  );
  if (Status !== 'Optimal') throw new Error(Status);
  return { risk: ObjectiveValue, weights: rows[0].map((_, i) => Columns[`w${i}`].Primal) };
}

/** The mean-variance weights under equalities, the first on the mean, with c and the two parts of their errors. */
export function geometryOf({ covariance }, equal) {
  const precision = inverse(covariance);
  const rows = new Matrix(equal.map(([row]) => row));
  const gram = inverse(rows.mmul(precision).mmul(rows.transpose()));
  const lift = precision.mmul(rows.transpose()).mmul(gram);
  const bounds = equal.map(([, bound]) => bound);
  const weights = times(lift, bounds);
  const variance = inner(weights, times(covariance, weights));
  const perpendicular = Matrix.sub(precision, lift.mmul(rows).mmul(precision)).diag();
  return {
    weights,
    c: times(gram, bounds)[0] / Math.sqrt(variance),
    standardErrors: (efficiency, periods) =>
      perpendicular.map((own, i) =>
        Math.sqrt((variance * (lift.get(i, 0) ** 2 + efficiency * own)) / periods),
      ),
  };
}

/**
 * A radial law's mean log-likelihood, and a bound on what any law on the paper's grid with a mean of 1 could add. By
 * concavity that is the best gain in the linearised likelihood, which a law with two atoms attains.
 */
export function judgeRadialLaw({ centred, covariance }, { variances, masses }) {
  const [precision, half, root] = [inverse(covariance), covariance.rows / 2, Math.cbrt(centred.length)];
  const radii = centred.map((row) => inner(row, times(precision, row)));
  const density = (radius, variance) =>
    Math.exp(
      (half - 1) * Math.log(radius) - radius / (2 * variance) - half * Math.log(2 * variance) - gammaln(half),
    );
  const fitted = radii.map((radius) =>
    inner(
      masses,
      variances.map((variance) => density(radius, variance)),
    ),
  );
  const grid = [1, ...range(0, 55).map((k) => (0.1 / root) * (50 * root ** 2) ** (k / 54))];
  const slopes = grid.map((variance) =>
    average(radii.map((radius, t) => density(radius, variance) / fitted[t])),
  );
  const gains = grid.flatMap((low, i) =>
    grid.flatMap((high, j) =>
      low <= 1 && high > 1 ? ((high - 1) * slopes[i] + (1 - low) * slopes[j]) / (high - low) - 1 : [],
    ),
  );
  return { meanLogLikelihood: average(fitted.map(Math.log)), gap: Math.max(...gains) };
}

/** E[lambda^2] and E[lambda Z] over the losses beyond a level. */
function tailOf({ variances, masses }, level) {
  const over = (term) => inner(masses, variances.map(term));
  const beyond = (loss, variance) => erfc(loss / Math.sqrt(2 * variance)) / 2;
  let [low, high] = [-50, 50];
  while (high - low > 1e-13) {
    const middle = (low + high) / 2;
    if (over((variance) => beyond(middle, variance)) > 1 - level) low = middle;
    else high = middle;
  }
  return {
    share: over((variance) => variance * beyond(low, variance)),
    loss: over((variance) => Math.sqrt(variance / (2 * Math.PI)) * Math.exp(-(low ** 2) / (2 * variance))),
  };
}

/** The masses with the least I. With nu = m / rho(m), the paper's double integral is a quadratic form in nu. */
export function bestMixture(law, levels, c) {
  const tails = levels.map((level) => ({ p: 1 - level, ...tailOf(law, level) }));
  const risks = tails.map(({ p, loss }) => loss / p);
  // Where rho(nu) is 1, the score is the sum of nu times (1 / p in that level's tail, plus its shift).
  const shifts = risks.map((risk) => c * risk - 1);
  const form = new Matrix(
    tails.map((a, j) =>
      tails.map(
        (b, k) =>
          Math.min(a.share, b.share) / (a.p * b.p) +
          (shifts[k] * a.share) / a.p +
          (shifts[j] * b.share) / b.p +
          shifts[j] * shifts[k],
      ),
    ),
  );
  const nu = leastQuadratic(form, [[risks, 1]], notNegative(levels.length));
  return {
    levels,
    masses: nu.map((value) => Math.max(0, value) / total(nu)),
    efficiency: inner(nu, times(form, nu)),
  };
}
