/** The orders from the book to each rule's weights. */
import { ifPossible } from '../../engine/input-error';
import { nearestWithin, nearnessUnder } from '../../engine/orders/nearest';
import { paidFor, requirementsOf, spareCash, type Requirement } from '../../engine/orders/requirements';
import type { Dealing } from '../../engine/orders/steps';
import { inWholeLots, LEAST_TRADE } from '../../engine/orders/whole-lots';
import type { PortfolioProblem } from '../../engine/portfolio/portfolio-problem';
import { volatilityOf } from '../../engine/rules/least-variance';
import { TradeCosts } from '../../engine/solvers/trade-costs';
import { bookOf, entryOf, managedWeights, targetsOf, totalOf, type Book } from '../../shared/holdings/book';
import type { HoldingSettings } from '../../shared/settings/holdings';
import type { Settings } from '../../shared/settings/schema';
import type { Fitted, NamedFit } from '../estimate/fitted';
import { ruleOf } from '../rules';
import { feesOf, lotsOf, realisedGain } from './costs';
import { bookToTrade, turnoverLimit } from './held-mandate';
import { moveOf } from './moves';
import type { Order, Orders, Outlay } from './result';

/** Unless a least order is given, none is placed under the lesser of this much money and this share of the portfolio. */
const TRIFLE = { money: 50, share: 0.005 };

const tidied = (figure: number, digits: number): number => Number(figure.toPrecision(digits)) + 0;

function dealingsOf(
  { positions, managed, value = 1 }: Book,
  holdings: HoldingSettings,
  count: number,
): Dealing[] {
  const { lots, fractional, minTrade } = holdings;
  const least = minTrade ?? Math.min(TRIFLE.money, TRIFLE.share * value);
  return positions.slice(0, count).map(({ asset, price = 0 }) => ({
    lot: fractional ? 0 : (price * (entryOf(lots, asset) ?? 1)) / (managed * value),
    least: Math.max(LEAST_TRADE, least / (managed * value)),
    closesAnySize: minTrade === undefined,
  }));
}

/** Each position's order, where the assets in use go to `after` and were meant to go to `aim`. */
function ordersTo(book: Book, holdings: HoldingSettings, aim: Float64Array, after: Float64Array): Order[] {
  const { positions, value: whole } = book;
  const [targets, reached] = [aim, after].map((weights) => targetsOf(book, weights).targets);
  const tariffs = feesOf(
    holdings,
    positions.map(({ asset }) => asset),
    holdings.costBps,
  );
  const fees = TradeCosts.from(
    Float64Array.from(positions, ({ weight }) => weight),
    tariffs,
  );
  return positions.map((position, i) => {
    const { asset, weight, price, fate } = position;
    const isTraded = Math.abs(reached[i] - weight) >= LEAST_TRADE / 2 || (reached[i] === 0 && weight !== 0);
    const end = isTraded ? reached[i] : weight;
    const value = whole === undefined ? null : whole * (end - weight);
    const lot = entryOf(holdings.lots, asset) ?? 1;
    const sharesOf = (count: number): number =>
      holdings.fractional || end === 0 ? count : lot * Math.round(count / lot);
    const shares = value !== null && price ? tidied(sharesOf(value / price), 12) : null;
    return {
      asset,
      from: weight,
      to: targets[i],
      after: end,
      shares,
      value: value === null ? null : tidied(shares !== null && price ? shares * price : value, 12),
      price: price ?? null,
      cost: fees.ofAsset(i, end),
      realisedGain: realisedGain(lotsOf(position, book, holdings), weight, end),
      fate: fate ?? null,
    };
  });
}

function outlayOf(trades: Order[], { gainsTax }: HoldingSettings): Outlay {
  const [bought, sold] = [1, -1].map((side) =>
    totalOf(trades.map(({ from, after }) => Math.max(0, side * (after - from)))),
  );
  return {
    turnover: Math.max(bought, sold),
    cost: totalOf(trades.map(({ cost }) => cost)),
    tax: gainsTax * Math.max(0, totalOf(trades.map((trade) => trade.realisedGain ?? 0))),
  };
}

/** What orders to a yardstick aim at. Even one that ignores the limits makes no sale if the orders may only buy. */
function yardstickAim(
  problem: PortfolioProblem,
  { weights }: NamedFit,
  isBroken: boolean,
  { withinLimits, buyOnly }: HoldingSettings,
): { aim: Float64Array; nearest?: Orders['nearest'] } {
  const { scatter } = problem.sample;
  const within = (own: PortfolioProblem): Float64Array | undefined =>
    nearestWithin(own, nearnessUnder(scatter), weights);
  const limits = problem.mandate.limits.filter(({ id }) => id === 'buyOnly');
  const own =
    (buyOnly && within(problem.with({ limits, search: undefined, riskFreeAsset: false }))) || weights;
  const found = isBroken ? within(problem) : undefined;
  if (!found) return { aim: own };
  const distance = volatilityOf(
    scatter,
    found.map((weight, i) => weight - weights[i]),
  );
  return {
    aim: withinLimits ? found : own,
    nearest: { weights: Array.from(found), distance, isAim: withinLimits },
  };
}

const labelsOf = (requirements: Requirement[]): string[] => [
  ...new Set(requirements.map(({ label }) => label)),
];

/** Undefined in a review, and unless the holdings make a book. */
export function ordersOf(
  { problem, fits }: Pick<Fitted, 'problem' | 'fits'>,
  settings: Settings,
): Orders[] | undefined {
  const { holdings, constraints, portfolio } = settings;
  const { sample, mandate } = problem;
  const today = bookOf(holdings, sample.assets);
  if ('problem' in today || portfolio.review) return undefined;
  const book = bookToTrade(today, holdings);
  const held = managedWeights(book, sample.assets);
  const purse = {
    fees: TradeCosts.from(held, feesOf(holdings, sample.assets, holdings.costBps)),
    otherFees: outlayOf(ordersTo(book, holdings, held, held), holdings).cost / book.managed,
  };
  // Orders leave some cash even where the rule does not, so purchases and sales each need their own limit.
  const limits = mandate.limits.map((limit) =>
    limit.id === 'maxTurnover' ? turnoverLimit(book, held, constraints.maxTurnover ?? 0, true) : limit,
  );
  const dealings = dealingsOf(book, holdings, held.length);
  const requirementsUnder = (fit: NamedFit): Requirement[] => {
    const all = problem.with({ limits }).limits;
    // A spectral rule may have measured beta by its own risk.
    const own = fit.optimum?.constraints.rows.filter(({ role }) => role === 'beta');
    const rows = own ? [...all.rows.filter(({ role }) => role !== 'beta'), ...own] : all.rows;
    return requirementsOf({ ...all, rows }, mandate.search, purse, spareCash(dealings, fit.weights));
  };

  return fits.map((fit): Orders => {
    const requirements = requirementsUnder(fit);
    const brokenBy = (weights: Float64Array): Requirement[] =>
      requirements.filter((own) => !own.isMetBy(weights));
    const isYardstick = !fit.optimum && fit.name !== 'current';
    const { aim, nearest } = fit.optimum
      ? { aim: fit.weights, nearest: undefined }
      : yardstickAim(problem, fit, isYardstick && brokenBy(fit.weights).length > 0, holdings);
    const kept = requirements.filter((own) => own.isMetBy(aim));
    const desk = { ...purse, aim, dealings, metric: nearnessUnder(fit.optimum?.scatter ?? sample.scatter) };
    const { weights: after, isProved } = book.value
      ? inWholeLots(desk, kept, holdings.buyOnly)
      : { weights: aim, isProved: true };
    const trades = ordersTo(book, holdings, aim, after);
    const outlay = outlayOf(trades, holdings);
    const { turnover: turnoverWanted, cashWanted } = targetsOf(book, aim);
    const unpaid = book.value && !paidFor(purse, aim).isMetBy(after) ? [paidFor(purse, aim)] : [];
    const blind =
      mandate.costs &&
      fit.optimum &&
      ifPossible(() => problem.with({ costs: undefined }).fit(ruleOf(fit.name)));
    return {
      ...outlay,
      rule: fit.name,
      book,
      cashFlow: holdings.cashFlow,
      trades,
      move: moveOf(problem, fit, settings, after),
      turnoverWanted,
      cashWanted,
      cashLeft: book.value
        ? book.cash - totalOf(trades.map(({ value }) => value ?? 0)) / book.value - outlay.cost
        : cashWanted,
      weightsAfter: Array.from(after),
      breaches: labelsOf([...unpaid, ...brokenBy(after)]),
      breachesOfLots: labelsOf([...unpaid, ...kept.filter((own) => !own.isMetBy(after))]),
      isProved,
      nearest,
      fullMove: blind
        ? {
            ...outlayOf(ordersTo(book, holdings, blind.weights, blind.weights), holdings),
            move: moveOf(problem, Object.assign(blind, { name: fit.name }), settings),
          }
        : undefined,
    };
  });
}
