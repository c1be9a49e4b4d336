import { isBounded, type ConstraintSettings, type Range } from '../../settings/constraints';
import { ruleLabel } from '../../rules/rule-names';
import type { Settings } from '../../settings/schema';
import { textColumn, type Table } from '../blocks';
import { percent } from '../format';

const weight = (value: number): string => `${Number((100 * value).toPrecision(8))}%`;

function rangeText({ min, max, equals }: Range, text: (value: number) => string): string {
  const sides = [
    ['exactly', equals],
    ['at least', min],
    ['at most', max],
  ] as const;
  return sides
    .flatMap(([words, value]) => (value === undefined ? [] : [`${words} ${text(value)}`]))
    .join(' and ');
}

function describeLimits({
  longOnly,
  minWeight,
  maxWeight,
  gross,
  assets,
  groups,
  linear,
  betas,
}: ConstraintSettings): string[] {
  const each = { min: minWeight, max: maxWeight };
  return [
    ...(longOnly ? ['Long-only'] : []),
    ...(isBounded(each) ? [`Each weight ${rangeText(each, weight)}`] : []),
    ...(gross === undefined ? [] : [`Gross exposure at most ${weight(gross)}`]),
    ...assets.filter(isBounded).map((limit) => `${limit.asset} ${rangeText(limit, weight)}`),
    ...groups
      .filter(isBounded)
      .map((limit) => `${limit.name} (${limit.assets.join(', ')}) ${rangeText(limit, weight)}`),
    ...linear.filter(isBounded).map((limit) => `${limit.name} ${rangeText(limit, String)}`),
    ...betas.filter(isBounded).map((limit) => `Beta to ${limit.series} ${rangeText(limit, String)}`),
  ];
}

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
        `${levels} CVaR levels from ${weight(trim)} to ${weight(1 - trim)}; ${radialPoints} radial points`,
      ],
    ],
  };
}
