/** A coefficient for each named variable. */
export type Terms = { name: string; coef: number }[];

/** The weights are the variables `w0`, `w1`... */
export interface LinearProgram {
  /** Minimised. */
  objective: Terms;
  rows: { name: string; terms: Terms; lower: number; upper: number }[];
  /** All other variables are non-negative. */
  free: string[];
}
