import type { GLPK } from 'glpk.js/node';
import { tabulate } from '../linalg/vector';
import { rowScale, type Constraints, type Multipliers } from './constraints';
import type { LinearProgram, Terms } from './linear-program';

export type Glpk = GLPK;

let loading: Promise<Glpk> | undefined;

/** Loading is asynchronous and the engine is not, so callers load first and pass the solver in. */
export function loadGlpk(): Promise<Glpk> {
  return (loading ??= import('glpk.js/node').then((module) => module.default()));
}

export type LinearOutcome =
  | { status: 'solved'; objective: number; values: Record<string, number>; duals: Record<string, number> }
  | { status: 'infeasible' | 'unbounded' | 'stalled' };

export function solveLinearProgram(
  glpk: Glpk,
  { objective, rows, free }: LinearProgram,
  seconds?: number,
): LinearOutcome {
  const boundType = (lower: number, upper: number): number => {
    if (lower === upper) return glpk.GLP_FX;
    if (lower === -Infinity) return upper === Infinity ? glpk.GLP_FR : glpk.GLP_UP;
    return upper === Infinity ? glpk.GLP_LO : glpk.GLP_DB;
  };
  if (rows.some(({ lower, upper }) => lower > upper)) return { status: 'infeasible' };
  const { result } = glpk.solve(
    {
      name: 'portfolio',
      objective: { direction: glpk.GLP_MIN, name: 'objective', vars: objective },
      subjectTo: rows.map(({ name, terms, lower, upper }) => ({
        name,
        vars: terms,
        bnds: { type: boundType(lower, upper), lb: lower, ub: upper },
      })),
      bounds: free.map((name) => ({ name, type: glpk.GLP_FR, lb: 0, ub: 0 })),
    },
    // The presolver would report infeasible and unbounded problems alike, as undefined.
    { msglev: glpk.GLP_MSG_OFF, presol: false, tmlim: seconds },
  );
  if (result.status === glpk.GLP_OPT) {
    return { status: 'solved', objective: result.z, values: result.vars, duals: result.dual ?? {} };
  }
  if (result.status === glpk.GLP_NOFEAS) return { status: 'infeasible' };
  return { status: result.status === glpk.GLP_UNBND ? 'unbounded' : 'stalled' };
}

export function weightTerms(coefficients: Float64Array, scale = 1): Terms {
  return Array.from(coefficients, (value, i) => ({ name: `w${i}`, coef: scale * value })).filter(
    ({ coef }) => coef !== 0,
  );
}

/** The constraints on weights `w0`, `w1`..., with no objective yet. */
export function portfolioProgram({ rows, norms }: Constraints, assets: number): LinearProgram {
  const indices = Array.from({ length: assets }, (_, i) => i);
  const program: LinearProgram = {
    objective: [],
    free: indices.map((i) => `w${i}`),
    rows: rows.map((row, j) => {
      const scale = 1 / rowScale(row);
      return {
        name: `row${j}`,
        terms:
          row.asset === undefined
            ? weightTerms(row.coefficients, scale)
            : [{ name: `w${row.asset}`, coef: 1 }],
        lower: scale * row.lower,
        upper: scale * row.upper,
      };
    }),
  };
  norms.forEach((norm, k) => norm.addRowsTo(program, `norm${k}`));
  return program;
}

/** Reads the duals of a `portfolioProgram` whose objective was divided by `unit`. */
export function portfolioMultipliers(
  { rows, norms }: Constraints,
  assets: number,
  duals: Record<string, number>,
  unit: number,
): Multipliers {
  return {
    rows: tabulate(rows.length, (j) => (-unit * duals[`row${j}`]) / rowScale(rows[j])),
    norms: norms.map((_, k) => ({
      price: -unit * duals[`norm${k}`],
      pull: tabulate(assets, (i) => -unit * duals[`norm${k}_${i}`]),
    })),
  };
}
