import type { EstimateResult, PortfolioResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { ASSET_COLUMN, type Block, type Chart, type Table } from '../blocks';
import { blockSize, heatMap, MOST_FIGURES, type HeatMap } from '../charts/heat-map';
import { fixed, percent } from '../format';
import type { Look } from '../look';
import { leadPortfolio } from '../portfolio/arithmetic';
import { assetValues, correlationSummary, entry, type Square } from './correlations';

export interface CovarianceView {
  measure: 'correlation' | 'covariance';
  clustered: boolean;
  rule?: string;
  /** Positions in the shown order, from the first up to but not including the second. */
  range?: [number, number];
}

const namesOf = ({ assets, mapped }: EstimateResult): string[] => mapped.map((asset) => assets[asset]);
/** Variances are shown in squared percentage points. */
const SQUARED_POINTS = 1e4;
/** The few pairs among so many assets would set the ends of the scale by chance. */
const FEW_ASSETS = 4;
const MOST_ERRORS_MAPPED = 30;
/** Of the largest error variance. */
const NEGLIGIBLE_SHARE = 1e-3;

function finding(result: EstimateResult, portfolio: PortfolioResult): Block {
  const { model } = result;
  const assets = namesOf(result);
  const { average, closest } = correlationSummary(result);
  const text = `The assets’ average correlation is ${fixed(average)}; the closest pair is ${assets[closest.column]} and ${assets[closest.row]}, at ${fixed(closest.value)}.`;
  if (
    !model ||
    portfolio.efficiency === null ||
    model.varianceRatio === null ||
    model.parts.common.trace === 0
  )
    return { kind: 'finding', text };
  const common = model.parts.common.trace;
  const share = common / (common + portfolio.efficiency * model.parts.perpendicular.trace);
  const detail = `By the paper’s formula, of the error variance in the ${ruleLabel(portfolio.rule)} weights, ${percent(share, 0)} is common to every rule, and comes from holding estimated means to the target. The other ${percent(1 - share, 0)} depends on the rule.`;
  return { kind: 'finding', text, detail };
}

function mapChart(look: Look, id: string, title: string, caption: string, spec: HeatMap): Chart {
  const { order, small } = spec;
  const size = blockSize(order.length);
  const averaged =
    size > 1 ? ` Each cell averages ${size} assets by ${size}, and is named after the first.` : '';
  const [least, row, most] = look.interactive ? [190, 22, small ? 300 : 540] : [70, 16, small ? 230 : 370];
  return {
    kind: 'chart',
    id,
    title,
    caption: caption + averaged,
    half: small,
    height: Math.min(most, least + row * order.length),
    option: heatMap(look, spec),
  };
}

function assetsChart(result: EstimateResult, look: Look, view: CovarianceView, order: number[]): Chart {
  const assets = namesOf(result);
  const values = assetValues(result, view.measure);
  const remarks =
    (view.clustered ? ' Similar assets are placed side by side.' : '') +
    (assets.length < result.assets.length ? ` Only the ${assets.length} largest holdings are shown.` : '');
  if (view.measure === 'covariance') {
    return mapChart(
      look,
      'covariance',
      'Covariance of the assets',
      `In squared percentage points a year.${remarks}`,
      {
        assets,
        order,
        valueAt: (row, column) => SQUARED_POINTS * values(row, column),
      },
    );
  }
  const isFew = order.length <= FEW_ASSETS;
  const caption = isFew
    ? 'Darker pairs move together more.'
    : 'The colours span the correlations between different assets.';
  return mapChart(look, 'correlation', 'Correlation of the assets', caption + remarks, {
    assets,
    order,
    valueAt: values,
    format: fixed,
    spans: isFew ? [0, 1] : [],
  });
}

/** Of the assets in `order`, those whose weights have the largest errors. Most weights of a long-only portfolio have none. */
function leastCertain(errors: Square, order: number[]): number[] {
  const variance = (asset: number): number => entry(errors, asset, asset);
  const ranked = [...order].sort((a, b) => variance(b) - variance(a)).slice(0, MOST_ERRORS_MAPPED);
  const kept = new Set(ranked.filter((asset) => variance(asset) > NEGLIGIBLE_SHARE * variance(ranked[0])));
  return order.filter((asset) => kept.has(asset));
}

function errorCharts(result: EstimateResult, look: Look, portfolio: PortfolioResult, all: number[]): Chart[] {
  const { model } = result;
  const { errorCovariance, efficiency } = portfolio;
  const order = errorCovariance ? leastCertain(errorCovariance, all) : [];
  if (!errorCovariance || order.length < 2) return [];
  const errors = (matrix: Square, scale = 1): HeatMap => {
    const valueAt: HeatMap['valueAt'] = (row, column) => SQUARED_POINTS * scale * entry(matrix, row, column);
    // Among many assets the variances would wash out the pairs, so then only the middle one sets the scale.
    const variances = order.map((asset) => valueAt(asset, asset)).sort((a, b) => b - a);
    const reach = variances[order.length <= MOST_FIGURES ? 0 : order.length >> 1];
    return { assets: namesOf(result), order, valueAt, spans: [reach] };
  };
  const label = ruleLabel(portfolio.rule);
  const only = order.length < all.length ? ` Only the ${order.length} least certain weights are shown.` : '';
  const whole = mapChart(
    look,
    'error-covariance',
    `Covariance of the weight errors: ${label}`,
    `In squared percentage points. A negative cell marks substitutes: too much of one comes with too little of the other.${only}`,
    errors(errorCovariance),
  );
  // With no part that is common, the other would only repeat the whole.
  if (!model || efficiency === null || !(model.parts.common.trace > 0)) return [whole];
  const approximate =
    portfolio.errorMethod === 'elliptical' &&
    !result.finiteSample &&
    (result.goal === 'rate' || result.goal === 'none') &&
    portfolio.binding.every(({ unit }) => unit === 'return')
      ? ''
      : ' By the elliptical formula, so the parts need not add up to the total above.';
  return [
    whole,
    mapChart(
      look,
      'error-common',
      'The part common to every rule',
      `Σ common: the error from the estimated means in the target.${approximate}`,
      { ...errors(model.parts.common.matrix), small: true },
    ),
    mapChart(
      look,
      'error-criterion',
      `The part that ${label} governs`,
      `Σ⊥ times the rule’s error factor of ${fixed(efficiency, 3)}.`,
      { ...errors(model.parts.perpendicular.matrix, efficiency), small: true },
    ),
  ];
}

export function covarianceBlocks(result: EstimateResult, look: Look, view: CovarianceView): Block[] {
  const portfolio = result.portfolios.find(({ rule }) => rule === view.rule) ?? leadPortfolio(result);
  const order = (view.clustered ? result.clusterOrder : Array.from(result.mapped.keys())).slice(
    ...(view.range ?? []),
  );
  return [
    finding(result, portfolio),
    assetsChart(result, look, view, order),
    ...errorCharts(result, look, portfolio, order),
  ];
}

/** The full matrices behind the heat maps, for export, keyed by the id of their chart. */
export function covarianceTables(result: EstimateResult, rule?: string): Table[] {
  const { model } = result;
  const assets = namesOf(result);
  const portfolio = result.portfolios.find((candidate) => candidate.rule === rule) ?? leadPortfolio(result);
  const table = (id: string, title: string, valueAt: HeatMap['valueAt']): Table => ({
    kind: 'table',
    id,
    title,
    columns: [
      ASSET_COLUMN,
      ...assets.map((label) => ({
        label,
        format: id === 'correlation' ? ('number3' as const) : ('scientific' as const),
      })),
    ],
    get rows() {
      return assets.map((asset, row) => [asset, ...assets.map((_, column) => valueAt(row, column))]);
    },
  });
  const { efficiency, errorCovariance } = portfolio;
  return [
    table('correlation', 'Correlation', assetValues(result, 'correlation')),
    table('covariance', 'Covariance a year', assetValues(result, 'covariance')),
    ...(errorCovariance
      ? [
          table('error-covariance', `Error covariance, ${ruleLabel(portfolio.rule)}`, (row, column) =>
            entry(errorCovariance, row, column),
          ),
        ]
      : []),
    ...(model && efficiency !== null
      ? [
          table('error-common', 'Error covariance, common part', (row, column) =>
            entry(model.parts.common.matrix, row, column),
          ),
          table(
            'error-criterion',
            'Error covariance, rule’s part',
            (row, column) => efficiency * entry(model.parts.perpendicular.matrix, row, column),
          ),
        ]
      : []),
  ];
}
