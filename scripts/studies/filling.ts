/**
 * The tables of docs/young-assets.md. Takes `stress`, `intervals` or `weights` for one of them.
 * The real files are read from the folder that SPECTRAFOLIO_STUDY_DATA names, or else from ../shared.
 */
import { existsSync } from 'node:fs';
import type { Panel } from '../../src-main/data/contract';
import { Random } from '../../src-main/engine/statistics/random';
import { mean } from '../../src-main/engine/statistics/summary';
import { range } from '../../src-main/shared/lists';
import { settingsSchema, type GivenSettings, type Settings } from '../../src-main/shared/settings/schema';
import { intervalsOn, refilled, someOf, volatilityRatio, weightsOn, yearErrors } from './filling-cases';
import { fromFile } from './out-of-sample-designs';
import { printRow } from './print-row';

const folder = process.env.SPECTRAFOLIO_STUDY_DATA ?? '../shared';
if (!existsSync(folder))
  throw new Error(`The real files are not in ${folder}. Name their folder in SPECTRAFOLIO_STUDY_DATA.`);

const read = async (...file: Parameters<typeof fromFile>): Promise<Panel> =>
  (await fromFile(...file)(folder)) as Panel;
const funds = (assets: string[], frequency?: 'weekly'): Promise<Panel> =>
  read('markets/us-37-funds-daily.csv', { assets, frequency });
const industries = (from: string): Promise<Panel> =>
  read('data/30_Industry_Portfolios.csv', { from, to: '2025-12' });
const stocks = (frequency?: 'weekly'): Promise<Panel> => read('data/us-stocks-daily.csv', { frequency });

/** Those that had begun by 2008, the oldest first. */
const FUNDS =
  'SPY EWJ IWD IWM IYR IWN VTI EFA IEF SHY LQD TLT EEM AGG TIP VNQ GLD VGK EFV DBC DLS GSG RWX VEU BND HYG REM BIL BWX SCZ EMB'.split(
    ' ',
  );
const EACH_CLASS = 'SPY IWM EFA EEM IYR TLT IEF SHY LQD TIP GLD DBC'.split(' ');
const allBut = (older: string[]): number[] => range(0, FUNDS.length).filter((i) => !older.includes(FUNDS[i]));
const percent = (value: number): string => (100 * value).toFixed(1);

async function stress(): Promise<void> {
  const [daily, monthly] = [await funds(FUNDS), await industries('1990-01')];
  const designs: [string, Panel, (random: Random) => number[]][] = [
    ['19 funds, from 12 of every class', daily, () => allBut(EACH_CLASS)],
    ['19 funds, from 12 at random', daily, (random) => someOf(FUNDS.length, 19, random)],
    ['19 funds, from the 12 oldest', daily, () => allBut(FUNDS.slice(0, 12))],
    ['3 funds, from the other 28', daily, (random) => someOf(FUNDS.length, 3, random)],
    ['10 industries, from the other 20', monthly, (random) => someOf(30, 10, random)],
  ];
  for (const [name, whole, choose] of designs) {
    for (const years of [3, 10]) {
      const cases = range(0, 20).flatMap((seed) => {
        const young = choose(new Random(seed));
        return yearErrors(whole, refilled(whole, young, years * whole.periodsPerYear, seed), young, '2008');
      });
      const errors = cases.map(({ error }) => Math.abs(error)).sort((a, b) => a - b);
      const risks = cases.map(({ risk }) => risk).sort((a, b) => a - b);
      const sizes = [
        mean(errors),
        errors[errors.length >> 1],
        errors[Math.floor(0.95 * errors.length)],
        mean(cases.map(({ truth }) => Math.abs(truth))),
      ];
      printRow([name, String(years), ...sizes.map(percent), risks[risks.length >> 1].toFixed(2)]);
    }
  }
}

const leastRisk = (rule: string, longOnly: boolean, more: GivenSettings['portfolio'] = {}): Settings =>
  settingsSchema.parse({
    portfolio: { rules: [rule], target: 'none', errors: 'auto', ...more },
    constraints: { longOnly },
  });

async function intervals(): Promise<void> {
  const [monthly, weekly, daily] = [
    await industries('1996-01'),
    await funds(EACH_CLASS, 'weekly'),
    await funds(EACH_CLASS),
  ];
  const designs: [string, Panel, number, number, Settings][] = [
    ['30 industries, MVO', monthly, 6, 5, leastRisk('mvo', false)],
    ['30 industries, MVO, average return', monthly, 6, 5, leastRisk('mvo', false, { target: 'average' })],
    ['30 industries, adaptive, long-only', monthly, 6, 5, leastRisk('adaptive', true)],
    ['30 industries, robust', monthly, 6, 10, leastRisk('robust', false, { resamples: 100 })],
    ['12 funds by the week, MVO', weekly, 3, 3, leastRisk('mvo', false)],
    ['12 funds by the week, adaptive', weekly, 3, 3, leastRisk('adaptive', false, { errors: 'model-free' })],
    ['12 funds by the day, MVO', daily, 3, 3, leastRisk('mvo', false)],
  ];
  for (const [name, whole, count, years, settings] of designs) {
    const truth = await weightsOn(whole, settings);
    const cases = [];
    for (let seed = 0; seed < 20; seed++) {
      const young = someOf(whole.assets.length, count, new Random(seed));
      const panel = refilled(whole, young, years * whole.periodsPerYear, seed);
      const [own, naive] = [
        await intervalsOn(panel, settings, truth),
        await intervalsOn({ ...panel, filled: undefined }, settings, truth),
      ];
      cases.push({ all: own, young: young.map((i) => own[i]), naive: young.map((i) => naive[i]) });
    }
    const [all, young, naive] = [
      cases.flatMap((own) => own.all),
      cases.flatMap((own) => own.young),
      cases.flatMap((own) => own.naive),
    ];
    const widening = mean(young.map(({ width }) => width)) / mean(naive.map(({ width }) => width));
    printRow([
      name,
      `${count}, ${years} years`,
      ...[all, young, naive].map((own) => `${percent(mean(own.map(({ holds }) => holds)))}%`),
      widening.toFixed(1),
    ]);
  }
}

async function weights(): Promise<void> {
  const designs: [string, Panel, number, number, number][] = [
    ['30 industries, 4 of 20 years', await industries('1960-01'), 240, 48, 12],
    ['20 stocks by the week, 1 of 10 years', await stocks('weekly'), 520, 52, 26],
    ['20 stocks by the day, 2 of 10 years', await stocks(), 2520, 504, 252],
    ['12 funds by the day, 2 of 8 years', await funds(EACH_CLASS), 2016, 504, 126],
  ];
  for (const [name, whole, window, real, held] of designs) {
    const cells = [];
    for (const settings of [leastRisk('mvo', false), leastRisk('mvo', true), leastRisk('robust', false)]) {
      const ratios = [];
      for (let seed = 0; seed < 3; seed++)
        ratios.push(
          await volatilityRatio(whole, settings, {
            window,
            real,
            held,
            young: someOf(whole.assets.length, 3, new Random(seed)),
          }),
        );
      cells.push(mean(ratios).toFixed(2));
    }
    printRow([name, ...cells]);
  }
}

for (const [name, study] of Object.entries({ stress, intervals, weights }))
  if ([name, undefined].includes(process.argv[2])) await study();
