import { cholesky } from '../linalg/dense';
import { tabulate } from '../linalg/vector';
import { Random } from '../statistics/random';

/** A market, five sectors and unlike volatilities. */
export function factorPopulation(assets: number) {
  const random = new Random(5);
  const betas = tabulate(assets, () => 1 + 0.3 * random.normal());
  const ownRisks = tabulate(assets, () => 1.3 * Math.exp(0.4 * random.normal()));
  const data = tabulate(assets * assets, (cell) => {
    const [i, j] = [Math.floor(cell / assets), cell % assets];
    return betas[i] * betas[j] + (i % 5 === j % 5 ? 0.36 : 0) + (i === j ? ownRisks[i] ** 2 : 0);
  });
  return {
    mean: betas.map((beta) => 0.05 * (beta + random.normal())),
    factor: cholesky({ rows: assets, cols: assets, data }, 0).factor,
  };
}
