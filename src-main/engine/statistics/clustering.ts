import { range } from '../../shared/lists';
import { diagonalOf, type Matrix } from '../linalg/matrix';

/**
 * An order of the assets that puts correlated ones side by side: the leaves of an average-linkage tree, built by
 * following chains of nearest neighbours, which takes time in proportion to the matrix's size.
 */
export function clusterOrder(covariance: Matrix): number[] {
  const { rows: size, data } = covariance;
  const units = diagonalOf(covariance).map((variance) => (variance > 0 ? 1 / Math.sqrt(variance) : 0));
  // Single precision halves the memory, and is ample for an order.
  const similarity = new Float32Array(size * size);
  for (let i = 0, cell = 0; i < size; i++)
    for (let j = 0; j < size; j++, cell++) similarity[cell] = data[cell] * (units[i] * units[j]);
  const open = range(0, size);
  const leaves = open.map((asset) => [asset]);
  const chain: number[] = [];
  while (open.length > 1) {
    if (chain.length === 0) chain.push(open[0]);
    const [tip, previous] = [chain[chain.length - 1], chain.at(-2)];
    let nearest = previous ?? open[tip === open[0] ? 1 : 0];
    let best = similarity[tip * size + nearest];
    for (let k = 0; k < open.length; k++) {
      const value = similarity[tip * size + open[k]];
      if (value > best && open[k] !== tip) [nearest, best] = [open[k], value];
    }
    if (nearest !== previous) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    const share = leaves[tip].length / (leaves[nearest].length + leaves[tip].length);
    leaves[nearest] = leaves[nearest].concat(leaves[tip]);
    leaves[tip] = [];
    open.splice(open.indexOf(tip), 1);
    for (let k = 0; k < open.length; k++) {
      const other = open[k];
      similarity[nearest * size + other] = similarity[other * size + nearest] =
        (1 - share) * similarity[nearest * size + other] + share * similarity[tip * size + other];
    }
  }
  return leaves[open[0]];
}

/** The leaves of a single-linkage tree. As in SciPy, the older of two branches comes first, and leaves are oldest. */
export function singleLinkageOrder(size: number, distance: (i: number, j: number) => number): number[] {
  // The tree's merges are the links of the shortest spanning tree, which Prim's method finds.
  const outside = range(1, size).map((to) => ({ from: 0, to, length: distance(0, to) }));
  const links: typeof outside = [];
  while (outside.length > 0) {
    const shortest = outside.reduce((best, { length }, k) => (length < outside[best].length ? k : best), 0);
    const [link] = outside.splice(shortest, 1);
    links.push(link);
    for (const candidate of outside) {
      const length = distance(link.to, candidate.to);
      if (length < candidate.length) Object.assign(candidate, { from: link.to, length });
    }
  }
  const branchOf = range(0, size).map((leaf) => ({ formed: leaf, leaves: [leaf] }));
  links.sort((a, b) => a.length - b.length);
  links.forEach(({ from, to }, k) => {
    const [older, newer] = [branchOf[from], branchOf[to]].sort((a, b) => a.formed - b.formed);
    const merged = { formed: size + k, leaves: older.leaves.concat(newer.leaves) };
    for (const leaf of merged.leaves) branchOf[leaf] = merged;
  });
  return branchOf[0].leaves;
}
