import type { Matrix } from '../linalg/matrix';

const SHORTEST_RUN = 4;
/** In standard deviations. A frozen price returns minus the risk-free rate, which is neither zero nor quite constant. */
const LARGEST_RETURN = 0.1;
const LARGEST_CHANGE = 0.01;

/** For each asset, the periods in which its price stood still. They say nothing of its risk. */
export function stalePeriods({ rows, cols, data }: Matrix, volatilities: Float64Array): number[][] {
  return Array.from(volatilities, (volatility, asset) => {
    const stale: number[] = [];
    for (let period = 0, run = 0; period < rows; period++) {
      const value = data[period * cols + asset];
      if (Math.abs(value) > LARGEST_RETURN * volatility) run = 0;
      else if (run > 0 && Math.abs(value - data[(period - 1) * cols + asset]) <= LARGEST_CHANGE * volatility)
        run++;
      else run = 1;
      if (run === SHORTEST_RUN) for (let back = run - 1; back > 0; back--) stale.push(period - back);
      if (run >= SHORTEST_RUN) stale.push(period);
    }
    return stale;
  });
}
