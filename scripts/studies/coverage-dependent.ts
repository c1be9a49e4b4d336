/** Populations whose periods depend on each other, and the goals that a new analysis opens on. */
import { timesTransposed } from '../../src-main/engine/linalg/dense';
import { addOuter, selectRows, timesVector, zeros, type Matrix } from '../../src-main/engine/linalg/matrix';
import { tabulate } from '../../src-main/engine/linalg/vector';
import type { Mandate } from '../../src-main/engine/portfolio/mandate';
import type { Population } from '../../src-main/engine/simulation/population';
import { ascendingOrder } from '../../src-main/engine/statistics/order';
import { circularBlocks, Random } from '../../src-main/engine/statistics/random';
import { standardDeviation } from '../../src-main/engine/statistics/summary';
import { range } from '../../src-main/shared/lists';
import type { Universe } from './coverage-populations';

const QUARTER = 63;

/** Samples are put together from runs of a quarter's days. */
export function inQuarters(universe: Universe): Universe {
  return resampled(universe, QUARTER);
}

/** The truth is shuffled, so that no rule favours its last years. */
export function resampled({ truth }: Universe, blockLength: number): Universe {
  const shuffler = new Random(0, -1);
  return {
    truth: selectRows(truth, ascendingOrder(tabulate(truth.rows, () => shuffler.uniform()))),
    draw(random) {
      const drawn = selectRows(truth, circularBlocks(truth.rows, blockLength, random));
      // The robust covariance merges periods that are exactly alike, which a real history has none of.
      return { ...drawn, data: drawn.data.map((value, cell) => value * (1 + 1e-9 * Math.sin(cell))) };
    },
  };
}

/** Of the logarithm of a volatility. */
const SPREAD = 0.3;
/** The true portfolio's error is then under a sixth of that of one fitted on 2,500 periods. */
const TRUE_PERIODS = 100_000;

/**
 * Normal shocks, each under the product of a common volatility and one of its own. Their logarithms are autoregressive,
 * with a half-life of about 14 periods. It is the shocks' own storms that make one period's error last into the next.
 */
export function clusteredUniverse(
  { mean, factor }: Population,
  periods: number,
  ownSpread = SPREAD,
): Universe {
  const persistence = 0.95;
  const draw = (random: Random, length = periods): Matrix => {
    const shocks = zeros(length, mean.length);
    let levels = tabulate(mean.length + 1, () => random.normal());
    for (let t = 0; t < length; t++) {
      levels = levels.map((level) => persistence * level + Math.sqrt(1 - persistence ** 2) * random.normal());
      const [common, ...own] = levels.map((level, k) => {
        const spread = k === 0 ? SPREAD : ownSpread;
        return Math.exp(spread * level - spread ** 2);
      });
      own.forEach((scale, i) => (shocks.data[t * shocks.cols + i] = common * scale * random.normal()));
    }
    const returns = timesTransposed(shocks, factor);
    addOuter(returns, 1, new Float64Array(length).fill(1), mean);
    return returns;
  };
  return { truth: draw(new Random(0, -1), TRUE_PERIODS), draw };
}

function longOnly({ truth }: Universe, upper = Infinity): Mandate {
  const on = { kind: 'each' as const, assets: range(0, truth.cols) };
  const limits = [{ id: 'weights', label: 'Weights', lower: 0, upper, on }];
  return { target: 'none', atLeast: false, riskFreeAsset: false, limits };
}

/** The price of risk does not move a portfolio of a given volatility. */
const FROM_RISK: Mandate['beliefs'] = { source: { kind: 'risk', price: 0.025 }, views: [] };

/** All are long-only. */
export const OPENINGS = {
  leastRisk: (universe: Universe): Mandate => longOnly(universe),
  /** At the volatility of equal weights, under a cap of 25%. */
  middlingRisk(universe: Universe): Mandate {
    const { truth } = universe;
    const volatility = standardDeviation(
      timesVector(truth, new Float64Array(truth.cols).fill(1 / truth.cols)),
    );
    return { ...longOnly(universe, 0.25), target: { volatility }, beliefs: FROM_RISK };
  },
  /** Under a cap of 40%, and with a turnover of at most 20%. */
  sameRisk(universe: Universe, kept: Float64Array): Mandate {
    const mandate = longOnly(universe, 0.4);
    const on = { kind: 'distance' as const, centre: kept };
    mandate.limits.push({ id: 'maxTurnover', label: 'Turnover', lower: -Infinity, upper: 2 * 0.2, on });
    return { ...mandate, target: { volatility: 0 }, kept, beliefs: FROM_RISK };
  },
};
