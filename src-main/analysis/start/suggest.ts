/** Chooses how a new analysis opens, from its inputs. docs/first-analysis.md gives the reasons. */
import { InputError } from '../../engine/input-error';
import { sum, sumAbs } from '../../engine/linalg/vector';
import type { Sample } from '../../engine/portfolio/sample';
import { ROBUST } from '../../engine/rules/robust';
import { MVO } from '../../engine/rules/rules';
import { bookOf, managedWeights } from '../../shared/holdings/book';
import type { SettingsChange } from '../../shared/notes';
import { leadsForWidth } from '../../shared/rules/lead';
import { setAt, valueAt } from '../../shared/settings/paths';
import { keepsLevel, type PortfolioSettings, type Settings } from '../../shared/settings/schema';
import { CHOICE_PATHS, clearSuggested, type Suggestible } from '../../shared/settings/start';
import { percentText } from '../../shared/wording';
import { problemOf, sampleOf, type DatasetInput } from '../problem';
import { equalWeightVolatility, middlingLevel } from './risk-levels';

/** One asset is of another kind if it is this much calmer than equal weights, which no single share is. */
const CALMER_THAN_EQUAL = 0.6;
/** Or if it is as calm as a bond, a year, and another is this many times riskier. */
const BOND = { volatility: 0.1, ratio: 2 };
/**
 * The first of these that leaves a way to meet the goal and the limits. Returns that go with risk favour the wildest
 * asset, so each purchase is kept small too.
 */
const MOVES = [
  { turnover: 0.2, purchase: 0.05 },
  { turnover: 0.3, purchase: 0.1 },
  { turnover: 0.5, purchase: 0.2 },
  {},
];
/** More cash than this is held on purpose, and is part of the risk to keep. */
const IDLE_CASH = 0.05;

const roundedUp = (share: number): number => Math.ceil(20 * share - 1e-9) / 20;

interface Spread {
  isWide: boolean;
  text: string;
}

function spreadOf(sample: Sample): Spread {
  const volatilities = sample.scatter.diagonal.map((variance) =>
    Math.sqrt(variance * sample.observations.periodsPerYear),
  );
  const [least, most] = [Math.min(...volatilities), Math.max(...volatilities)];
  const named = (volatility: number): string =>
    `${percentText(volatility, 1)} (${sample.assets[volatilities.indexOf(volatility)]})`;
  return {
    isWide:
      least < CALMER_THAN_EQUAL * equalWeightVolatility(sample) ||
      (least < BOND.volatility && most > BOND.ratio * least),
    text: `from ${named(least)} to ${named(most)}`,
  };
}

/** About three times an equal share, and low enough for four holdings wherever there are four assets. */
function usualCap(assets: number): number {
  if (assets < 8) return assets < 4 ? 1.5 / assets : 0.3;
  return Math.min(0.25, 3 / assets);
}

function goalFor(
  settings: Settings,
  spread: Spread,
  isHeld: boolean,
): { target: PortfolioSettings['target']; reason: string } {
  const { source, views } = settings.expectations;
  if (isHeld)
    return {
      target: 'same-risk',
      reason: 'It keeps the holdings’ risk, and proposes a modest move.',
    };
  const middling = 'this starts from a diversified portfolio with about the risk of equal weights';
  const isOwn = source !== 'history' && !settings.start.suggested.includes('means');
  if (isOwn || views.length > 0)
    return {
      target: 'volatility',
      reason: `Least risk would not use your expected returns, so ${middling}.`,
    };
  return spread.isWide
    ? {
        target: 'volatility',
        reason: `The assets’ volatilities run ${spread.text}. Least risk would hold only the calmest, so ${middling}.`,
      }
    : {
        target: 'none',
        reason:
          'The assets have risks of one kind, so this starts from least risk, which needs no forecast of returns.',
      };
}

async function isSolvable({ dataset, settings }: DatasetInput): Promise<boolean> {
  try {
    const { problem } = await problemOf({ dataset, settings });
    problem
      .with({ search: undefined })
      .fit(leadsForWidth(problem.sample.periods, dataset.panel.assets.length) ? ROBUST : MVO);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The values of the settings that are still the app's to choose. */
export async function suggest({ dataset, settings }: DatasetInput): Promise<SettingsChange> {
  const draft = structuredClone(settings);
  clearSuggested(draft);
  const { portfolio, constraints, expectations, start } = draft;
  const isOpen = (choice: Suggestible): boolean => start.suggested.includes(choice);
  const sample = sampleOf({ dataset, settings });
  const spread = spreadOf(sample);
  const book = bookOf(draft.holdings, sample.assets);
  const weights = 'problem' in book ? undefined : managedWeights(book, sample.assets);
  // Cash alone has no risk to keep.
  const held = weights && sumAbs(weights) > IDLE_CASH ? weights : undefined;

  const { target, reason } = goalFor(draft, spread, held !== undefined);
  const isDiversified = target !== 'none' || portfolio.target === 'volatility';
  if (isOpen('goal')) portfolio.target = target;
  if (isOpen('level')) portfolio.targetVolatility = middlingLevel(sample, held, portfolio.riskFreeAsset);
  if (isOpen('means') && (isDiversified || portfolio.target === 'none'))
    expectations.source = isDiversified || !sample.past ? 'risk' : 'history';
  // Our own cap must not put the holdings in breach, nor keep a portfolio from its benchmark.
  const needsCap = !portfolio.review && (held ? spread.isWide : isDiversified);
  const cap = roundedUp(Math.max(usualCap(sample.assets.length), ...(held ?? [])));
  if (isOpen('cap') && needsCap && !portfolio.relative && cap < 1) constraints.maxWeight = cap;

  if (held) {
    const hasShorts = held.some((weight) => weight < 0);
    const keepsCash = isOpen('cash') && keepsLevel(portfolio) && 1 - sum(held) > IDLE_CASH;
    if (isOpen('longOnly')) constraints.longOnly = !hasShorts;
    if (keepsCash) portfolio.riskFreeAsset = true;
    if (isOpen('gross') && (keepsCash || (hasShorts && isOpen('longOnly'))))
      constraints.gross = Math.max(1, roundedUp(sumAbs(held)));
    // A level of risk that is chosen outright, or a few holdings, may lie any distance away.
    const isModest =
      !portfolio.review &&
      portfolio.target !== 'volatility' &&
      !constraints.maxHoldings &&
      !constraints.minPosition;
    for (const { turnover, purchase } of isModest ? MOVES : []) {
      if (isOpen('turnover')) constraints.maxTurnover = turnover;
      if (isOpen('purchase')) constraints.maxPurchase = purchase;
      if (await isSolvable({ dataset, settings: draft })) break;
    }
  }

  // Until it is invested, cash has no portfolio to stay near.
  if (isOpen('costs')) draft.holdings.weighCosts = held !== undefined && !portfolio.review;

  const change = {
    portfolio: {},
    constraints: {},
    holdings: {},
    expectations: {},
    start: { reason: isOpen('goal') ? reason : '' },
  };
  for (const path of start.suggested.flatMap((choice) => CHOICE_PATHS[choice]))
    setAt(change, path, valueAt(draft, path));
  return change;
}
