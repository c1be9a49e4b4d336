/** Equal keys mean equal results, so nothing stale is ever shown or reported. The schema says what goes into each. */
import type { AnalysisInputs } from '../analysis-inputs';
import { assumedAssets } from '../history';
import { entryOf, hasHoldings } from '../holdings/book';
import { COMPARISONS } from '../rules/comparisons';
import { needsBenchmark } from './benchmark-use';
import { isBounded, limitsFromHoldings } from './constraints';
import { affecting, keepAffecting, type ResultKind } from './declare';
import { holdingsSchema, type HoldingSettings } from './holdings';
import { keepsLevel, settingsSchema, type Settings } from './schema';

/** JSON with sorted keys and without undefined fields. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}

export function referenceSeriesOf({ constraints, benchmark }: Settings): string[] {
  const betas = constraints.betas.filter(isBounded).map(({ series }) => series);
  return [...new Set(benchmark.series === undefined ? betas : [...betas, benchmark.series])];
}

/** What a goal, a source of means or the costs take from the holdings, which most results otherwise leave aside. */
function borrowedFromHoldings(
  result: ResultKind,
  { portfolio, expectations, holdings, backtest }: Settings,
): unknown[] {
  const { weighCosts, cashFlow, costs, buyCosts, sellCosts, horizon, riskPrice } = holdings;
  const isTested = result === 'backtest' || result === 'comparison';
  return [
    (weighCosts ? isTested : result === 'comparison') && [costs, buyCosts, sellCosts],
    weighCosts && isTested && [backtest.costBps, horizon, riskPrice],
    (weighCosts || cashFlow !== 0) &&
      !isTested &&
      hasHoldings(holdings) &&
      affecting('estimate', holdingsSchema, holdings),
    keepsLevel(portfolio) && affecting('frontier', holdingsSchema, holdings),
    expectations.source === 'risk' && holdings.riskPrice,
  ];
}

/** What the importer takes from parts that the data otherwise leave aside. */
function borrowedByData({ data, portfolio, register }: Settings): unknown[] {
  const currencies = Object.entries(register.details).flatMap(([name, { currency }]) =>
    currency ? [[name, currency]] : [],
  );
  return [data.history !== 'common' && portfolio.seed, data.currency.base && Object.fromEntries(currencies)];
}

const NO_HOLDINGS = holdingsSchema.parse({});

/** Costs, lots and the like change nothing until something is held. */
function withoutIdleTerms(settings: Settings): Settings {
  const { holdings } = settings;
  const { riskPrice, weighCosts } = holdings;
  return hasHoldings(holdings)
    ? settings
    : { ...settings, holdings: { ...NO_HOLDINGS, riskPrice, weighCosts } };
}

/** What the fits read of the holdings. A price typed for a purchase, like a lot size, changes only its order. */
function fittedPart(holdings: HoldingSettings): HoldingSettings {
  const prices = Object.entries(holdings.prices).filter(
    ([asset]) => entryOf(holdings.shares, asset) ?? entryOf(holdings.basis, asset),
  );
  const read = holdings.weighCosts
    ? { ...holdings, lots: {}, fractional: false, minTrade: undefined, withinLimits: false }
    : keepAffecting('frontier', holdingsSchema, holdings, NO_HOLDINGS);
  return { ...read, total: holdings.total, prices: Object.fromEntries(prices) };
}

export function keyOf(result: ResultKind, { sources, settings }: AnalysisInputs): string {
  const read =
    result === 'paperStudy'
      ? []
      : [
          sources,
          referenceSeriesOf(settings),
          settings.benchmark.series,
          borrowedByData(settings),
          assumedAssets({ sources, settings }),
        ];
  const borrowed = result === 'data' || result === 'paperStudy' ? [] : borrowedFromHoldings(result, settings);
  return canonical([read, borrowed, affecting(result, settingsSchema, withoutIdleTerms(settings))]);
}

/** For the keys of fits and refits, which are the same whichever rule leads. */
export function withoutLead({ sources, settings }: AnalysisInputs): AnalysisInputs {
  return { sources, settings: { ...settings, portfolio: { ...settings.portfolio, lead: undefined } } };
}

/** An estimate's key, less what only stands beside its rules: the lead, and holdings or a benchmark that nothing reads. */
export function intervalsKey(inputs: AnalysisInputs): string {
  const { sources, settings } = withoutLead(inputs);
  const { portfolio, constraints, expectations, holdings, benchmark } = settings;
  // The diagnostics look at the first rule, which may be one of these.
  if (portfolio.rules.some((rule) => COMPARISONS.includes(rule)))
    return keyOf('estimate', { sources, settings });
  const readsHoldings =
    keepsLevel(portfolio) ||
    limitsFromHoldings(constraints).length > 0 ||
    holdings.weighCosts ||
    holdings.buyOnly;
  return keyOf('estimate', {
    sources,
    settings: {
      ...settings,
      portfolio: { ...portfolio, comparisons: false },
      holdings: {
        ...(readsHoldings ? fittedPart(holdings) : NO_HOLDINGS),
        riskPrice: expectations.source === 'risk' || holdings.weighCosts ? holdings.riskPrice : 0,
      },
      // A series stays, since it decides which column is no asset, and may shorten the dates.
      benchmark: needsBenchmark(settings) ? benchmark : { ...benchmark, weights: {} },
    },
  });
}

export function studyKey(inputs: AnalysisInputs): string {
  return keyOf(inputs.settings.lab.study === 'my-data' ? 'dataStudy' : 'paperStudy', inputs);
}
