/** The mandate in words. */
import { hasHoldings } from '../../shared/holdings/book';
import { describeLimits, NUMERIC_LIMITS } from '../../shared/settings/constraints';
import { isAboveCash } from '../../shared/settings/expectations';
import type { Settings } from '../../shared/settings/schema';
import { counted, listed } from '../../shared/wording';
import { percent } from '../format';

export function describeGoal(
  { portfolio, expectations, data }: Settings,
  annualTarget: number | null,
): string {
  if (portfolio.review) return 'None: a review of the holdings';
  if (portfolio.target === 'max-sharpe')
    return portfolio.relative
      ? 'The best ratio of expected return over the benchmark’s to the rule’s own risk from it'
      : 'The best ratio of expected return to the rule’s own risk';
  if (portfolio.target === 'volatility')
    return `The highest expected return with a ${portfolio.relative ? 'tracking error' : 'volatility'} of at most ${percent(portfolio.targetVolatility)} a year`;
  const risk = portfolio.relative ? 'tracking error' : 'volatility';
  if (portfolio.target === 'same-risk') return `The highest expected return at the holdings’ own ${risk}`;
  if (portfolio.target === 'same-return')
    return `The least risk${portfolio.relative ? ' from the benchmark' : ''} that keeps the holdings’ expected return`;
  if (annualTarget === null) return portfolio.relative ? 'Least risk from the benchmark' : 'Least risk';
  const unit = isAboveCash(expectations, data.riskFree.source !== 'none') ? 'a year above cash' : 'a year';
  const origin = portfolio.target === 'average' ? ', the average of the assets’ expected returns' : '';
  return `${portfolio.atLeast ? 'At least' : 'Exactly'} ${percent(annualTarget)} ${unit}${origin}${portfolio.relative ? ', at the least risk from the benchmark' : ''}`;
}

export function describeSource({ expectations, holdings }: Settings): string {
  const { source, compound, cashReturn, premium, views } = expectations;
  const origin = {
    history: 'History’s means',
    given: `Your own ${compound ? 'compound' : 'arithmetic'} figures, less ${percent(cashReturn)} for cash`,
    risk: `In proportion to risk: ${holdings.riskPrice} times each asset’s volatility`,
    equilibrium: `Those that the benchmark implies, with a premium of ${premium ? percent(premium) : '0.4 times its volatility'}`,
  }[source];
  return views.length > 0 ? `${origin}, tilted by ${counted(views.length, 'view')}` : origin;
}

export const SOURCE_NAMES: Record<Settings['expectations']['source'], string> = {
  history: 'history’s means',
  given: 'given expected returns',
  risk: 'returns that go with risk',
  equilibrium: 'the returns that the benchmark implies',
};

/** One sentence: what the lead portfolio was asked to do, with what, and within what. */
export function describeMandate(settings: Settings, assets: number, annualTarget: number | null): string {
  const { portfolio, constraints, expectations, holdings } = settings;
  const { weighCosts, gainsTax, buyOnly } = holdings;
  const lowered = (text: string): string => text[0].toLowerCase() + text.slice(1);
  const goal = lowered(describeGoal(settings, annualTarget));
  const chief = describeLimits(constraints, NUMERIC_LIMITS);
  const others = describeLimits({ ...constraints, longOnly: false }).length - chief.length;
  const limits = [
    ...chief.map(lowered),
    ...(others > 0 ? [counted(others, chief.length > 0 ? 'other limit' : 'limit')] : []),
  ];
  const views = expectations.views.length > 0 ? ` and ${counted(expectations.views.length, 'view')}` : '';
  return (
    [
      `${portfolio.review ? 'Review the holdings' : `Seek ${goal}${annualTarget === null ? '' : ','}`} among ${counted(assets, 'asset')}`,
      portfolio.target !== 'none' && !portfolio.review && `on ${SOURCE_NAMES[expectations.source]}${views}`,
      settings.risk.source === 'robust' && !portfolio.review && 'under the robust risk model',
      constraints.longOnly ? 'long-only' : 'with short sales allowed',
      portfolio.riskFreeAsset
        ? `free to ${constraints.longOnly && (constraints.gross ?? Infinity) <= 1 ? '' : 'borrow or '}hold cash`
        : !portfolio.review && 'fully invested',
      weighCosts &&
        hasHoldings(holdings) &&
        !portfolio.review &&
        `net of trading costs${gainsTax > 0 ? ' and tax' : ''}`,
      buyOnly && !portfolio.review && 'making no sales',
      limits.length > 0 && `with ${listed(limits, Infinity)}`,
    ]
      .filter(Boolean)
      .join(', ') + '.'
  );
}

/** Says that nobody has chosen the goal yet. Empty once someone has. */
export function startingPoint({ start, expectations }: Settings): string {
  if (!start.suggested.includes('goal') || !start.reason) return '';
  const leaning = expectations.source === 'risk' ? ' It favours what moves least with the rest.' : '';
  return `This is a starting point, not advice. ${start.reason}${leaning}`;
}
