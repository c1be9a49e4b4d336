import { normalisedMeasure, type SpectralMeasure } from './spectral-measure';

const STEPS = 40;

/** The risk spectrum proportional to exp(aversion x p), for a positive aversion (Cotter and Dowd's exponential). */
export function exponentialSpectrum(aversion: number): SpectralMeasure {
  return staircase((p) => (Math.exp(aversion * (p - 1)) * Math.expm1(-aversion * p)) / Math.expm1(-aversion));
}

/** The risk spectrum exponent x p^(exponent - 1), for an exponent above 1. */
export function powerSpectrum(exponent: number): SpectralMeasure {
  return staircase((p) => p ** exponent);
}

/**
 * The mixture of CVaRs whose spectrum is, on each step, the average of the spectrum with integral `cumulative`.
 * Steps hold equal shares of probability plus weight, so they are narrow where the spectrum is steep.
 */
function staircase(cumulative: (p: number) => number): SpectralMeasure {
  const edges = [0];
  for (let step = 1; step < STEPS; step++) {
    let [low, high] = [0, 1];
    for (let halving = 0; halving < 50; halving++) {
      const middle = (low + high) / 2;
      if (middle + cumulative(middle) < (2 * step) / STEPS) low = middle;
      else high = middle;
    }
    edges.push(low);
  }
  const heights = edges.map((edge, k) => {
    const next = edges[k + 1] ?? 1;
    return (cumulative(next) - cumulative(edge)) / (next - edge);
  });
  const masses = heights.map((height, k) => Math.max(0, height - (heights[k - 1] ?? 0)) * (1 - edges[k]));
  return normalisedMeasure({ levels: edges, masses });
}
