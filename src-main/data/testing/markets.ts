import { Random } from '../../engine/statistics/random';

export const weekdays = (count: number, from = '2015-01-05') => {
  const dates: string[] = [];
  for (let time = Date.parse(from); dates.length < count; time += 86_400_000)
    if (new Date(time).getUTCDay() % 6 !== 0) dates.push(new Date(time).toISOString().slice(0, 10));
  return dates;
};

/** NaN is an empty cell. */
export const tableOf = (dates: string[], columns: Record<string, ArrayLike<number>>) =>
  [
    ['Date', ...Object.keys(columns)].join(),
    ...dates.map((date, t) =>
      [date, ...Object.values(columns).map((own) => (Number.isNaN(own[t]) ? '' : own[t]))].join(),
    ),
  ].join('\n');

/** One price for each return, from `start` on. */
export function pricesOf(returns: number[], first = 100, start = 0) {
  let price = first;
  return returns.map((value, t) => (t < start ? NaN : (price *= 1 + value)));
}

export const noise = (random: Random, count: number, size: number) =>
  Array.from({ length: count }, () => size * random.normal());

/** Tokyo closes first, so it answers New York's news a day late. The rates are laid out as the ECB's. */
export function worldFiles(days = 700) {
  const random = new Random(5);
  const dates = weekdays(days);
  const news = noise(random, days + 1, 0.008);
  const market = (today: number) =>
    pricesOf(noise(random, days, 0.006).map((own, t) => own + today * news[t + 1] + (1 - today) * news[t]));
  const rate = (first: number) =>
    pricesOf(noise(random, days + 20, 0.005), first).map((value) => +value.toPrecision(6));
  const rates = { USD: rate(1.1), JPY: rate(130), GBP: rate(0.85), CHF: rate(1.05) };
  const asEcb = (count: number) => {
    const [heading, ...rows] = tableOf(weekdays(count), rates).split('\n');
    return [heading, ...rows.reverse()].map((line) => `${line},`).join('\n');
  };
  return {
    dates,
    prices: tableOf(dates, {
      AAPL: market(1),
      '7203.T': market(0.1),
      'VOD.L': market(0.7),
      'SAP.DE': market(0.7),
    }),
    rates,
    ecb: asEcb(days + 20),
    olderEcb: asEcb(days - 100),
  };
}

/** A crash comes before the last three funds begin. `Lone` has nothing to do with the others. */
export function youngFunds(days = 1500, start = 1000) {
  const random = new Random(9);
  const dates = weekdays(days);
  const [shares, bonds, gold] = [0.01, 0.004, 0.009].map((size) => noise(random, days, size));
  for (let t = 200; t < 260; t++) shares[t] -= 0.009;
  const returns = {
    Shares: shares,
    Bonds: bonds,
    Gold: gold,
    Growth: noise(random, days, 0.002).map((own, t) => own + 1.3 * shares[t]),
    Mixed: noise(random, days, 0.001).map((own, t) => own + 0.5 * shares[t] + 0.5 * bonds[t]),
    Lone: noise(random, days, 0.01),
  };
  const starts = [0, 0, 0, start - 200, start, start];
  const prices = Object.entries(returns).map(([name, own], i) => [name, pricesOf(own, 100, starts[i])]);
  return { dates, returns, prices: tableOf(dates, Object.fromEntries(prices)) };
}
