/** López de Prado (2016), with the distances, linkage and order of leaves of the code in that paper. */
import { weightedGram } from '../linalg/dense';
import { diagonalOf, zeros, type Matrix } from '../linalg/matrix';
import type { Scatter } from '../linalg/scatter';
import { singleLinkageOrder } from '../statistics/clustering';
import { inverseVolatilities } from './inverse-volatility';

function correlationDistances({ rows: size, data }: Matrix, units: Float64Array): Matrix {
  const distances = zeros(size, size);
  for (let i = 0, cell = 0; i < size; i++) {
    for (let j = 0; j < size; j++, cell++)
      if (i !== j) distances.data[cell] = Math.sqrt(Math.max(0, 1 - data[cell] * units[i] * units[j]) / 2);
  }
  return distances;
}

/** Of the cluster's inverse-variance portfolio. */
function clusterVariance({ cols, data }: Matrix, cluster: number[]): number {
  const precisions = cluster.map((asset) => 1 / data[asset * cols + asset]);
  let [variance, total] = [0, 0];
  cluster.forEach((asset, i) => {
    total += precisions[i];
    for (let j = 0; j < cluster.length; j++)
      variance += precisions[i] * precisions[j] * data[asset * cols + cluster[j]];
  });
  return Math.max(0, variance) / total ** 2;
}

export function hierarchicalWeights(scatter: Scatter, assets: string[]): Float64Array {
  const units = inverseVolatilities(scatter, assets);
  const { matrix, size } = scatter;
  // Two assets are close when their distances to all the assets are alike.
  const products = weightedGram(correlationDistances(matrix, units));
  const squares = diagonalOf(products);
  const order = singleLinkageOrder(size, (i, j) => squares[i] + squares[j] - 2 * products.data[i * size + j]);

  const weights = new Float64Array(size);
  const bisect = (cluster: number[], budget: number): void => {
    if (cluster.length === 1) {
      weights[cluster[0]] = budget;
      return;
    }
    const halves = [cluster.slice(0, cluster.length >> 1), cluster.slice(cluster.length >> 1)];
    const [first, second] = halves.map((half) => clusterVariance(matrix, half));
    const share = first + second > 0 ? second / (first + second) : 0.5;
    bisect(halves[0], budget * share);
    bisect(halves[1], budget * (1 - share));
  };
  bisect(order, 1);
  return weights;
}
