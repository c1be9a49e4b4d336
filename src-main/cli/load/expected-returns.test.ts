import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectNear } from '../../engine/testing/problems';
import { hasSharedData, sharedPath } from '../../engine/testing/shared-data';
import { createLibrary } from '../../library/library';
import { EXAMPLE, inRepository, json, refusal, run, scratch } from '../testing/run';

describe.skipIf(!hasSharedData)('against independent answers', () => {
  const decision = (name) => sharedPath(`decisions/${name}`);
  const expected = () => JSON.parse(readFileSync(decision('expected.json'), 'utf8'));

  it('gives He and Litterman’s weights, from JSON or from a sentence', async () => {
    const { premium, maxSharpeWithView } = expected().sevenCountries;
    const weights = async (...flags) =>
      (
        await json(
          ...['estimate', decision('seven-countries.csv'), '--rules', 'mvo', '--target', 'max-sharpe'],
          ...['--means', 'equilibrium', '--benchmark', decision('seven-countries-benchmark.csv')],
          ...['--premium', String(premium), ...flags],
        )
      ).portfolios[0].weights;
    expectNear(await weights(), [0.016, 0.022, 0.052, 0.055, 0.116, 0.124, 0.615], 1e-6);
    const sentence = scratch('view.txt', 'Germany beats France (29.5%) and UK (70.5%) by 5%\n');
    for (const views of [decision('seven-countries-views.json'), sentence])
      expectNear(await weights('--views', views), maxSharpeWithView, 1e-6);
  });

  const stocks = (rule, target) =>
    json(
      ...['estimate', sharedPath('data/us-stocks-daily.csv'), '--from', '2020-01', '--long-only'],
      ...['--means', decision('stocks-means.csv'), '--rules', rule, '--target', target],
    );

  it.each([
    ['mvoAtGivenTarget', '7.5%'],
    ['mvoMaxSharpe', 'max-sharpe'],
    ['mvoAtVolatility', 'volatility:25%'],
  ])('gives %s of the stocks', async (entry, target) => {
    expectNear((await stocks('mvo', target)).portfolios[0].weights, expected().stocks[entry], 1e-4);
  });

  it('gives the least centred CVaR of the stocks at a given target', async () => {
    const [{ weights }] = (await stocks('cvar:0.9', '7.5%')).portfolios;
    const { returns } = await json('inspect', sharedPath('data/us-stocks-daily.csv'), '--from', '2020-01');
    const earned = returns.map((row) => row.reduce((total, value, i) => total + value * weights[i], 0));
    const mean = earned.reduce((a, b) => a + b) / earned.length;
    const losses = earned.map((value) => mean - value).sort((a, b) => b - a);
    const tail = 0.1 * losses.length;
    const cvar =
      losses.reduce((total, loss, k) => total + loss * Math.max(0, Math.min(1, tail - k)), 0) / tail;
    expect(Math.abs(cvar / expected().stocks.cvarAtGivenTarget - 1)).toBeLessThan(1e-6);
  });
});

describe('tables and views', () => {
  const assets = ['US equity', 'Government bonds', 'Gold'];
  const data = [EXAMPLE, '--assets', assets.join(), '--rules', 'mvo'];
  const table = (name, heading, ...values) =>
    scratch(name, [`Asset,${heading}`, ...values.map((value, i) => `${assets[i]},${value}`)].join('\n'));
  const means = table('means.csv', 'Return', '8%', '4%', '5%');
  const bare = table('bare.csv', 'Return', 8, 4, 5);
  const values = table('values.csv', 'Value', 300, 150, 50);
  const weightsOf = async (...args) => (await json('estimate', ...args)).portfolios[0].weights;

  it('meets a target in the given figures less cash, and keeps them in a project', async () => {
    const out = scratch('given.spectrafolio');
    const flags = ['--means', bare, '--means-unit', 'percent', '--cash-return', '3%', '--target', '2.5%'];
    const weights = await weightsOf(...data, ...flags, '--out', out);
    expect(0.05 * weights[0] + 0.01 * weights[1] + 0.02 * weights[2]).toBeCloseTo(0.025, 10);
    expect(await weightsOf(out)).toEqual(weights);
    expect(await weightsOf(out, '--compound')).not.toEqual(weights);
  });

  it('holds a benchmark that is given as values, and says that it was scaled', async () => {
    const flags = [
      '--means',
      'equilibrium',
      '--benchmark',
      values,
      '--scale-benchmark',
      '--target',
      'max-sharpe',
    ];
    const { portfolios, notes } = await json('estimate', ...data, ...flags);
    expectNear(portfolios[0].weights, [0.6, 0.3, 0.1], 1e-8);
    expect(notes).toContain('The weights in values.csv total 500, and are scaled to 100%.');
  });

  it.each([
    ['backtest', '--rebalance', 'yearly'],
    ['simulate', '--replications', '2'],
    ['report', '--out', scratch('given.html'), '--sections', 'settings'],
  ])('%s takes the flags, and says when one has no effect', async (command, ...flags) => {
    const benchmark = ['--benchmark', values, '--scale-benchmark'];
    const { code, error } = await run([command, ...data, '--means', means, ...benchmark, ...flags]);
    expect(code, error).toBe(0);
    expect(error.includes('--benchmark has no effect')).toBe(command === 'simulate');
  });

  let count = 0;
  const views = (text) => ['--views', scratch(`views-${count++}.json`, text)];
  it.each([
    [['--means', bare], /8 could be 8% or 800%[^]*--means-unit percent/],
    [['--means', table('two.csv', 'Low,High case', '1%,2%', '1%,2%', '1%,2%')], /--means-column "High case"/],
    [['--means', table('short.csv', 'Return', '8%', '4%')], /--means: .* no expected return for Gold/],
    [['--means', 'equilibrum'], /--means cannot be "equilibrum"/],
    [['--means', 'equilibrium'], /--benchmark/],
    [['--means', 'equilibrium', '--benchmark', values], /total 500, not 100%[^]*--scale-benchmark/],
    [['--means', bare, '--means-unit', 'bp'], /--means-unit cannot be "bp"/],
    [['--means-column', '2'], /--means-column has no table/],
    [['--scale-benchmark'], /--scale-benchmark has no table/],
    [['--compound'], /--compound describes/],
    [['--premium', '5%'], /--premium scales/],
    [['--means', means, '--cash-return', '3'], /--cash-return 3 would be 300%/],
    [views('Gild returns 5%'), /--views: .*view 1: .*Did you mean Gold/],
    [views('[{"assets": {"Gold": 1}, "return": 5}]'), /would be 500%/],
    [
      views('[{"assets": {"Gold": 1}, "return": "5%", "confidence": 50}]'),
      /confidence must be a number from/,
    ],
    [views('[{"assets": {"Gold": 1}, "retrun": "5%"}]'), /view 1: /],
    [views('{"views": '), /not valid JSON/],
  ])('refuses %j', async (flags, message) => {
    expect(await refusal('estimate', ...data, ...flags)).toMatch(message);
  });

  it('does not ignore a flag that cannot apply', async () => {
    expect(await refusal('simulate', '--means', means)).toContain('--means does not apply');
    expect((await run(['estimate', ...data, '--cash-return', '3%'])).error).toContain(
      '--cash-return has no effect',
    );
  });

  it('are taken by the library too', async () => {
    const { estimate } = createLibrary(inRepository('dist/worker.cjs'));
    const settings = { data: { assets }, portfolio: { rules: ['mvo'] } };
    const [, viewsFile] = views('Gold beats US equity by 1%');
    const request = { files: [EXAMPLE], settings, meansFile: bare, viewsFile };
    await expect(estimate(request)).rejects.toThrow('meansOptions: { unit: "percent" }');
    expect((await estimate({ ...request, meansOptions: { unit: 'percent' } })).portfolios[0].weights).toEqual(
      await weightsOf(...data, '--means', means, '--views', viewsFile),
    );
    await expect(
      estimate({ ...request, settings: { expectations: { source: 'equilibrium' } } }),
    ).rejects.toThrow('meansFile would replace');
  });
});
