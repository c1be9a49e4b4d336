import { expect, test } from 'vitest';
import { range } from '../../shared/lists';
import { columnOf, fromRows, scaleRows, selectRows, timesVector, transpose } from '../linalg/matrix';
import { dot, tabulate } from '../linalg/vector';
import { sampleMoments } from '../statistics/moments';
import { circularBlocks, Random } from '../statistics/random';
import { mean, standardDeviation } from '../statistics/summary';
import { Evidence } from './evidence';
import { fillHistories } from './fill';

const PERIODS = 400;
/** Not in order of age. */
const FILLED = [320, 0, 200, 0];
const WEIGHTS = Float64Array.of(0.6, 0.3, 0.4, -0.3);

function filledSample(seed) {
  const random = new Random(seed);
  const [a, b, c, d] = FILLED.map(() => tabulate(PERIODS, () => random.normal() / 100));
  const series = [
    a.map((own, t) => own + 0.5 * c[t] + 0.5 * b[t]),
    b,
    c.map((own, t) => own + 0.7 * d[t]),
    d,
  ];
  const histories = {
    names: ['A', 'B', 'C', 'D'],
    series: series.map((own, i) => own.fill(NaN, 0, FILLED[i])),
    proxies: new Map(),
  };
  return transpose(fromRows(fillHistories(histories, seed).map(({ values }) => values)));
}

/** The means, the covariance times the weights, and the portfolio's variance. */
function figuresOf(returns) {
  const { mean: means, covariance } = sampleMoments(returns);
  const product = timesVector(covariance, WEIGHTS);
  return [...means, ...product, dot(product, WEIGHTS)];
}

const spreadsOf = (rows) => rows[0].map((_, k) => standardDeviation(rows.map((row) => row[k])));
const truth = spreadsOf(range(0, 500).map((seed) => figuresOf(filledSample(seed))));

/** Taken as data, the youngest's figures would have under half their error. */
function expectErrors(errorsOf) {
  const found = range(0, 8).map((seed) => {
    const returns = filledSample(seed);
    const moments = sampleMoments(returns);
    return errorsOf(new Evidence(moments, FILLED), moments, returns);
  });
  truth.forEach((error, k) => {
    const ratio = mean(found.map((own) => own[k])) / error;
    expect(ratio).toBeGreaterThan(0.87);
    expect(ratio).toBeLessThan(1.25);
  });
}

test('the periods’ influence gives the errors of filling sample after sample', () => {
  expectErrors((evidence, { centred }) => {
    const portfolio = timesVector(centred, WEIGHTS);
    const { onCovariance, onVariance } = evidence.influenceOn(WEIGHTS);
    const columns = (part) => FILLED.map((_, i) => columnOf(part, i));
    const plain = [
      ...columns(centred),
      ...columns(scaleRows(centred, portfolio)),
      portfolio.map((value) => value ** 2),
    ];
    const extra = [...columns(evidence.onMeans), ...columns(onCovariance), onVariance];
    return plain.map(
      (own, k) => standardDeviation(own.map((value, t) => value + extra[k][t])) / Math.sqrt(PERIODS),
    );
  });
});

test('so do resamples that are refilled', () => {
  expectErrors((evidence, _, returns) =>
    spreadsOf(
      range(0, 100).map((draw) => {
        const drawn = circularBlocks(PERIODS, 1, new Random(1, draw));
        return figuresOf(evidence.refilled(selectRows(returns, drawn), drawn));
      }),
    ),
  );
});

test('a portfolio’s own intervals widen as its variance does, and not at all without young assets', () => {
  const moments = sampleMoments(filledSample(0));
  const evidence = new Evidence(moments, FILLED);
  const asIfReal = Math.sqrt(2 / PERIODS) * dot(WEIGHTS, timesVector(moments.covariance, WEIGHTS));
  expect(Math.abs((evidence.widening(WEIGHTS) * asIfReal) / truth[8] - 1)).toBeLessThan(0.25);
  expect(evidence.widening(Float64Array.of(0, 0.5, 0, 0.5))).toBeCloseTo(1, 12);
});
