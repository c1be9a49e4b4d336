/** Verdicts given on real data from what was known at the time, each with the year that followed. */
import { fitRules } from '../../src-main/analysis/estimate/fitted';
import { moveOf } from '../../src-main/analysis/trades/moves';
import { InputError } from '../../src-main/engine/input-error';
import { timesVector } from '../../src-main/engine/linalg/matrix';
import { scaled, sum, sumAbs, tabulate } from '../../src-main/engine/linalg/vector';
import { Random } from '../../src-main/engine/statistics/random';
import { mean, standardDeviation } from '../../src-main/engine/statistics/summary';
import { worthOfMove, type Worth } from '../../src-main/presentation/trades/verdict';
import { settingsSchema, type GivenSettings } from '../../src-main/shared/settings/schema';
import { windowOf, type Market } from './out-of-sample-designs';

/** Shares of the portfolio, for a year. */
export interface Case {
  market: string;
  year: string;
  predicted: Worth;
  cost: number;
  /** The price of the fall in the risk that the goal is about, and the change in return. */
  realised: { risk: number; return: number };
}

const RISK_PRICE = 0.4;
const COST = 0.001;
/** Where less than this would change hands, there is nothing to give a verdict on. */
const NO_MOVE = 1e-3;
const RANDOM_HOLDINGS = 3;

/** Equal weights, and a few portfolios of about half the assets. */
function holdingsIn(assets: number, random: Random): Float64Array[] {
  const drawn = Array.from({ length: RANDOM_HOLDINGS }, () => {
    const first = random.integerBelow(assets);
    return tabulate(assets, (i) => (i === first || random.uniform() < 0.5 ? random.gamma(1) : 0));
  });
  return [new Float64Array(assets).fill(1), ...drawn].map((sizes) => scaled(sizes, 1 / sum(sizes)));
}

/** One case a year for each of the holdings, so that no two years overlap. A relative goal tracks equal weights. */
export async function casesIn(
  name: string,
  market: Market,
  windowYears: number,
  given: GivenSettings,
): Promise<Case[]> {
  const { assets, dates, periodsPerYear: year } = market;
  const byAsset = (values: Float64Array): Record<string, number> =>
    Object.fromEntries(assets.map((asset, i) => [asset, values[i]]));
  const cases: Case[] = [];
  for (let end = dates.length - year; end >= windowYears * year; end -= year) {
    const first = end - windowYears * year;
    const dataset = windowOf(market, first, end);
    const after = { rows: year, cols: assets.length, data: windowOf(market, end, end + year).panel.returns };
    const all = holdingsIn(assets.length, new Random(1, end));
    const [equal] = all;
    for (const held of given.portfolio?.relative ? all.slice(1) : all) {
      const settings = settingsSchema.parse({
        ...given,
        holdings: { weights: byAsset(held) },
        benchmark: { weights: byAsset(equal) },
      });
      const fitted = await fitRules({ dataset, settings }, () => {}).catch((error: unknown) =>
        error instanceof InputError ? undefined : Promise.reject(error),
      );
      const move = fitted && moveOf(fitted.problem, fitted.lead, settings);
      if (!fitted || !move) continue;
      const { weights } = fitted.lead;
      const [before, then] = [held, weights].map((own) =>
        timesVector(after, settings.portfolio.relative ? own.map((weight, i) => weight - equal[i]) : own),
      );
      const cost = COST * sumAbs(weights.map((weight, i) => weight - held[i]));
      if (cost < COST * NO_MOVE) continue;
      cases.push({
        market: name,
        year: dates[end].slice(0, 4),
        predicted: worthOfMove(move, year, cost),
        cost,
        realised: {
          risk: RISK_PRICE * Math.sqrt(year) * (standardDeviation(before) - standardDeviation(then)),
          return: year * (mean(then) - mean(before)),
        },
      });
    }
  }
  return cases;
}
