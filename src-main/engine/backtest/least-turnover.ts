/** What a rebalance does when its turnover limit leaves no way to meet the rest of the mandate. */
import { ifPossible, InputError } from '../input-error';
import { sum } from '../linalg/vector';
import type { MandateRow } from '../portfolio/limits';
import { statedConstraints, type Mandate } from '../portfolio/mandate';
import type { PortfolioProblem } from '../portfolio/portfolio-problem';
import type { Fit, Rule } from '../rules/rule';
import { requestLabels } from '../search/request';
import { rowSlack, rowValue, type Constraints } from '../solvers/constraints';
import { DistanceLimit } from '../solvers/distance-limit';
import { portfolioProgram, solveLinearProgram, weightTerms, type Glpk } from '../solvers/glpk';
import { TOLERANCES } from '../solvers/tolerances';
import { turnoverBetween } from './holdings';

/** The turnover limit gave way: `turnover` was traded, to mend the limits named in `to`. */
export interface GaveWay {
  turnover: number;
  to: string[];
}

/** The solvers need a little room beyond the least turnover. */
const ROOM = 1e-8;
const BISECTED_TO = 1e-6;
/** Stands in for no limit where a rule would be unbounded without one. */
const AMPLE_TURNOVER = 100;
const LINEAR_KINDS = ['each', 'sum', 'beta', 'distance'];

/** The least turnover that meets the linear limits. Any others can only add to it. */
function leastLinearTurnover(glpk: Glpk, { rows, norms }: Constraints, holdings: Float64Array): number {
  const linear = norms.filter((norm) => norm instanceof DistanceLimit);
  const program = portfolioProgram({ rows, norms: linear }, holdings.length);
  const addTrade = (name: string, terms: ReturnType<typeof weightTerms>, held: number): void => {
    const [bought, sold] = [`bought${name}`, `sold${name}`];
    const sides = [
      { name: bought, coef: -1 },
      { name: sold, coef: 1 },
    ];
    program.rows.push({ name: `trade${name}`, terms: [...terms, ...sides], lower: held, upper: held });
    program.objective.push({ name: bought, coef: 0.5 }, { name: sold, coef: 0.5 });
  };
  holdings.forEach((held, i) => addTrade(String(i), [{ name: `w${i}`, coef: 1 }], held));
  addTrade('Cash', weightTerms(holdings.map(() => 1)), sum(holdings));
  const outcome = solveLinearProgram(glpk, program);
  return outcome.status === 'solved' ? outcome.objective : 0;
}

function brokenBy({ rows, norms }: Constraints<MandateRow>, holdings: Float64Array): string[] {
  const labels = [
    ...rows
      .filter((row) => rowSlack(row, holdings) < -TOLERANCES.binding)
      .map((row) => (rowValue(row, holdings) < row.lower ? row.lowerLabel : row.upperLabel)),
    ...norms.filter((norm) => norm.slack(holdings) < -TOLERANCES.binding).map(({ label }) => label),
  ];
  return [...new Set(labels)];
}

/** What the linear program cannot see. */
function curvedParts({ limits, target, search }: Mandate): string[] {
  const labels = limits.filter(({ on }) => !LINEAR_KINDS.includes(on.kind)).map(({ label }) => label);
  if (search) labels.push(...requestLabels(search));
  return typeof target === 'object' ? [...labels, 'Target volatility'] : labels;
}

const hasCode = (error: unknown, ...codes: InputError['code'][]): boolean =>
  error instanceof InputError && codes.includes(error.code);

/**
 * The rule's fit within the turnover `limit` or, if there is none, within the least turnover that has one.
 * `problemWithin` states the mandate under any limit on turnover, or none.
 */
export function fitWithinTurnover(
  problemWithin: (turnover?: number) => PortfolioProblem,
  rule: Rule,
  holdings: Float64Array,
  limit: number,
): { fit: Fit; gaveWay?: GaveWay } {
  try {
    return { fit: problemWithin(limit).fit(rule) };
  } catch (error) {
    if (!hasCode(error, 'conflict', 'target-out-of-range')) throw error;
  }
  const free = problemWithin();
  let fit: Fit;
  try {
    fit = free.fit(rule);
  } catch (error) {
    if (!hasCode(error, 'unbounded')) throw error;
    fit = problemWithin(AMPLE_TURNOVER).fit(rule);
  }
  const constraints = statedConstraints(free.mandate, free.limits, fit.forecast.means);
  const linear = Math.max(limit, leastLinearTurnover(free.glpk, constraints, holdings));
  let tooLittle = linear;
  let enough = turnoverBetween(holdings, fit.weights);
  // The first try settles it, unless the goal or some limit is not linear.
  for (let tried = tooLittle + ROOM; enough - tooLittle > BISECTED_TO; tried = (tooLittle + enough) / 2) {
    const found = ifPossible(() => problemWithin(tried).fit(rule));
    if (found) [fit, enough] = [found, tried];
    else tooLittle = tried;
  }
  const turnover = turnoverBetween(holdings, fit.weights);
  if (turnover <= limit + TOLERANCES.binding) return { fit };
  const curved = tooLittle > linear ? curvedParts(free.mandate) : [];
  return { fit, gaveWay: { turnover, to: [...brokenBy(constraints, holdings), ...curved] } };
}
