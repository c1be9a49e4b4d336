import type { Diagnostics, EstimateResult, ModelResult, PortfolioResult } from '../../analysis/contract';
import { DIAGNOSTIC_LEVEL, FEW_PERIODS_PER_ASSET, SHORT_PERIODS_PER_ASSET } from '../../shared/thresholds';
import { textColumn, type Block, type Chart, type Table } from '../blocks';
import { axisTooltip, categoryAxis, DASHED, framed, line, valueAxis } from '../charts/common';
import { levelAxis, massChart, singleLevelChart } from '../charts/efficiency';
import { compact, compactPercent, fixed, percent } from '../format';
import { GLOSSARY } from '../glossary';
import { paletteOf, ruleColor, type Look } from '../look';
import { portfolioOf } from '../portfolio/arithmetic';
import { robustBlocks } from './robust';

const NO_MODEL =
  'The adaptive rule’s model needs a sample covariance that can be inverted and a problem that MVO can solve, and this sample does not give both. To see it, use more periods or fewer assets.';

const HALF = { kind: 'chart', half: true, height: 250 } as const;

function tailFinding({ fourthMoment }: ModelResult): string {
  const facts = `kurtosis is ${fixed(fourthMoment)} times the Gaussian’s`;
  if (fourthMoment < 1.05) return `The tails are close to Gaussian: ${facts}.`;
  // A Student-t law has this fourth moment at 4 + 2 / (moment - 1) degrees of freedom.
  const like = `like a Student t with ${fixed(4 + 2 / (fourthMoment - 1), fourthMoment > 1.4 ? 1 : 0)} degrees of freedom`;
  return `The tails are ${fourthMoment < 1.5 ? 'moderately heavy' : 'heavy'}: ${facts}, ${like}.`;
}

/** The intervals can tell another story, since they also feel the limits and whatever the diagnostics find. */
function factorFinding({ efficiency, mvoEfficiency }: ModelResult, isRobust: boolean): string {
  const gain = 1 - efficiency / mvoEfficiency;
  const size = `${percent(Math.abs(gain), 1)} ${gain < 0 ? 'larger' : 'smaller'}`;
  return `Under this law the adaptive error factor is ${size} than MVO’s. That is theory${isRobust ? ', for the paper’s rule on history as it is' : ''}; the comparison of the portfolios goes by their intervals.`;
}

function radialCharts({ radialLaw, tails }: ModelResult, look: Look): Chart[] {
  const color = ruleColor('adaptive', look);
  const scales = radialLaw.variances.map(Math.sqrt);
  const floor = 10 ** Math.floor(Math.log10(Math.min(...tails.map(({ observed }) => observed))));
  const curve = (key: 'observed' | 'gaussian' | 'fitted'): number[][] =>
    tails.map((point) => [point.distance, Math.max(point[key], floor / 1e3)]);
  return [
    {
      ...HALF,
      id: 'radial-law',
      title: 'Calm and stormy periods (the radial law)',
      caption:
        'The fitted share of periods at each scale λ of volatility. Gaussian returns would have one bar, at 1.',
      option: framed(look, {
        xAxis: categoryAxis(
          look,
          scales.map((scale) => fixed(scale)),
          {},
          { name: 'Volatility scale λ' },
        ),
        yAxis: valueAxis(look, 'Share of periods', compactPercent),
        series: [
          { type: 'bar', name: 'Share', color, data: radialLaw.masses, barMaxWidth: 28, barMinHeight: 1 },
        ],
        tooltip: axisTooltip((index) => `Scale ${fixed(scales[index])}`, compactPercent),
      }),
    },
    {
      ...HALF,
      id: 'radii',
      title: 'How well the law fits (the radii)',
      caption:
        'The share of periods further from the mean than each Mahalanobis distance, where 1 is typical.',
      option: framed(
        look,
        {
          xAxis: valueAxis(look, 'Distance from the mean', compact, {
            scale: true,
            splitLine: { show: false },
          }),
          yAxis: valueAxis(look, 'Share further out', compactPercent, { type: 'log', min: floor, max: 1 }),
          series: [
            {
              type: 'scatter',
              name: 'Observed',
              color: paletteOf(look).muted,
              symbolSize: 5,
              data: curve('observed'),
            },
            line('Fitted', color, curve('fitted')),
            line('Gaussian', ruleColor('mvo', look), curve('gaussian'), DASHED),
          ],
          tooltip: axisTooltip(
            (distance) => `Distance ${fixed(distance)}`,
            (share) => (share <= floor / 1e3 ? 'about 0' : compactPercent(share)),
          ),
        },
        ['Observed', 'Fitted', 'Gaussian'],
      ),
    },
  ];
}

/** `tempered` is the mixture in use, where that is not the paper's. */
function spectralCharts(model: ModelResult, look: Look, tempered?: PortfolioResult['mixture']): Chart[] {
  const mixture = tempered ?? model;
  let height = 0;
  const steps = mixture.levels.map((level, k) => [level, (height += mixture.masses[k] / (1 - level))]);
  return [
    {
      ...HALF,
      id: 'spectral-masses',
      title: 'The chosen mixture of CVaRs',
      caption: tempered
        ? 'The robust covariance has already discounted wild periods, so this mixture follows the variance.'
        : 'Chosen for precision, not as a view on risk: low levels use more of the data.',
      option: massChart(look, mixture),
    },
    {
      ...HALF,
      id: 'risk-spectrum',
      title: 'The weight on each loss (the risk spectrum)',
      caption:
        'The same mixture as a weight on the periods, from the best to the worst. The average weight is 1.',
      option: framed(look, {
        xAxis: levelAxis(look, 'Rank of the loss, best to worst'),
        yAxis: valueAxis(look, 'Weight'),
        series: [
          line('Weight', ruleColor('adaptive', look), [[0, 0], ...steps, [1, height]], {
            step: 'end',
            areaStyle: { opacity: 0.12 },
          }),
        ],
        tooltip: axisTooltip((rank) => `From rank ${compactPercent(rank)}`, fixed),
      }),
    },
    {
      kind: 'chart',
      id: 'efficiency',
      height: 270,
      title: 'Precision against every single CVaR level',
      caption: 'Lower is more precise. The curve runs off the top where a level rests on few periods.',
      option: singleLevelChart(
        look,
        model.singleLevels,
        { label: 'Adaptive', value: model.efficiency },
        model.mvoEfficiency,
      ),
    },
  ];
}

function diagnosticsTable(
  { skewness, ownJumps, autocorrelation, volatilityClustering }: Diagnostics,
  { periods, assets }: EstimateResult,
): Table {
  const tested = (
    check: string,
    figure: string,
    { pValue }: { pValue: number },
    ifFailed: string,
    ifPassed: string,
  ): Table['rows'][number] => {
    const failed = pValue < DIAGNOSTIC_LEVEL;
    return [
      check,
      failed ? 'Found' : 'Not found',
      figure,
      { value: pValue, text: pValue < 0.001 ? '< 0.001' : fixed(pValue, 3) },
      failed ? ifFailed : ifPassed,
    ];
  };
  const perAsset = periods / assets.length;
  let shortness =
    'The sample is long enough for the formulas behind the elliptical and model-free intervals.';
  if (perAsset < SHORT_PERIODS_PER_ASSET)
    shortness =
      'Elliptical and model-free intervals run a little narrow, so use the finite-sample correction.';
  if (perAsset < FEW_PERIODS_PER_ASSET)
    shortness =
      'The weights are mostly noise and no interval is reliable, so use the finite-sample correction and prefer the robust risk model or tight limits.';
  return {
    kind: 'table',
    id: 'diagnostics',
    title: 'Diagnostics',
    caption: `An effect counts as found when its p-value is under ${DIAGNOSTIC_LEVEL}. The skewness test covers all the assets; the figure beside it is the first portfolio’s.`,
    columns: [
      textColumn('Check'),
      textColumn('Result'),
      textColumn('Size'),
      {
        label: 'p-value',
        format: 'number3',
        hint: 'The chance of a sign this strong if the effect were absent.',
      },
      textColumn('What it means'),
    ],
    rows: [
      tested(
        'Skewness',
        fixed(skewness.effect),
        skewness,
        'The returns are not elliptical, so the rules aim at slightly different portfolios; trust model-free or bootstrap intervals.',
        'Nothing here contradicts the elliptical model or its intervals.',
      ),
      tested(
        'Jumps of single assets',
        fixed(ownJumps.effect),
        ownJumps,
        'Assets have wild periods of their own, which the elliptical formula does not allow for; trust model-free or bootstrap intervals.',
        'Wild periods are shared by all the assets, as the elliptical model has it.',
      ),
      tested(
        'Autocorrelation',
        fixed(autocorrelation.effect),
        autocorrelation,
        'Returns carry over between periods, which distorts annual figures and the formulas’ errors; trust the block bootstrap.',
        'Returns do not carry over between periods, as the elliptical and model-free intervals assume.',
      ),
      tested(
        'Volatility clustering',
        fixed(volatilityClustering.effect),
        volatilityClustering,
        'Stormy periods come in runs, so the sample holds less information than its length suggests; trust the block bootstrap.',
        'Stormy periods do not come in runs, as the elliptical and model-free intervals assume.',
      ),
      [
        'Few periods per asset',
        perAsset < SHORT_PERIODS_PER_ASSET ? 'Found' : 'Not found',
        fixed(perAsset, 1),
        null,
        shortness,
      ],
    ],
  };
}

function adaptiveBlocks(model: ModelResult, result: EstimateResult, look: Look): Block[] {
  const isRobust = result.riskModel === 'robust';
  return [
    { kind: 'finding', text: tailFinding(model), detail: factorFinding(model, isRobust) },
    {
      kind: 'figures',
      figures: [
        { label: 'Tail weight (E[λ⁴])', value: fixed(model.fourthMoment, 3), hint: GLOSSARY.fourthMoment },
        { label: 'Pull of the target (c)', value: fixed(model.targetIndex, 3), hint: GLOSSARY.targetIndex },
        { label: 'Adaptive error factor (I)', value: fixed(model.efficiency, 3), hint: GLOSSARY.efficiency },
        { label: 'MVO error factor (J)', value: fixed(model.mvoEfficiency, 3), hint: GLOSSARY.efficiency },
      ],
    },
    ...radialCharts(model, look),
    ...spectralCharts(model, look, isRobust ? portfolioOf(result, 'adaptive')?.mixture : undefined),
  ];
}

/** Only one finding opens the screen. */
function asParagraph(block: Block): Block {
  return block.kind === 'finding'
    ? { kind: 'paragraph', text: [block.text, block.detail].filter(Boolean).join(' ') }
    : block;
}

export function modelBlocks(result: EstimateResult, look: Look): Block[] {
  const { model, diagnostics, robust, portfolios, periodsPerYear } = result;
  if (!diagnostics)
    return [
      {
        kind: 'finding',
        text: 'There is no history, so there are no tails to learn.',
        detail:
          'The adaptive and CVaR rules then hold MVO’s portfolio, which is their own optimum under an elliptical law.',
      },
    ];
  const ofRobust = robust ? robustBlocks(robust, periodsPerYear, look) : [];
  if (!model) return [...ofRobust, { kind: 'paragraph', text: NO_MODEL }];
  const ofAdaptive = adaptiveBlocks(model, result, look);
  const showsAdaptive = portfolios.some(({ rule }) => rule === 'adaptive');
  const robustLeads = robust && (portfolios[0].rule === 'robust' || !showsAdaptive);
  const [first, second] = robustLeads ? [ofRobust, ofAdaptive] : [ofAdaptive, ofRobust];
  return [...first, ...second.map(asParagraph), diagnosticsTable(diagnostics, result)];
}
