import type { Matrix } from '../linalg/matrix';

/**
 * An order of the assets that puts correlated ones side by side: the leaves of an average-linkage tree, built by
 * following chains of nearest neighbours, which takes time in proportion to the matrix's size.
 */
export function clusterOrder({ rows: size, data }: Matrix): number[] {
  const similarity = data.map((value, cell) => {
    const [i, j] = [Math.floor(cell / size), cell % size];
    return value / Math.sqrt(data[i * size + i] * data[j * size + j]) || 0;
  });
  const clusters = new Map(Array.from({ length: size }, (_, i) => [i, [i]]));
  const chain: number[] = [];
  while (clusters.size > 1) {
    if (chain.length === 0) chain.push(clusters.keys().next().value as number);
    const [tip, previous] = [chain[chain.length - 1], chain.at(-2)];
    let nearest = previous;
    for (const other of clusters.keys()) {
      if (other === tip) continue;
      if (nearest === undefined || similarity[tip * size + other] > similarity[tip * size + nearest])
        nearest = other;
    }
    if (nearest !== previous || nearest === undefined) {
      chain.push(nearest as number);
      continue;
    }
    chain.length -= 2;
    const [first, second] = [clusters.get(nearest) ?? [], clusters.get(tip) ?? []];
    clusters.delete(tip);
    clusters.set(nearest, [...first, ...second]);
    for (const other of clusters.keys()) {
      const total =
        first.length * similarity[nearest * size + other] + second.length * similarity[tip * size + other];
      similarity[nearest * size + other] = similarity[other * size + nearest] =
        total / (first.length + second.length);
    }
  }
  return [...clusters.values()][0];
}
