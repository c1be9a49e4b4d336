import { readFileSync, writeFileSync } from 'node:fs';
import { rowOf, zeros, type Matrix } from '../../src-main/engine/linalg/matrix';
import { Random } from '../../src-main/engine/statistics/random';

/** Student-t returns with 6 degrees of freedom, a market and ten sectors, on the scale of stocks. */
export function stockReturns(periods: number, assets: number, periodsPerYear: number, seed = 1): Matrix {
  const random = new Random(seed, assets);
  const root = Math.sqrt(periodsPerYear);
  const traits = Array.from({ length: assets }, () => ({
    mean: (0.04 + 0.08 * random.uniform()) / periodsPerYear,
    beta: 0.5 + random.uniform(),
    own: (0.12 + 0.2 * random.uniform()) / root,
  }));
  const returns = zeros(periods, assets);
  for (let t = 0; t < periods; t++) {
    const scale = Math.sqrt(2 / random.gamma(3));
    const market = (0.15 / root) * random.normal();
    const sectors = Array.from({ length: 10 }, () => (0.08 / root) * random.normal());
    traits.forEach(({ mean, beta, own }, i) => {
      returns.data[t * assets + i] = mean + scale * (beta * market + sectors[i % 10] + own * random.normal());
    });
  }
  return returns;
}

/** Weekdays or months that end in 2025. */
export function writeReturns(
  path: string,
  periods: number,
  assets: number,
  periodsPerYear: 252 | 12,
): string {
  const dates: string[] = [];
  for (let back = 0; dates.length < periods; back++) {
    const day = new Date(
      periodsPerYear === 12 ? Date.UTC(2025, 11 - back, 1) : Date.UTC(2025, 11, 31 - back),
    );
    if (periodsPerYear === 12) dates.push(day.toISOString().slice(0, 7));
    else if (day.getUTCDay() % 6 !== 0) dates.push(day.toISOString().slice(0, 10));
  }
  const returns = stockReturns(periods, assets, periodsPerYear);
  const header = ['Date', ...Array.from({ length: assets }, (_, i) => `S${i + 1}`)].join();
  const lines = dates
    .reverse()
    .map((date, t) => [date, ...Array.from(rowOf(returns, t), (value) => value.toFixed(6))].join());
  writeFileSync(path, [header, ...lines, ''].join('\n'));
  return path;
}

/** An account that holds every asset of a file, in two tax lots each, and trades in lots of 10. */
export function writeAccount(path: string, dataFile: string): string {
  const random = new Random(1);
  const [, ...assets] = readFileSync(dataFile, 'utf8').split('\n', 1)[0].trim().split(',');
  const rows = assets.flatMap((asset) => {
    const price = 20 + random.integerBelow(300);
    return [0, 1].map(() => {
      const shares = Math.ceil((2e4 * random.uniform()) / price);
      return [asset, shares, price, 10, Math.round(shares * price * (0.6 + 0.6 * random.uniform()))].join(
        ',',
      );
    });
  });
  writeFileSync(path, ['Asset,Shares,Price,Lot size,Cost basis', ...rows].join('\n'));
  return path;
}
