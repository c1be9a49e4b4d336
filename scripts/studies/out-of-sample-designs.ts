/** The markets of the out-of-sample study. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Dataset } from '../../src-main/analysis/problem';
import type { Panel } from '../../src-main/data/contract';
import { importData } from '../../src-main/data/import-data';
import type { Rebalancing } from '../../src-main/engine/backtest/schedule';
import { tabulate } from '../../src-main/engine/linalg/vector';
import { studentLaw } from '../../src-main/engine/radial/named-laws';
import { Random } from '../../src-main/engine/statistics/random';
import { range } from '../../src-main/shared/lists';
import { dataSchema } from '../../src-main/shared/settings/data';
import type * as z from 'zod';

export type Market = Pick<Panel, 'assets' | 'dates' | 'dated' | 'periodsPerYear' | 'returns' | 'riskFree'>;

export interface Design {
  name: string;
  window: number;
  rebalance: Rebalancing;
  /** The first month of the test, if it does not begin after one window. */
  start?: string;
  market(folder: string): Promise<Market> | Market;
}

/** The folder that SPECTRAFOLIO_STUDY_DATA names, or else ../shared. */
export function studyFolder(): string {
  const folder = process.env.SPECTRAFOLIO_STUDY_DATA ?? '../shared';
  if (!existsSync(folder))
    throw new Error(`The real files are not in ${folder}. Name their folder in SPECTRAFOLIO_STUDY_DATA.`);
  return folder;
}

export function fromFile(name: string, settings: z.input<typeof dataSchema> = {}): Design['market'] {
  return async (folder) => {
    const read = (path: string): { name: string; bytes: Uint8Array } => ({
      name: path,
      bytes: readFileSync(join(folder, path)),
    });
    const riskFreeFile = settings.riskFree && read('data/F-F_Research_Data_Factors.csv');
    const { panel } = await importData({
      files: [read(name)],
      riskFreeFile,
      settings: dataSchema.parse(settings),
    });
    return panel;
  };
}

/** The periods from `first` up to, but not including, `end`. */
export function windowOf(market: Market, first: number, end: number): Dataset {
  const { assets, dates, returns, riskFree } = market;
  const panel = {
    ...market,
    dates: dates.slice(first, end),
    returns: returns.slice(first * assets.length, end * assets.length),
    riskFree: riskFree.slice(first, end),
    references: {},
  };
  return { cacheKey: '', panel, knownAssets: assets };
}

const industries = (settings: z.input<typeof dataSchema> = {}): Design['market'] =>
  fromFile('data/30_Industry_Portfolios.csv', { to: '2025-12', riskFree: { source: 'file' }, ...settings });
const WIDE = fromFile('data/us-471-stocks-daily.csv');
const STOCKS = fromFile('data/us-stocks-daily.csv');
export const OLDER_FUNDS = 'SPY IEF SHY LQD IWN GLD VNQ TIP EFA EEM AGG IWD IWM EWJ TLT'.split(' ');
export const SECTORS = ['XLB', 'XLE', 'XLF', 'XLI', 'XLK', 'XLP', 'XLU', 'XLV', 'XLY'];
const [FUNDS, WORLD] = ['markets/us-37-funds-daily.csv', 'markets/world-indices-daily.csv'];
const FACTORS = fromFile('markets/us-five-factors-daily.csv');
const SHARE_FUNDS =
  'SPY VTI IWN VEU VNQ EFA EEM DLS IWD IWM EFV SCZ MTUM VLUE QUAL USMV REM RWX VGK EWJ'.split(' ');
const WEEKLY = { frequency: 'weekly' } as const;
const EUROSTOXX = fromFile('decisions/eurostoxx-48-halved.csv');

/** Every `step`th of the 471 stocks, from the one at `first`. */
function someStocks(first: number, step: number, settings?: z.input<typeof dataSchema>): Design['market'] {
  return async (folder) => {
    const assets = (await WIDE(folder)).assets.filter((_, i) => i % step === first);
    return fromFile('data/us-471-stocks-daily.csv', { ...settings, assets })(folder);
  };
}

/** Six years of days, with a market, five sectors and unlike volatilities. `stormy` adds heavy tails that cluster. */
function simulated(assets: number, stormy: boolean): Design['market'] {
  return () => {
    const periods = 6 * 252;
    const random = new Random(1, assets);
    const betas = tabulate(assets, () => 1 + 0.3 * random.normal());
    const ownRisks = tabulate(assets, () => 1.3 * Math.exp(0.4 * random.normal()));
    const tails = studentLaw(6);
    const returns = new Float64Array(periods * assets);
    for (let period = 0, storm = 0; period < periods; period++) {
      storm = 0.98 * storm + 0.07 * random.normal();
      const scale = 0.01 * (stormy ? Math.exp(storm) * Math.sqrt(tails.drawVariance(random)) : 1);
      const factors = tabulate(6, () => random.normal());
      for (let i = 0; i < assets; i++) {
        const move = betas[i] * factors[5] + 0.6 * factors[i % 5] + ownRisks[i] * random.normal();
        returns[period * assets + i] = scale * move;
      }
    }
    return {
      assets: range(0, assets).map(String),
      dates: range(0, periods).map(String),
      dated: false,
      periodsPerYear: 252,
      returns,
      riskFree: new Float64Array(periods),
    };
  };
}

export const DESIGNS: Record<'main' | 'other' | 'fresh' | 'mixed' | 'simulated', Design[]> = {
  main: [
    {
      name: '30 industries, 240 months',
      window: 240,
      rebalance: 'quarterly',
      start: '2000-01',
      market: industries(),
    },
    {
      name: '30 industries, 60 months',
      window: 60,
      rebalance: 'quarterly',
      start: '1976-01',
      market: industries(),
    },
    { name: '20 stocks, 756 days', window: 756, rebalance: 'monthly', market: STOCKS },
    { name: '471 stocks, 504 days', window: 504, rebalance: 'monthly', market: WIDE },
    { name: '471 stocks, 252 days', window: 252, rebalance: 'monthly', market: WIDE },
  ],
  other: [
    {
      name: '30 industries to 1975, 120 months',
      window: 120,
      rebalance: 'quarterly',
      market: industries({ to: '1975-12' }),
    },
    {
      name: '30 equal-weighted industries, 120 months',
      window: 120,
      rebalance: 'quarterly',
      market: industries({ read: { table: '2' } }),
    },
    {
      name: '9 sector funds, 504 days',
      window: 504,
      rebalance: 'monthly',
      market: fromFile('data/us-sector-funds-daily.csv', { assets: SECTORS }),
    },
    {
      name: '20 other stocks, 252 days',
      window: 252,
      rebalance: 'monthly',
      market: fromFile('data/us-stocks-late-listings.csv'),
    },
    { name: '26 of the 471 stocks, 504 days', window: 504, rebalance: 'monthly', market: someStocks(5, 18) },
    { name: '94 of them, 252 days', window: 252, rebalance: 'monthly', market: someStocks(2, 5) },
    { name: '28 of them, 156 weeks', window: 156, rebalance: 'monthly', market: someStocks(3, 17, WEEKLY) },
    { name: '47 of them, 104 weeks', window: 104, rebalance: 'monthly', market: someStocks(1, 10, WEEKLY) },
    { name: '48 euro stocks, 104 weeks', window: 104, rebalance: 'monthly', market: EUROSTOXX },
    { name: '48 euro stocks, 52 weeks', window: 52, rebalance: 'monthly', market: EUROSTOXX },
  ],
  fresh: [
    {
      name: '20 funds of shares, 504 days',
      window: 504,
      rebalance: 'monthly',
      market: fromFile(FUNDS, { assets: SHARE_FUNDS }),
    },
    {
      name: '6 world indices, 156 weeks',
      window: 156,
      rebalance: 'monthly',
      market: fromFile(WORLD, WEEKLY),
    },
    {
      name: '6 world indices, 60 months',
      window: 60,
      rebalance: 'quarterly',
      market: fromFile(WORLD, { frequency: 'monthly' }),
    },
    { name: '5 factors, 756 days', window: 756, rebalance: 'quarterly', market: FACTORS },
  ],
  mixed: [
    { name: '37 funds, 504 days', window: 504, rebalance: 'monthly', market: fromFile(FUNDS) },
    { name: '37 funds, 156 weeks', window: 156, rebalance: 'monthly', market: fromFile(FUNDS, WEEKLY) },
  ],
  simulated: [
    { name: '40 Gaussian assets, 252 days', window: 252, rebalance: 'monthly', market: simulated(40, false) },
    { name: '125 stormy assets, 126 days', window: 126, rebalance: 'monthly', market: simulated(125, true) },
    { name: '200 stormy assets, 63 days', window: 63, rebalance: 'monthly', market: simulated(200, true) },
  ],
};
