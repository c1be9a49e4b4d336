import { normalDensity, normalQuantile } from '../statistics/normal';

export interface GaussianOptimum {
  /** The point masses at the levels `trim` and 1 - `trim`. */
  lowMass: number;
  highMass: number;
  density(level: number): number;
  /** I at c = 0; add c^2 for any other. */
  efficiency: number;
}

/** The paper's closed form for the best spectral measure on [trim, 1 - trim] under Gaussian returns. */
export function gaussianOptimum(trim: number): GaussianOptimum {
  const edge = normalQuantile(1 - trim);
  const height = normalDensity(edge);
  const endMass = 1 - (trim * edge) / height;
  return {
    lowMass: (1 - trim) * endMass,
    highMass: trim * endMass,
    density: (level) => (trim * (1 - level)) / (height * normalDensity(normalQuantile(level))),
    efficiency: 1 / (1 - 2 * trim + (2 * height ** 2) / trim - 2 * height * edge),
  };
}
