import type { AnalysisInputs } from '../analysis-inputs';
import { hasHoldings } from '../holdings/book';

/** The rules that only repeat weights which the user has given. */
export const COMPARISONS = ['current', 'benchmark'];

/** As the window and the report estimate it: with the holdings and the benchmark beside the rules, once they exist. */
export function withComparisons<Own extends AnalysisInputs>(inputs: Own): Own {
  const { settings } = inputs;
  const { portfolio, holdings, benchmark } = settings;
  const hasAny =
    hasHoldings(holdings) ||
    Object.keys(benchmark.weights).length > 0 ||
    portfolio.rules.some((rule) => COMPARISONS.includes(rule));
  return hasAny
    ? { ...inputs, settings: { ...settings, portfolio: { ...portfolio, comparisons: true } } }
    : inputs;
}
