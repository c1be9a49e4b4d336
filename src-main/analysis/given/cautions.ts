/** What the user should know of weights that rest on given volatilities and correlations. */

import { dot } from '../../engine/linalg/vector';
import type { Sample } from '../../engine/portfolio/sample';
import { SAMPLE_MOMENTS } from '../../engine/rules/estimators';
import { quantileOfSorted } from '../../engine/statistics/summary';
import { information, RANK, warning } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { Settings } from '../../shared/settings/schema';
import { listed, percentText } from '../../shared/wording';
import type { Note } from '../contract';
import type { Fitted } from '../estimate/fitted';
import { ruleOf } from '../rules';

/** Given volatilities that are typically this many times history's, either way, may be in another unit. */
const FAR_FROM_HISTORY = 2.5;
/** No asset of a table of annual figures is likely to be calmer than this. */
const CALM = 0.03;
/** A mix with less than this share of the variance of its parts owes its calm to the correlations' last digits. */
const NEARLY_RISKLESS = 0.002;
const CASH = /\bcash\b|\bt-?bills?\b|money market/i;

function unitCaution({ given, past, observations }: Sample): Note[] {
  const root = Math.sqrt(observations.periodsPerYear);
  const own = Array.from(given?.volatilities ?? []);
  const advice = 'They are taken as annual: check their period and their unit.';
  if (!past) {
    const largest = root * Math.max(...own);
    return largest < CALM
      ? [
          warning(
            'volatility-unit',
            `The largest given volatility is only ${percentText(largest)}. ${advice}`,
            { rank: RANK.decision },
          ),
        ]
      : [];
  }
  const ratios = own
    .map((volatility, i) => volatility / Math.sqrt(past.scatter.diagonal[i]))
    .filter(Number.isFinite);
  const typical = quantileOfSorted(
    ratios.sort((a, b) => a - b),
    0.5,
  );
  return ratios.length > 1 && Math.max(typical, 1 / typical) > FAR_FROM_HISTORY
    ? [
        warning(
          'volatility-unit',
          `The given volatilities are typically ${Number(typical.toPrecision(2))} times history’s. ${advice}`,
          { rank: RANK.decision },
        ),
      ]
    : [];
}

function hedgeCaution({ problem: { sample }, lead: { weights, name } }: Fitted): Note[] {
  const apart = dot(
    weights,
    weights.map((weight, i) => weight * sample.scatter.diagonal[i]),
  );
  const isHedged =
    weights.some((weight) => weight < 0) &&
    dot(weights, sample.scatter.times(weights)) < NEARLY_RISKLESS * apart;
  if (!sample.given?.correlations || !isHedged) return [];
  const text = `${ruleLabel(name)} sets long against short positions that the correlations make all but riskless. That hangs on their last digit, and would not hold in practice.`;
  const remedies = [
    { label: 'Make it long-only', flags: '--long-only', change: { constraints: { longOnly: true } } },
  ];
  return [warning('riskless-hedge', text, { rank: RANK.decision, remedies })];
}

/** Published tables list cash as an asset, and give returns before it is taken off. */
function cashCaution({ assets }: Sample, { expectations, portfolio }: Settings): Note[] {
  const { source, given, cashReturn } = expectations;
  const cash = assets.find((asset) => CASH.test(asset) && given[asset] > 0 && given[asset] < 1);
  const matters = portfolio.target === 'max-sharpe' || portfolio.riskFreeAsset;
  if (source !== 'given' || cashReturn !== 0 || !cash || !matters) return [];
  const rate = percentText(given[cash], 4);
  const text = `No cash return is taken off the expected returns, so ${cash}, at ${rate}, looks like a gain for next to no risk.`;
  const remedies = [
    {
      label: `Take off ${rate}`,
      flags: `--cash-return ${rate}`,
      change: { expectations: { cashReturn: given[cash] } },
    },
  ];
  return [warning('cash-as-asset', text, { rank: RANK.decision, remedies })];
}

function basisNote({ past, isStandIn, isRiskKnown, given }: Sample): Note {
  if (!past)
    return information(
      'no-history',
      'There is no history, so there is no sampling error, backtest or past stress. Every figure follows from the given ones, which are taken as true, and the shortfall is the normal law’s: real tails are heavier.',
      { rank: RANK.minor },
    );
  const used = isRiskKnown
    ? 'volatilities and correlations'
    : given?.correlations
      ? 'correlations'
      : 'volatilities, with history’s correlations';
  const tails = isStandIn
    ? 'History cannot be moved to them, since it has too few periods or assets that repeat others, so the shortfall is the normal law’s.'
    : 'History is moved to them, and keeps its tails.';
  return information(
    'given-risk',
    `Risk is measured by the given ${used}, and given figures are taken as true. ${tails} Stress tests replay history as it was.`,
    { rank: RANK.minor },
  );
}

/** For an estimate or a backtest of these rules under given figures. */
export function alikeNotes(rules: string[]): Note[] {
  const estimating = rules.filter((name) => ruleOf(name).estimator !== SAMPLE_MOMENTS);
  const [differ, equal] = estimating.length > 1 ? ['differ', 'they equal'] : ['differs', 'it equals'];
  const text = `${listed(estimating.map(ruleLabel))} ${differ} from MVO only in how the covariance is estimated, so under given figures ${equal} MVO.`;
  return estimating.length > 0 ? [information('equal-to-mvo', text)] : [];
}

export function givenCautions(fitted: Fitted, settings: Settings): Note[] {
  const { sample } = fitted.problem;
  if (!sample.given) return [];
  return [
    basisNote(sample),
    ...alikeNotes(fitted.fits.map(({ name }) => name)),
    ...unitCaution(sample),
    ...hedgeCaution(fitted),
    ...cashCaution(sample, settings),
  ];
}
