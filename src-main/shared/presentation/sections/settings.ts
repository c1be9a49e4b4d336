import { ruleLabel } from '../../rules/rule-names';
import { describeLimits } from '../../settings/constraints';
import type { Settings } from '../../settings/schema';
import { percentText } from '../../wording';
import { textColumn, type Table } from '../blocks';
import { percent } from '../format';

function describeTarget({ portfolio }: Settings, annualTarget: number | null): string {
  if (annualTarget === null) return 'None: minimum risk';
  const origin = portfolio.target === 'average' ? ', the average of the assets’ means' : '';
  return `${portfolio.atLeast ? 'At least' : 'Exactly'} ${percent(annualTarget)} a year above the risk-free rate${origin}`;
}

export function settingsTable(settings: Settings, annualTarget: number | null): Table {
  const { rules, riskFreeAsset, levels, trim, radialPoints, errors, finiteSample, resamples } =
    settings.portfolio;
  const limits = describeLimits(settings.constraints);
  const intervals = {
    elliptical: 'Elliptical',
    'model-free': 'Model-free',
    bootstrap: `Block bootstrap, ${resamples} resamples`,
  }[errors];
  return {
    kind: 'table',
    id: 'settings',
    title: 'Settings',
    columns: [textColumn('Setting'), textColumn('Value')],
    rows: [
      ['Rules', rules.map(ruleLabel).join(', ')],
      ['Target', describeTarget(settings, annualTarget)],
      [
        'Budget',
        riskFreeAsset
          ? 'Free borrowing and lending at the risk-free rate'
          : 'Fully invested: the weights total 100%',
      ],
      ...(limits.length > 0 ? limits : ['None']).map((limit, k) => [k === 0 ? 'Limits' : '', limit]),
      [
        'Intervals',
        intervals + (finiteSample && errors !== 'bootstrap' ? ', with the finite-sample correction' : ''),
      ],
      [
        'Adaptive grids',
        `${levels} CVaR levels from ${percentText(trim)} to ${percentText(1 - trim)}; ${radialPoints} radial points`,
      ],
    ],
  };
}
