import type { EstimateResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { ASSET_COLUMN, textColumn, type Table } from '../blocks';
import { byEffect, foldedIdle, riskSensitivityTables } from '../given/sensitivity';
import { isWithoutHistory } from '../given/words';
import { leadPortfolio, LEAST_HOLDING } from '../portfolio/arithmetic';

/** For each kind of figure that was given. */
export function sensitivityTable(result: EstimateResult, mostPairs?: number): Table[] {
  return [...meansTable(result), ...riskSensitivityTables(result, mostPairs)];
}

function meansTable(result: EstimateResult): Table[] {
  const { sensitivity, assets, periodsPerYear, expectations } = result;
  if (!sensitivity || sensitivity.cases.length === 0) return [];
  const { weights } = leadPortfolio(result);
  const cases = byEffect(result, sensitivity.cases);
  const rows = cases.map(({ asset, weights: moved }) => {
    const changes = moved.map((weight, i) => weight - weights[i]);
    const others = changes.map((change, i) => (i === asset ? 0 : Math.abs(change)));
    const other = others.indexOf(Math.max(...others));
    const givesWay = others[other] >= LEAST_HOLDING ? [assets[other], changes[other]] : ['', null];
    return [
      assets[asset],
      periodsPerYear * expectations.prior[asset],
      weights[asset],
      moved[asset],
      changes[asset],
      ...givesWay,
    ];
  });
  const some =
    sensitivity.cases.length < assets.length
      ? result.given
        ? ` ${sensitivity.cases.length} of ${assets.length} are tried.`
        : ` The ${sensitivity.cases.length} largest holdings are tried.`
      : '';
  return [
    {
      kind: 'table',
      id: 'sensitivity',
      title: `If one expected return were a point higher: ${ruleLabel(sensitivity.rule)}`,
      caption: `${isWithoutHistory(result) ? '' : 'The intervals take your figures as true. '}Each row raises one expected return by a percentage point a year, and solves again.${some}`,
      columns: [
        ASSET_COLUMN,
        ...['Expected return', 'Weight now', 'Weight then', 'Change'].map((label) => ({
          label,
          format: 'percent' as const,
        })),
        textColumn('Moves most besides'),
        { label: 'Its change', format: 'percent' },
      ],
      rows,
      folded: result.given && foldedIdle(cases),
      sortable: true,
    },
  ];
}
