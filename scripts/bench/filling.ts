import type { Panel } from '../../src-main/data/contract';
import { filledPanel } from '../../src-main/data/history/long-panel';
import { range } from '../../src-main/shared/lists';
import { stockReturns } from './data';
import { duration, report, timeWarm, type Unit } from './timing';

/** The young begin one after another, so that each needs a regression of its own. */
function gappedPanel(periods: number, assets: number, young: number, latest: number): Panel {
  const { data } = stockReturns(periods, assets, 252);
  for (let i = 0; i < young; i++)
    for (let t = 0; t < (latest * periods * (i + 1)) / young; t++) data[t * assets + i] = NaN;
  return {
    assets: range(0, assets).map(String),
    dates: range(0, periods).map(String),
    dated: false,
    periodsPerYear: 252,
    returns: data,
    riskFree: new Float64Array(periods),
    references: {},
  };
}

export function measureFilling(measureUnit: Unit): void {
  const designs = [
    ['Filling 35 of 37 funds, 5,900 days', gappedPanel(5900, 37, 35, 0.6), 1],
    ['Filling 100 of 500 stocks, 5,040 days', gappedPanel(5040, 500, 100, 0.9), 10],
  ] as const;
  for (const [work, panel, most] of designs) {
    const [unit, time] = [measureUnit(), timeWarm(() => filledPanel(panel, 1, true))];
    report(work, duration(time), `${(time / unit).toFixed(2)} G`, `${most} G`, time <= most * unit);
  }
}
