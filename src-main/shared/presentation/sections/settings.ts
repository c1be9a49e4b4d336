import { ruleLabel } from '../../rules/rule-names';
import { describeLimits } from '../../settings/constraints';
import { resamplesOf, type Settings } from '../../settings/schema';
import { counted, percentText } from '../../wording';
import { textColumn, type Table } from '../blocks';
import { percent } from '../format';
import { describeView } from '../views';

export function describeGoal({ portfolio }: Settings, annualTarget: number | null): string {
  if (portfolio.target === 'max-sharpe')
    return portfolio.relative
      ? 'The best ratio of expected return over the benchmark’s to the rule’s own risk from it'
      : 'The best ratio of expected excess return to the rule’s own risk';
  if (portfolio.target === 'volatility')
    return `The highest expected return with a ${portfolio.relative ? 'tracking error' : 'volatility'} of at most ${percent(portfolio.targetVolatility)} a year`;
  if (annualTarget === null) return portfolio.relative ? 'Least risk from the benchmark' : 'Least risk';
  const origin = portfolio.target === 'average' ? ', the average of the assets’ expected returns' : '';
  return `${portfolio.atLeast ? 'At least' : 'Exactly'} ${percent(annualTarget)} a year above cash${origin}${portfolio.relative ? ', at the least risk from the benchmark' : ''}`;
}

export function describeSource({ expectations }: Settings): string {
  const { source, compound, cashReturn, premium, views } = expectations;
  const origin = {
    history: 'History’s means',
    given: `Your own ${compound ? 'compound' : 'arithmetic'} figures, less ${percent(cashReturn)} for cash`,
    equilibrium: `Those that the benchmark implies, with a premium of ${premium ? percent(premium) : '0.4 times its volatility'}`,
  }[source];
  return views.length > 0 ? `${origin}, tilted by ${counted(views.length, 'view')}` : origin;
}

export function settingsTable(settings: Settings, annualTarget: number | null): Table {
  const { rules, riskFreeAsset, levels, trim, radialPoints, errors, finiteSample } = settings.portfolio;
  const limits = describeLimits(settings.constraints);
  const intervals = {
    auto: 'The kind that the diagnostics call for',
    none: 'None',
    elliptical: 'Elliptical',
    'model-free': 'Model-free',
    bootstrap: `Block bootstrap, ${resamplesOf(settings.portfolio)} resamples`,
  }[errors];
  return {
    kind: 'table',
    id: 'settings',
    title: 'Settings',
    columns: [textColumn('Setting'), textColumn('Value')],
    rows: [
      ['Rules', rules.map(ruleLabel).join(', ')],
      ['Goal', describeGoal(settings, annualTarget)],
      ['Expected returns', describeSource(settings)],
      ...settings.expectations.views.map((view, k) => [
        k === 0 ? 'Views' : '',
        `${describeView(view)}, with ${percentText(view.confidence)} confidence`,
      ]),
      [
        'Budget',
        riskFreeAsset
          ? 'Free borrowing and lending at the risk-free rate'
          : 'Fully invested: the weights total 100%',
      ],
      ...(limits.length > 0 ? limits : ['None']).map((limit, k) => [k === 0 ? 'Limits' : '', limit]),
      [
        'Intervals',
        intervals +
          (finiteSample && (errors === 'elliptical' || errors === 'model-free')
            ? ', with the finite-sample correction'
            : ''),
      ],
      [
        'Adaptive grids',
        `${levels} CVaR levels from ${percentText(trim)} to ${percentText(1 - trim)}; ${radialPoints} radial points`,
      ],
    ],
  };
}
