import fc from 'fast-check';

/** Independent standard normal draws, periods x assets. */
export function normals(periods: number, assets: number, seed = 1): number[][] {
  const uniform = fc.noBias(fc.integer({ min: 1, max: 1e9 }));
  const draws = fc.sample(uniform, { seed, numRuns: 2 * periods * assets });
  const at = (k) =>
    Math.sqrt(-2 * Math.log(draws[2 * k] / 1e9)) * Math.cos((2 * Math.PI * draws[2 * k + 1]) / 1e9);
  return Array.from({ length: periods }, (_, t) =>
    Array.from({ length: assets }, (_, a) => at(t * assets + a)),
  );
}

/** Returns of shares that have a market in common, with a correlation of one half. */
export const shares = (periods: number, assets: number, seed = 1, size = 0.03) =>
  normals(periods, assets + 1, seed).map(([market, ...own]) => own.map((value) => size * (market + value)));

export function pricesOf(returns: number[][], starts: number[]): number[][] {
  const rows = [starts];
  for (const row of returns) rows.push(row.map((change, a) => rows.at(-1)[a] * (1 + change)));
  return rows;
}
