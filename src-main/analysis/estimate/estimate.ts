import type { ReportProgress } from '../../data/contract';
import { varianceRatio, type MeasuredErrors } from '../../engine/inference/gain';
import { errorByPeriod } from '../../engine/inference/model-free';
import { ifPossible } from '../../engine/input-error';
import { clusterOrder } from '../../engine/statistics/clustering';
import { isAboveCash } from '../../shared/settings/expectations';
import { givenCautions } from '../given/cautions';
import { riskSensitivityOf } from '../given/sensitivity';
import type { DatasetInput } from '../problem';
import { reviewOf } from '../review/review';
import { orderNotes } from '../trades/notes';
import { ordersOf } from '../trades/orders';
import { concentrationCautions, goalCautions, ruleCautions, sampleCautions } from './cautions';
import { describeModel, shareOfMeans } from './describe-model';
import { describePortfolio } from './describe-portfolio';
import { describeRobust } from './describe-robust';
import { describeSeries } from './describe-series';
import { fitRules, type Fitted } from './fitted';
import { intervalCautions } from './interval-cautions';
import { currencyRiskOf, filledSharesOf } from './origins';
import type { EstimateResult, Gain } from './result';
import { fixedHoldingsNotes, holdAlike, searchNotes } from './searches';
import { sensitivityOf } from './sensitivity';
import type { IntervalPlan, Uncertainties, Uncertainty } from './uncertainty';
import { vanishedRiskNotes } from './vanished-risk';

/** Beyond this many assets the matrices would take gigabytes, and no heat map could show them. */
const MOST_MAPPED = 1000;

/** The weights alone, which the window draws while it waits for the intervals. */
export async function estimateWeights(
  input: DatasetInput,
  onProgress: ReportProgress,
): Promise<EstimateResult> {
  return resultOf(await fitRules(input, onProgress), input);
}

/** `provisional` intervals stand in while others are found, so nothing is concluded from them. */
export async function estimate(
  input: DatasetInput & { plan: IntervalPlan; intervals: Uncertainties; provisional?: boolean },
  onProgress: ReportProgress,
): Promise<EstimateResult> {
  const { settings, plan, intervals } = input;
  const fitted = await fitRules(input, onProgress, plan.searches);
  const found = fitted.fits.map(({ name }) => intervals[name]);
  const result = resultOf(fitted, input, plan, found);
  if (input.provisional) return { ...result, pending: true };
  return {
    ...result,
    gain: gainOf(fitted, found),
    sensitivity: sensitivityOf(fitted, onProgress),
    riskSensitivity: riskSensitivityOf(fitted, onProgress),
    notes: [
      ...result.notes,
      ...fixedHoldingsNotes(fitted.fits),
      ...intervalCautions(fitted, settings.portfolio, plan, found),
    ],
  };
}

function resultOf(
  fitted: Fitted,
  { dataset, settings }: DatasetInput,
  plan?: IntervalPlan,
  found: (Uncertainty | undefined)[] = [],
): EstimateResult {
  const { problem, fits, lead, diagnostics, notes } = fitted;
  const { sample, mandate } = problem;
  const mapped = mappedAssets(fitted);
  const scatter = mapped.length < sample.assets.length ? sample.scatter.among(mapped) : sample.scatter;
  // Rules that shrink work where MVO is undetermined, and there it would take long to find that out.
  const hasModel = sample.isFullRank || fits.some(({ optimum }) => optimum?.scatter === sample.scatter);
  const model = problem.once('model', () =>
    hasModel && !sample.isStandIn ? ifPossible(() => describeModel(problem, mapped)) : undefined,
  );
  return {
    assets: sample.assets,
    periods: sample.past?.periods ?? 0,
    periodsPerYear: sample.observations.periodsPerYear,
    goal: settings.portfolio.target,
    isReview: settings.portfolio.review,
    target: settings.portfolio.review ? null : problem.target,
    atLeast: mandate.atLeast,
    riskFreeAsset: mandate.riskFreeAsset,
    relative: mandate.relative,
    riskModel: settings.risk.source,
    finiteSample: plan?.quick.finiteSample ?? false,
    pending: plan === undefined,
    expectations: {
      source: settings.expectations.source,
      views: mandate.beliefs?.views.length ?? 0,
      isAboveCash: isAboveCash(settings.expectations, dataset.panel.riskFree.some(Boolean)),
      history: sample.past && Array.from(sample.past.moments.mean),
      prior: Array.from(lead.forecast.prior),
      means: Array.from(lead.forecast.means),
    },
    given: sample.given && { isWhole: sample.isRiskKnown, isNormal: sample.isStandIn },
    volatilities: Array.from(sample.scatter.diagonal, Math.sqrt),
    mapped,
    covariance: scatter.matrix,
    clusterOrder: problem.once('clusters', () => clusterOrder(scatter.matrix)),
    portfolios: fits.map((fit, index) => ({
      ...describePortfolio(problem, fit, mapped, plan?.quick, found[index]),
      currencyRisk: currencyRiskOf(dataset.panel, fit.weights),
      filled: filledSharesOf(dataset.panel, fit.weights),
    })),
    benchmarkSeries: describeSeries(fitted, {
      blockLength: plan?.quick.blockLength,
      fitted: plan?.quick.allowForBias ? 0 : undefined,
    }),
    orders: problem.once('orders', () => ordersOf(fitted, settings)),
    review: problem.once('review', () => reviewOf(problem, settings)),
    lead: lead.name,
    meansShare: model && lead.optimum ? shareOfMeans(model) : 0,
    model,
    robust:
      mandate.risk?.kind === 'robust' || (!sample.given && fits.some(({ name }) => name === 'robust'))
        ? describeRobust(problem, dataset.panel.dates)
        : undefined,
    diagnostics,
    notes: [
      ...problem.once(`cautions ${lead.name}`, () => [
        ...searchNotes(problem, fits),
        ...goalCautions(fitted, settings),
        ...concentrationCautions(fitted, settings),
        ...vanishedRiskNotes(fitted, dataset.panel.dates),
        ...givenCautions(fitted, settings),
        ...sampleCautions(fitted),
        ...ruleCautions(fitted),
      ]),
      ...notes,
      ...orderNotes(settings.holdings, sample.assets, mandate),
    ],
  };
}

function mappedAssets({ fits, lead }: Fitted): number[] {
  const assets = Array.from(lead.weights.keys());
  if (assets.length <= MOST_MAPPED) return assets;
  const sizes = assets.map((i) => fits.reduce((total, { weights }) => total + Math.abs(weights[i]), 0));
  return assets
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, MOST_MAPPED / 2)
    .sort((a, b) => a - b);
}

function gainOf({ problem, fits }: Fitted, found: (Uncertainty | undefined)[]): Gain | undefined {
  const [adaptive, mvo] = ['adaptive', 'mvo'].map((rule): (MeasuredErrors & Uncertainty) | undefined => {
    const index = fits.findIndex(({ name }) => name === rule);
    const [fit, uncertainty] = [fits[index], found[index]];
    if (!fit?.optimum || !uncertainty) return undefined;
    const byPeriod =
      uncertainty.method === 'elliptical' ? undefined : errorByPeriod(problem, fit, fit.optimum);
    return { ...uncertainty, isDrawn: uncertainty.draws > 0, byPeriod };
  });
  if (!adaptive || !mvo || !holdAlike(fits, 'adaptive', 'mvo')) return undefined;
  const { ratio, isClear } = varianceRatio(adaptive, mvo);
  return { varianceRatio: ratio, errors: adaptive.method, isClear };
}
