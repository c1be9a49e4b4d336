import { forecastRisk } from '../../src-main/analysis/ahead/forecast';
import { projectWealth } from '../../src-main/analysis/ahead/project';
import { subjectsOf } from '../../src-main/analysis/ahead/subjects';
import { estimateWeights } from '../../src-main/analysis/estimate/estimate';
import { range } from '../../src-main/shared/lists';
import { settingsSchema } from '../../src-main/shared/settings/schema';
import { windowOf } from '../studies/out-of-sample-designs';
import { stockReturns } from './data';
import { duration, report, timeOnce, type Unit } from './timing';

/** Each is run once, so that the first includes the compiler's warming up, as a command does. */
export async function measureAhead(measureUnit: Unit): Promise<void> {
  const settings = settingsSchema.parse({
    portfolio: { rules: ['mvo', 'shrinkage', 'equal'], target: 'none' },
    ahead: { years: 30 },
  });
  const periods = 5040;
  for (const assets of [20, 500]) {
    const market = {
      assets: range(0, assets).map(String),
      dates: range(0, periods).map(String),
      dated: false,
      periodsPerYear: 252 as const,
      returns: stockReturns(periods, assets, 252).data,
      riskFree: new Float64Array(periods),
    };
    const dataset = windowOf(market, 0, periods);
    const estimate = await estimateWeights({ dataset, settings }, () => {});
    const input = { dataset, settings, subjects: subjectsOf(estimate), lead: estimate.lead, past: dataset };
    const unit = measureUnit();
    const time = timeOnce(() => {
      forecastRisk({ ...input, horizons: ['1m', '1y'], withRecord: true }, () => {});
      projectWealth(input, () => {});
    });
    const work = `Forecast, its record and 30 years for three portfolios, 5,040 x ${assets}`;
    report(work, duration(time), `${(time / unit).toFixed(2)} G`, '1.5 G', time <= 1.5 * unit);
  }
}
