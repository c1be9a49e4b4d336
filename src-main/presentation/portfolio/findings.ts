/** The sentences that open a result, made from the figures that are printed under them. */
import type { EstimateResult } from '../../analysis/contract';
import { leadsForWidth } from '../../shared/rules/lead';
import { ruleLabel } from '../../shared/rules/rule-names';
import { listedLimits } from '../../shared/wording';
import { duration, fixed, percent } from '../format';
import { dependenceFinding } from '../given/sensitivity';
import { isWithoutHistory } from '../given/words';
import { isDistinctFromZero, leadPortfolio, LEAST_HOLDING, portfolioOf } from './arithmetic';

/** Gains in error variance under these are called negligible, and small. */
const NEGLIGIBLE_GAIN = 0.02;
const SMALL_GAIN = 0.1;

export function breachFinding({ review }: EstimateResult): string {
  return review?.breaches.length
    ? `The holdings break ${listedLimits(review.breaches)}, which calls for trades whatever they gain.`
    : '';
}

/** How the adaptive rule's precision compares with MVO's. */
export function gainFinding(result: EstimateResult): string {
  const { gain, periods, periodsPerYear, pending } = result;
  if (isWithoutHistory(result))
    return 'With no history these weights have no sampling error: they are as good as the given figures.';
  const [adaptive, mvo] = [portfolioOf(result, 'adaptive'), portfolioOf(result, 'mvo')];
  if (!adaptive || !mvo)
    return 'The gain over MVO is not measured, since that takes both the adaptive rule and MVO.';
  const apart = Math.max(...adaptive.weights.map((weight, i) => Math.abs(weight - mvo.weights[i])));
  const difference = `The adaptive weights differ from MVO’s by up to ${fixed(100 * apart, 1)} percentage points.`;
  // Its mixture is made to follow the variance there, so only the caution in its intervals would tell them apart.
  if (result.riskModel === 'robust')
    return `The gain over MVO is negligible here, since both rules use the robust covariance.${apart < LEAST_HOLDING ? '' : ` ${difference}`}`;
  if (!gain || gain.varianceRatio === null) {
    if (gain?.isClear)
      return `There is no gain over MVO here: the limits hold MVO’s weights still, and not the adaptive ones. ${difference}`;
    if (apart < LEAST_HOLDING)
      return 'The adaptive rule and MVO hold the same portfolio here, so there is nothing to gain.';
    return pending ? `${difference} Their precision is still being measured.` : difference;
  }
  const ratio = gain.varianceRatio;
  const size =
    ratio > 2
      ? `${fixed(ratio, 1)} times`
      : `${percent(Math.abs(1 - ratio), 1)} ${ratio < 1 ? 'smaller' : 'larger'} than`;
  const facts = `adaptive weights’ error variance is ${size} MVO’s`;
  if (Math.abs(1 - ratio) < 0.0005)
    return 'The gain over MVO is negligible: the two rules are equally precise here. Either will serve.';
  const unclear =
    Math.abs(1 - ratio) < SMALL_GAIN
      ? 'The gain over MVO, if any, is small'
      : 'Neither rule is clearly the more precise';
  if (!gain.isClear)
    return `${unclear}: the adaptive weights’ error variance is ${fixed(ratio)} times MVO’s, which is within noise of 1.`;
  if (ratio > 1) return `There is no gain over MVO here: the ${facts}. MVO will serve at least as well.`;
  const worth =
    ratio > 0.01
      ? `, which is worth ${duration(periods * (1 / ratio - 1), periodsPerYear)} of extra history`
      : '';
  if (1 - ratio < NEGLIGIBLE_GAIN)
    return `The gain over MVO is negligible: the ${facts}${worth}. Either rule will serve.`;
  return 1 - ratio < SMALL_GAIN
    ? `The gain over MVO is small: the ${facts}${worth}.`
    : `The ${facts}${worth}.`;
}

/** Why the robust rule leads, when it does. */
export function leadFinding({ lead, periods, assets, portfolios, given }: EstimateResult): string {
  if (given || lead !== 'robust' || portfolios.length === 1 || !leadsForWidth(periods, assets.length))
    return '';
  return (
    `Robust leads here: with ${fixed(periods / assets.length, 1)} periods per asset, the sample covariance is too noisy to optimise on as it is. ` +
    'Shrinkage trades bias for noise, so judge it by its risk out of sample, in a backtest, and not by the width of its intervals.'
  );
}

export function meansFinding({ meansShare }: EstimateResult): string {
  if (meansShare <= 0.5) return '';
  return (
    'Most of the error in these weights is noise in the sample means, which no rule can remove, and the true portfolio may lie beyond the intervals. ' +
    'Give expected returns of your own (the Assets screen, or --means), or choose least risk.'
  );
}

/** Whether quick intervals stand in for those that are still being resampled. */
export function isProvisional({ pending, portfolios }: EstimateResult): boolean {
  return pending && portfolios.some(({ errorMethod }) => errorMethod !== 'none');
}

/** How sure the weights are. */
export function precisionFinding(result: EstimateResult): string {
  const lead = leadPortfolio(result);
  const { weights, lower, upper } = lead;
  const held = Array.from(weights.keys()).filter((i) => Math.abs(weights[i]) >= LEAST_HOLDING);
  const holds = `${ruleLabel(lead.rule)} holds ${held.length} of ${result.assets.length} assets`;
  if (!lower || !upper || lead.errorMethod === 'none') return `${holds}. ${dependenceFinding(result)}`.trim();
  const distinct = held.filter((i) => isDistinctFromZero(lead, i)).length;
  const widths = held.map((i) => upper[i] - lower[i]).sort((a, b) => a - b);
  return (
    `${holds}, and ${distinct || 'none'} of those weights can be told from zero. ` +
    `A typical 95% interval is ${fixed(100 * (widths[widths.length >> 1] ?? 0), 1)} percentage points wide.`
  );
}
