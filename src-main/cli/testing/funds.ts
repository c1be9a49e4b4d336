import { Random } from '../../engine/statistics/random';

/** Each fund's loadings on shares, rates and commodities, and its own volatility, a year. */
const FUNDS = {
  BILLS: [0, 0, 0, 0.003],
  SHORT: [0, 0.012, 0, 0.004],
  BONDS: [0.005, 0.045, 0, 0.01],
  LONG: [-0.03, 0.13, 0, 0.03],
  CREDIT: [0.03, 0.05, 0, 0.025],
  LARGE: [0.17, 0, 0, 0.01],
  BROAD: [0.172, 0, 0, 0.01],
  SMALL: [0.19, 0, 0.01, 0.09],
  ABROAD: [0.15, 0, 0.02, 0.08],
  PROPERTY: [0.14, 0.04, 0, 0.12],
  GOLD: [0, 0.04, 0.06, 0.13],
  ENERGY: [0.06, 0, 0.2, 0.06],
};

/** Daily prices of invented funds of bills, bonds, shares and commodities, as CSV. Day 300 is a crash. */
export function fundPrices(days = 1000, seed = 3) {
  const random = new Random(seed);
  const prices = Object.keys(FUNDS).map(() => 100);
  const lines = [['Date', ...Object.keys(FUNDS)].join()];
  for (let time = Date.UTC(2015, 0, 5); lines.length <= days; time += 864e5) {
    if (new Date(time).getUTCDay() % 6 === 0) continue;
    const scale = Math.sqrt(2 / random.gamma(3) / 252);
    const factors = lines.length === 300 ? [-1.3, 0.5, -0.6] : [0, 1, 2].map(() => scale * random.normal());
    Object.values(FUNDS).forEach(([shares, rates, goods, own], i) => {
      const move =
        shares * factors[0] + rates * factors[1] + goods * factors[2] + own * scale * random.normal();
      prices[i] *= 1 + 0.01 / 252 + (0.4 * shares) / 252 + move;
    });
    lines.push(
      [new Date(time).toISOString().slice(0, 10), ...prices.map((price) => price.toFixed(5))].join(),
    );
  }
  return lines.join('\n');
}

export const BALANCED_FUND =
  'Symbol,Quantity,Price\nLARGE,3800,100\nABROAD,1500,100\nSMALL,700,100\nBONDS,3000,100\nGOLD,500,100\nPROPERTY,500,100';
