import type { EstimateResult, PortfolioResult } from '../../../analysis/contract';
import { ruleLabel } from '../../rules/rule-names';
import { DIAGNOSTIC_LEVEL } from '../../settings/thresholds';
import { duration, fixed, percent } from '../format';

/** Gains in error variance under these are called negligible, and small. */
const NEGLIGIBLE_GAIN = 0.02;
const SMALL_GAIN = 0.1;

/** How the adaptive rule's precision compares with MVO's. */
export function gainFinding({ model, periods, periodsPerYear }: EstimateResult): string {
  if (!model)
    return 'This sample does not support the adaptive rule, so there is no gain over MVO to report.';
  if (model.varianceRatio === null || model.parts.freeDimensions === 0) {
    return 'The constraints fix the weights, so the adaptive rule has nothing to gain over MVO.';
  }
  const gain = 1 - model.varianceRatio;
  if (Math.abs(gain) < 0.0005)
    return 'The gain over MVO is negligible: the two rules are equally precise here. Either will serve.';
  if (gain < 0) {
    return `There is no gain over MVO here: the adaptive weights’ error variance is ${percent(-gain, 1)} larger than MVO’s. MVO will serve at least as well.`;
  }
  const worth = duration(periods * (1 / model.varianceRatio - 1), periodsPerYear);
  const facts = `adaptive weights’ error variance is ${percent(gain, 1)} smaller than MVO’s, which is worth ${worth} of extra history`;
  if (gain < NEGLIGIBLE_GAIN) return `The gain over MVO is negligible: the ${facts}. Either rule will serve.`;
  return gain < SMALL_GAIN ? `The gain over MVO is small: the ${facts}.` : `The ${facts}.`;
}

export function isDistinctFromZero({ lower, upper }: PortfolioResult, asset: number): boolean {
  return lower[asset] > 0 || upper[asset] < 0;
}

/** The portfolio that the findings describe: the adaptive one if it was asked for. */
export function leadPortfolio({ portfolios }: EstimateResult): PortfolioResult {
  return (
    portfolios.find(({ rule }) => rule === 'adaptive') ??
    portfolios.find(({ errorMethod }) => errorMethod !== 'none') ??
    portfolios[0]
  );
}

/** How sure the weights are, and what casts doubt on that. */
export function precisionFinding(result: EstimateResult): string {
  const lead = leadPortfolio(result);
  if (lead.errorMethod === 'none') return 'Equal weights are not estimated, so they have no error.';
  const held = Array.from(lead.weights.keys()).filter((i) => Math.abs(lead.weights[i]) >= 5e-5);
  const distinct = held.filter((i) => isDistinctFromZero(lead, i)).length;
  const widths = held.map((i) => lead.upper[i] - lead.lower[i]).sort((a, b) => a - b);
  const sentences = [
    `${ruleLabel(lead.rule)} holds ${held.length} of ${result.assets.length} assets, and ${distinct || 'none'} of those weights can be told from zero.`,
    `A typical 95% interval is ${fixed(100 * (widths[widths.length >> 1] ?? 0), 1)} percentage points wide.`,
  ];
  const { skewness, autocorrelation, volatilityClustering } = result.diagnostics ?? {};
  const failed = (test?: { pValue: number }): boolean => (test?.pValue ?? 1) < DIAGNOSTIC_LEVEL;
  if (failed(skewness))
    sentences.push('The returns are skewed, so take the comparison with MVO as a guide only.');
  if ((failed(autocorrelation) || failed(volatilityClustering)) && lead.errorMethod !== 'bootstrap') {
    sentences.push('The periods are not independent, so bootstrap intervals are the ones to trust.');
  } else if (failed(skewness) && lead.errorMethod === 'elliptical') {
    sentences.push('Model-free intervals are the ones to trust.');
  }
  return sentences.join(' ');
}
