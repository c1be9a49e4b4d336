import type { AssetFigures, DataSummary, ExpectedReturns } from '../../analysis/contract';
import { isAboveCash, type ExpectationSettings } from '../../shared/settings/expectations';
import { counted, formatCount, listed, percentText } from '../../shared/wording';
import { ASSET_COLUMN, type Block, type Chart, type Column, type Finding, type Table } from '../blocks';
import { assetAxis, axisTooltip, framed, valueAxis } from '../charts/common';
import { assetsToShow } from '../charts/weights';
import { compactPercent, fixed, percent } from '../format';
import { paletteOf, type Look } from '../look';

const ID = 'expected-returns';
const TITLE = 'Expected returns';
const UNIT = 'A year, less any cash return or risk-free rate.';

interface Stage {
  label: string;
  /** A year. */
  values: number[];
}

const differ = (a: number[], b: number[]): boolean => a.some((value, i) => Math.abs(value - b[i]) > 1e-12);

/** History, the source and the views, less any that repeats the one before. */
function stagesOf({ history, prior, means, periodsPerYear }: ExpectedReturns): Stage[] {
  const stage = (label: string, values: number[]): Stage => ({
    label,
    values: values.map((value) => value * periodsPerYear),
  });
  const isTilted = differ(prior, means);
  const past = history ? [stage('History', history)] : [];
  if (history && !differ(history, prior))
    return [stage('History', history), ...(isTilted ? [stage('After views', means)] : [])];
  return [
    ...past,
    ...(isTilted ? [stage('Before views', prior), stage('After views', means)] : [stage('Expected', means)]),
  ];
}

const changesOf = ({ prior, means, periodsPerYear }: ExpectedReturns): number[] =>
  means.map((value, i) => (value - prior[i]) * periodsPerYear);

export function expectedReturnsTable(returns: ExpectedReturns): Table {
  const stages = stagesOf(returns);
  if (differ(returns.prior, returns.means)) stages.push({ label: 'Change', values: changesOf(returns) });
  return {
    kind: 'table',
    id: ID,
    title: TITLE,
    caption: UNIT,
    columns: [ASSET_COLUMN, ...stages.map(({ label }): Column => ({ label, format: 'percent' }))],
    rows: returns.assets.map((asset, i) => [asset, ...stages.map(({ values }) => values[i])]),
    sortable: true,
  };
}

export function expectedReturnsChart(returns: ExpectedReturns, look: Look): Chart {
  const { assets, prior, means } = returns;
  const isTilted = differ(prior, means);
  // History, where it is not the source, would dwarf the rest. The table has it.
  const stages = stagesOf(returns).slice(isTilted ? -2 : -1);
  const shown = assetsToShow([isTilted ? changesOf(returns) : means], 30);
  const { muted, diverging } = paletteOf(look);
  const selection = isTilted ? 'that the views move most' : 'with the largest figures';
  return {
    kind: 'chart',
    id: `${ID}-chart`,
    title: isTilted ? `${TITLE} before and after the views` : TITLE,
    caption:
      shown.length < assets.length
        ? `${UNIT} The ${shown.length} of ${formatCount(assets.length)} assets ${selection}.`
        : UNIT,
    height: 280,
    option: framed(
      look,
      {
        xAxis: assetAxis(
          look,
          shown.map((i) => assets[i]),
        ),
        yAxis: valueAxis(look, 'Return a year', compactPercent),
        series: stages.map(({ label, values }, position) => ({
          type: 'bar',
          name: label,
          color: position === stages.length - 1 ? diverging[2] : muted,
          itemStyle: { opacity: position === stages.length - 1 ? 1 : 0.55 },
          data: shown.map((i) => values[i]),
          barGap: '8%',
          barMaxWidth: 36,
        })),
        tooltip: axisTooltip((_, name) => name, percent),
      },
      stages.map(({ label }) => label),
    ),
  };
}

export function expectedReturnBlocks(returns: ExpectedReturns, look: Look): Block[] {
  return [expectedReturnsChart(returns, look), expectedReturnsTable(returns)];
}

const largestAt = (values: number[]): number =>
  values.reduce((best, value, i) => (value > values[best] ? i : best), 0);

function describeSource(figures: AssetFigures, periods: number, settings: ExpectationSettings): string {
  const { source, compound, cashReturn } = settings;
  if (source === 'equilibrium') return 'They are those under which the benchmark is the best portfolio.';
  if (source === 'risk')
    return 'They go with risk: each is the price of risk times the asset’s volatility. That is an assumption, and no forecast.';
  if (source === 'given') {
    const variance = compound ? ', plus half the variance' : '';
    return `They are your ${compound ? 'compound' : 'arithmetic'} figures${variance}, ${cashReturn === 0 ? 'with no cash return taken off' : `less ${percentText(cashReturn)} for cash`}.`;
  }
  const sorted = [...(figures.volatility ?? [])].sort((a, b) => a - b);
  const margin = (1.96 * sorted[sorted.length >> 1] * figures.periodsPerYear) / Math.sqrt(periods);
  return `They are history’s averages, with a typical 95% margin of ±${fixed(100 * margin, 1)} points. Type or paste your own, or start from a benchmark.`;
}

function describeTilt(returns: ExpectedReturns): string {
  if (!differ(returns.prior, returns.means)) return '';
  const most = largestAt(changesOf(returns).map(Math.abs));
  const [before, after] = [returns.prior, returns.means].map((values) =>
    percent(values[most] * returns.periodsPerYear, 1),
  );
  return ` Views move ${returns.assets[most]} most, from ${before} to ${after}.`;
}

export function assetsFinding(
  figures: AssetFigures,
  { periods, riskFreeRate }: DataSummary,
  settings: ExpectationSettings,
): Finding {
  const { assets, forecast, periodsPerYear } = figures;
  if ('problem' in forecast) {
    const missing = assets.filter((asset) => !Object.hasOwn(settings.given, asset));
    return forecast.code === 'missing-means' && missing.length > 0
      ? {
          kind: 'finding',
          text: `Your own figures cover ${formatCount(assets.length - missing.length)} of the ${counted(assets.length, 'asset')} in use.`,
          detail: `There is no portfolio until each has an expected return. Still missing: ${listed(missing, 4)}.`,
        }
      : { kind: 'finding', text: 'These settings give no expected returns yet.', detail: forecast.problem };
  }
  const { means } = forecast;
  const isPast = settings.source === 'history' && settings.views.length === 0;
  const unit = isAboveCash(settings, riskFreeRate !== 0) ? 'a year above cash' : 'a year';
  const [lowest, highest] = [means.map((value) => -value), means].map(largestAt);
  const rate = (i: number): string => percent(means[i] * periodsPerYear, 1);
  return {
    kind: 'finding',
    text:
      rate(lowest) === rate(highest)
        ? `Every asset ${isPast ? 'returned' : 'is expected to return'} ${rate(lowest)} ${unit}.`
        : `${isPast ? 'Past' : 'Expected'} returns run from ${rate(lowest)} (${assets[lowest]}) to ${rate(highest)} (${assets[highest]}) ${unit}.`,
    detail: describeSource(figures, periods, settings) + describeTilt({ ...figures, ...forecast }),
  };
}
