import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fundPrices } from '../cli/testing/funds';
import { EXAMPLE } from '../cli/testing/run';
import { expectNear, expectRelative } from '../engine/testing/problems';
import { sha256 } from '../project/checksum';
import { cellText } from '../presentation/format';
import { PRINT } from '../presentation/look';
import { comparisonTable } from '../presentation/portfolio/comparison';
import { weightsChart } from '../presentation/portfolio/portfolio';
import { withComparisons } from '../shared/rules/comparisons';
import { keyOf } from '../shared/settings/keys';
import { settingsSchema } from '../shared/settings/schema';
import { analysesOn } from './analyses';
import { FileStore } from './file-store';
import { ANALYSIS_TASKS } from './tasks';

const files = new FileStore(sha256);
const sources = { files: [await files.add({ name: 'example.csv', bytes: readFileSync(EXAMPLE) })] };
const basisWith = (settings) => ({ sources, settings: settingsSchema.parse(settings) });
const performed = [];
const runner = {
  size: 1,
  run: async (name, input) => performed.push(name) && ANALYSIS_TASKS[name](input, () => {}),
};
const analyses = analysesOn({ runner, files });

it('refits nothing when only the costs, sub-periods or baseline change', async () => {
  const run = await analyses.runBacktest(basisWith({}), {});
  const changed = basisWith({
    backtest: { costBps: 25, baseline: 'equal', subPeriods: [{ from: '2020-01', to: '2021-12' }] },
  });
  performed.length = 0;
  const { costBps, baseline, subPeriods } = await analyses.summariseBacktest(run, changed, {});
  expect([performed, costBps, baseline, subPeriods]).toEqual([
    ['summariseBacktest'],
    25,
    'equal',
    [{ from: '2020-01', to: '2021-12' }],
  ]);
  expect(keyOf('backtest', changed)).toBe(keyOf('backtest', run.inputs));
  for (const settings of [
    { constraints: { longOnly: true } },
    { data: { from: '2000-01' } },
    { portfolio: { trim: 0.1 } },
    { backtest: { window: 99 } },
  ]) {
    expect(keyOf('backtest', basisWith(settings))).not.toBe(keyOf('backtest', run.inputs));
  }
});

it('draws no resample again when another rule leads, and answers as a fresh analysis does', async () => {
  const led = (lead) =>
    basisWith({
      portfolio: {
        rules: ['mvo', 'shrinkage'],
        target: 'rate',
        targetRate: 0.01,
        errors: 'bootstrap',
        resamples: 50,
        lead,
      },
      holdings: { weights: { Gold: 0.5, 'US equity': 0.5 } },
    });
  await analyses.estimate(led('mvo'), {});
  performed.length = 0;
  const changed = await analyses.estimate(led('shrinkage'), {});
  expect(performed).toEqual(['estimate']);
  expect(changed.lead).toBe('shrinkage');
  expect(changed).toEqual(await analysesOn({ runner, files }).estimate(led('shrinkage'), {}));
});

describe('the intervals', () => {
  const HOLDINGS = { weights: { Gold: 0.5, 'US equity': 0.5 } };
  const OTHER = { weights: { Gold: 0.3, 'US equity': 0.7 } };
  const resampled = ({ portfolio, ...others } = {}) =>
    withComparisons(
      basisWith({
        portfolio: { rules: ['mvo'], target: 'none', errors: 'bootstrap', resamples: 50, ...portfolio },
        ...others,
      }),
    );
  const fresh = (inputs) => analysesOn({ runner, files }).estimate(inputs, {});
  const sameRisk = { portfolio: { target: 'same-risk' }, expectations: { source: 'risk' } };

  it.each([
    ['holdings are loaded', true, {}, { holdings: HOLDINGS }],
    ['holdings are edited', true, { holdings: HOLDINGS }, { holdings: OTHER }],
    ['the price of risk changes', true, { holdings: HOLDINGS }, { holdings: { ...HOLDINGS, riskPrice: 1 } }],
    ['a benchmark stands beside', true, {}, { benchmark: HOLDINGS }],
    ['the goal reads the holdings', false, { ...sameRisk, holdings: HOLDINGS }, { holdings: OTHER }],
    [
      'a limit reads them',
      false,
      { constraints: { maxTurnover: 0.1 }, holdings: HOLDINGS },
      { holdings: OTHER },
    ],
    [
      'the means read the price of risk',
      false,
      { portfolio: { target: 'rate', targetRate: 0.05 }, expectations: { source: 'risk' } },
      { holdings: { riskPrice: 0.5 } },
    ],
    [
      'a limit reads the benchmark',
      false,
      { constraints: { maxActiveWeight: 0.1 }, benchmark: HOLDINGS },
      { benchmark: OTHER },
    ],
  ])('are those of a fresh analysis when %s (kept: %s)', async (_, isKept, before, change) => {
    const own = analysesOn({ runner, files });
    await own.estimate(resampled(before), {});
    performed.length = 0;
    const after = resampled({ ...before, ...change });
    const result = await own.estimate(after, {});
    expect(performed.includes('findIntervals')).toBe(!isKept);
    expect(result).toEqual(await fresh(after));
  });

  it('come first as provisional ones, and are taken up where a cancelled request left them', async () => {
    const stop = new AbortController();
    const stopping = {
      size: 1,
      async run(name, input, { signal }) {
        if (name === 'resample' && input.first === 20 && !stop.signal.aborted) stop.abort();
        if (name === 'resample' && signal.aborted) throw new Error('cancelled');
        return runner.run(name, input);
      },
    };
    const own = analysesOn({ runner: stopping, files });
    await expect(own.estimate(resampled(), { signal: stop.signal })).rejects.toThrow('cancelled');
    performed.length = 0;
    const shown = [];
    const onProgress = ({ provisional }) => provisional && shown.push(provisional);
    const result = await own.estimate(resampled({ holdings: HOLDINGS }), { wantsPartials: true, onProgress });
    expect(performed.filter((name) => name === 'resample')).toHaveLength(6);
    expect(result).toEqual(await fresh(resampled({ holdings: HOLDINGS })));
    expect(
      [...shown, result].map((each) => [each.portfolios[0].errorMethod, weightsChart(each, PRINT).title]),
    ).toEqual([
      ['model-free', 'Weights with provisional 95% intervals'],
      ['bootstrap', 'Weights with 95% intervals'],
    ]);
  });

  it('come first as rough ones on a long stormy file, where no bootstrap runs', async () => {
    const file = await files.add({ name: 'funds.csv', bytes: Buffer.from(fundPrices()) });
    const settings = {
      portfolio: { target: 'none', errors: 'auto', resamples: 2000 },
      constraints: { longOnly: true, maxWeight: 0.2 },
    };
    const inputs = { ...basisWith(settings), sources: { files: [file] } };
    const shown = [];
    const onProgress = ({ provisional }) => provisional && shown.push(provisional);
    performed.length = 0;
    const result = await analyses.estimate(inputs, { wantsPartials: true, onProgress });
    expect(performed).not.toContain('resample');
    expect(result).toEqual(await fresh(inputs));
    expect(shown.map(({ pending, gain }) => [pending, gain])).toEqual([[true, undefined]]);
    const [rough, final] = [shown[0], result].map(({ portfolios }) =>
      Math.hypot(...portfolios[1].standardErrors),
    );
    expect(rough).not.toBe(final);
    expectRelative(rough, final, 0.25);
  });
});

it('measures and stresses a benchmark given as a series as it does the same benchmark given by weights', async () => {
  const shown = async (benchmark, more = {}) => {
    const inputs = basisWith({
      portfolio: { rules: ['mvo'], target: 'none', comparisons: true },
      benchmark,
      ...more,
    });
    const result = await analyses.estimate(inputs, {});
    const { episodes } = await analyses.stress(inputs, result, {});
    const { columns, rows } = comparisonTable(result, PRINT);
    expect(columns.at(-1).label).toBe('Benchmark');
    return {
      assets: result.assets,
      episodes,
      figures: rows.slice(0, 11).map((row) => cellText(row.at(-1), 'percent')),
    };
  };
  const stress = { periods: [{ from: '2008-01', to: '2008-12' }] };
  const bySeries = await shown({ series: 'Gold' }, { stress });
  const byWeights = await shown({ weights: { Gold: 1 } }, { stress });
  expect(bySeries.assets).not.toContain('Gold');
  expect(bySeries.figures).toEqual(byWeights.figures);
  expect(bySeries.episodes.at(-1).portfolios.at(-1)).toEqual(byWeights.episodes.at(-1).portfolios.at(-1));

  // History's return would not be comparable with the analyst's own figures.
  const given = Object.fromEntries(bySeries.assets.map((asset) => [asset, 0.05]));
  const { figures } = await shown({ series: 'Gold' }, { expectations: { source: 'given', given } });
  expect([figures[0], ...figures.slice(6, 9)]).toEqual([bySeries.figures[0], '–', '–', '–']);
});

it('traces a frontier from least risk to the best asset, on which MVO has the least volatility', async () => {
  const inputs = basisWith({ portfolio: { target: 'none' }, constraints: { longOnly: true } });
  const [{ curves, missing }, { portfolios }] = [
    await analyses.frontier(inputs, {}),
    await analyses.estimate(inputs, {}),
  ];
  const [adaptive, mvo] = curves.map(({ points }) => points);
  expect(missing).toBe(0);
  expectNear(mvo[0].weights, portfolios[1].weights, 1e-9);
  expectRelative(mvo.at(-1).expectedReturn, Math.max(...portfolios[1].means), 1e-3);
  mvo.forEach(({ volatility }, k) =>
    expect(volatility <= adaptive[k].volatility + 1e-12 && volatility > (mvo[k - 1]?.volatility ?? 0)).toBe(
      true,
    ),
  );
});

it('gives the explorer a measure that overlays the Gaussian closed form, and no J where it is infinite', async () => {
  const { measure, gaussianMeasure } = await analyses.theory(
    basisWith({}),
    { law: 'gaussian', targetIndex: 1, trim: 0.05 },
    {},
  );
  expectRelative(measure.density.flat(), gaussianMeasure.density.flat(), 1e-3);
  expectNear([measure.lowMass, measure.highMass], [gaussianMeasure.lowMass, gaussianMeasure.highMass], 5e-4);
  for (const law of ['t2.01', 't4', 't10000', 'fitted']) {
    const theory = await analyses.theory(basisWith({}), { law, targetIndex: 3, trim: 0.001 }, {});
    expect(theory.mvoEfficiency === null).toBe(law === 't2.01' || law === 't4');
    expect(theory.efficiency).toBeLessThan(
      Math.min(...theory.singleLevels.map(([, value]) => value)) * (1 + 1e-3),
    );
  }
});
