import type { EstimateResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { textColumn, type Chart, type Finding, type Table } from '../blocks';
import { rankedBars, weightBars } from '../charts/weights';
import { percent, periodNoun } from '../format';
import { isWithoutHistory } from '../given/words';
import { GLOSSARY } from '../glossary';
import type { Look } from '../look';
import { reviewFinding } from '../review/review';
import { leadFirst, rankedAssets } from './arithmetic';
import {
  breachFinding,
  gainFinding,
  isProvisional,
  leadFinding,
  meansFinding,
  precisionFinding,
} from './findings';

export { weightsTable } from './weights-table';

export function shownOf(shown: number[], assets: string[], what: string): string {
  return shown.length < assets.length
    ? ` Only the ${shown.length} largest of ${assets.length} ${what} are drawn.`
    : '';
}

function shownHoldings({ lead }: EstimateResult, shown: number[], held: number[]): string {
  return shown.length < held.length
    ? ` Only ${shown.length} assets are drawn: the largest in ${ruleLabel(lead)}.`
    : '';
}

export function portfolioFinding(result: EstimateResult): Finding {
  if (result.isReview && result.review) return reviewFinding(result, result.review);
  const sentences = [breachFinding, leadFinding, gainFinding, meansFinding].map((finding) => finding(result));
  return { kind: 'finding', text: sentences.filter(Boolean).join(' '), detail: precisionFinding(result) };
}

export function weightsChart(result: EstimateResult, look: Look): Chart {
  const { assets, portfolios, pending } = result;
  const hasIntervals =
    (pending && !isWithoutHistory(result)) || portfolios.some(({ errorMethod }) => errorMethod !== 'none');
  const caption = hasIntervals
    ? 'A whisker that reaches zero marks a weight that cannot be told from zero.'
    : 'These weights have no intervals.';
  const { held } = rankedAssets(result);
  const { shown, ...drawing } = rankedBars(look, assets, held, weightBars(leadFirst(result)), 'Weight');
  return {
    kind: 'chart',
    id: 'weights-chart',
    title: hasIntervals
      ? `Weights with ${isProvisional(result) ? 'provisional ' : ''}95% intervals`
      : 'Weights',
    caption: caption + shownHoldings(result, shown, held),
    ...drawing,
  };
}

/** The digits of a smaller gap are rounding, and differ from one release of Node to the next. */
const ROUNDING_GAP = 1e-12;

export function solverTable({ portfolios, periodsPerYear }: EstimateResult): Table[] {
  const spectral = portfolios.filter(({ risk }) => risk !== null);
  if (spectral.length === 0) return [];
  return [
    {
      kind: 'table',
      id: 'solver',
      caption: spectral.some(({ search }) => search)
        ? 'For the weights of the chosen holdings. The notes say whether that choice is proved.'
        : undefined,
      title: 'Optimality',
      columns: [
        textColumn('Rule'),
        {
          label: `Spectral risk a ${periodNoun(periodsPerYear)}`,
          format: 'percent',
          hint: GLOSSARY.spectralRisk,
        },
        { label: 'Optimality gap', format: 'scientific', hint: GLOSSARY.gap },
        textColumn('Solver'),
      ],
      rows: spectral.map(({ rule, risk, gap, solver }) => [
        ruleLabel(rule),
        { value: risk ?? 0, text: percent(risk ?? 0, 4) },
        gap !== null && gap < ROUNDING_GAP ? { value: gap, text: `< ${ROUNDING_GAP}` } : gap,
        solver === 'glpk' ? 'glpk.js' : 'Interior point',
      ]),
    },
  ];
}

export function riskSharesChart(
  result: EstimateResult,
  look: Look,
  measure: 'variance' | 'shortfall',
): Chart {
  const sets = leadFirst(result).map(({ rule, varianceShares, shortfallShares }) => ({
    rule,
    values: measure === 'variance' ? varianceShares : shortfallShares,
  }));
  const { held } = rankedAssets(result);
  const { shown, ...drawing } = rankedBars(look, result.assets, held, sets, 'Share of risk');
  return {
    kind: 'chart',
    id: 'risk-contributions',
    title: `Contributions to ${measure === 'variance' ? 'volatility' : 'expected shortfall'}`,
    caption: GLOSSARY.riskShare + shownHoldings(result, shown, held),
    ...drawing,
  };
}
