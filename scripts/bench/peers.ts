import loadHighs from 'highs';
import type { LinearProgram, Terms } from '../../src-main/engine/solvers/linear-program';

export const PEER_SECONDS = 120;

/** CPLEX's LP format, which is what the `highs` package reads. */
function asLpText({ objective, rows, free }: LinearProgram): string {
  const sum = (terms: Terms): string =>
    terms.map(({ name, coef }) => `${coef < 0 ? '-' : '+'} ${Math.abs(coef)} ${name}`).join(' ');
  const lines = rows.flatMap(({ name, terms, lower, upper }) =>
    lower === upper
      ? [`${name}: ${sum(terms)} = ${lower}`]
      : [
          ...(lower > -Infinity ? [`${name}_low: ${sum(terms)} >= ${lower}`] : []),
          ...(upper < Infinity ? [`${name}_high: ${sum(terms)} <= ${upper}`] : []),
        ],
  );
  return [
    'Minimize',
    `objective: ${sum(objective)}`,
    'Subject To',
    ...lines,
    'Bounds',
    ...free.map((name) => `${name} free`),
    'End',
  ].join('\n');
}

/** Returns a solver of the program, whose answer is undefined when it runs out of time. Writing the text is not timed. */
export async function highsSolver(
  program: LinearProgram,
  solver: 'simplex' | 'ipm',
): Promise<() => number | undefined> {
  const highs = await loadHighs();
  const text = asLpText(program);
  return () => {
    const { Status, ObjectiveValue } = highs.solve(text, { solver, time_limit: PEER_SECONDS });
    return Status === 'Optimal' ? ObjectiveValue : undefined;
  };
}
