/** A history in which assets come and go, and a backtest of it in a plain loop. */
import { solveQP } from 'quadprog';
import { Random } from '../../engine/statistics/random';
import { factorReturns } from '../../engine/testing/random-problems';
import { range } from '../../shared/lists';
import { json, scratch } from './run';

export const [PERIODS, WINDOW] = [120, 24];
export const NAMES = ['A0', 'A1', 'A2', 'A3', 'A4'];
export const month = (t) => `${2000 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, '0')}`;
export const total = (values) => values.reduce((a, b) => a + b, 0);
export const average = (values) => total(values) / values.length;
export const deviation = (values) =>
  Math.sqrt(total(values.map((value) => (value - average(values)) ** 2)) / (values.length - 1));

/** Each asset has returns from the first period of its life up to, but not including, the second. */
export function history(lives, seed = 1) {
  const { data } = factorReturns(new Random(seed), PERIODS, 5);
  return range(0, PERIODS).map((t) =>
    lives.map(([from, to], i) => (t >= from && t < to ? data[5 * t + i] : null)),
  );
}
let files = 0;
export const fileOf = (rows, label = month) =>
  scratch(
    `history-${files++}.csv`,
    [['Date', ...NAMES.slice(0, rows[0].length)], ...rows.map((row, t) => [label(t), ...row])].join('\n'),
  );
/** A price for the month before each first return, too. */
export function pricesOf(rows) {
  const prices = rows[0].map(() => 100);
  return [[], ...rows].map((row, t) =>
    prices.map((_, i) =>
      row[i] == null ? (rows[t]?.[i] == null ? null : prices[i]) : (prices[i] *= 1 + row[i]),
    ),
  );
}

// A3 ends between two rebalances and A1 just as one is due, so no period is common to all.
export const LIVES = [
  [0, 120],
  [0, 96],
  [0, 120],
  [0, 58],
  [62, 120],
];
export const ROWS = history(LIVES);
export const FILE = fileOf(ROWS);
export const CHANGING = ['--universe', 'changing', '--window', String(WINDOW)];
export const LONG = ['--long-only', '--target', 'none'];
export const backtest = (file, ...flags) => json('backtest', file, ...CHANGING, ...flags);

/** By quadprog, with one row for each pattern of purchases and sales. */
export function leastVariance(window, cap, held, turnover) {
  const assets = range(0, window[0].length);
  const means = assets.map((i) => average(window.map((row) => row[i])));
  const covariance = assets.map((i) =>
    assets.map((j) => total(window.map((row) => (row[i] - means[i]) * (row[j] - means[j])))),
  );
  const rows = [[assets.map(() => 1), 1]];
  for (const i of assets)
    rows.push([assets.map((j) => Number(i === j)), 0], [assets.map((j) => -Number(i === j)), -cap]);
  for (let bought = 1; held && bought < 2 ** assets.length; bought++) {
    const picks = assets.map((i) => -((bought >> i) & 1));
    rows.push([picks, total(picks.map((pick, i) => pick * held[i])) - turnover - 1e-11]);
  }
  const fromOne = (values) => [0, ...values];
  const { solution } = solveQP(
    fromOne(covariance.map(fromOne)),
    fromOne(assets.map(() => 0)),
    fromOne(assets.map((i) => fromOne(rows.map(([row]) => row[i])))),
    fromOne(rows.map(([, bound]) => bound)),
    1,
  );
  return solution.slice(1);
}

/** Keeps accounts in money, and rebalances quarterly. */
export function plainLoop(rows, choose, { rate = 0, cost = 0 } = {}) {
  let [money, cash] = [rows[0].map(() => 0), 1];
  const [weights, wealth] = [[], []];
  for (let t = WINDOW; t < rows.length; t++) {
    const worth = cash + total(money);
    let traded = total(money.filter((_, i) => rows[t][i] === null));
    cash += traded;
    money = money.map((value, i) => (rows[t][i] === null ? 0 : value));
    if (t % 3 === 0) {
      const seen = rows.slice(t - WINDOW, t + 1);
      const members = range(0, money.length).filter((i) => seen.every((row) => row[i] !== null));
      const chosen = choose(
        seen.slice(0, -1).map((row) => members.map((i) => row[i])),
        t > WINDOW ? members.map((i) => money[i] / worth) : undefined,
        members,
        t,
      );
      const wanted = money.map((_, i) => chosen[members.indexOf(i)] ?? 0);
      if (t > WINDOW) traded += total(wanted.map((weight, i) => Math.abs(weight * worth - money[i])));
      weights.push(wanted);
      [money, cash] = [wanted.map((weight) => weight * worth), worth * (1 - total(wanted))];
    }
    const kept = 1 - (cost * traded) / worth;
    money = money.map((value, i) => kept * value * (1 + (rows[t][i] ?? 0)));
    cash *= kept * (1 + rate);
    wealth.push(cash + total(money));
  }
  return { weights, wealth, returns: wealth.map((value, t) => value / (wealth[t - 1] ?? 1) - 1) };
}
export const equally = (window) => window[0].map(() => 1 / window[0].length);
