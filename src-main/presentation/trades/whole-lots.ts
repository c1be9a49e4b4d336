import { totalOf } from '../../shared/holdings/book';

/** A trade that is wanted, in money. Sales are negative. */
export interface Order {
  wanted: number;
  /** What is held before it. */
  held: number;
  /** The value of one lot; absent where any amount can be traded. */
  lot?: number;
  /** As a share of the value traded. */
  cost: number;
  /** It closes the position, odd lot and all. */
  closes: boolean;
}

/** Of a lot, so that rounding in a division never loses a whole one. */
const SLACK = 1e-6;

const wholeLots = (value: number, lot: number): number => lot * Math.floor(value / lot + SLACK);
const outlay = (value: number, { cost }: Order): number => value + cost * Math.abs(value);

/** The most that can be sold. A sale that is not meant to go short never does. */
function mostSold({ wanted, held, lot }: Order): number {
  if (held + wanted < 0) return Infinity;
  return lot ? wholeLots(held, lot) : held;
}

/**
 * The value of each trade, such that `cash` and the sales pay for the purchases and all costs. Sales go to the nearest
 * lot. Purchases shrink alike until they are covered and are rounded down, and what is left buys back the largest gaps.
 */
export function inWholeLots(orders: Order[], cash: number): number[] {
  const values = orders.map((order) => {
    const { wanted, held, lot, closes } = order;
    if (closes) return -held;
    if (wanted >= 0) return 0;
    return lot ? -Math.min(mostSold(order), lot * Math.round(-wanted / lot)) : wanted;
  });
  let left = cash - totalOf(values.map((value, i) => outlay(value, orders[i])));
  const trade = (i: number, value: number): void => {
    left -= outlay(value, orders[i]);
    values[i] += value;
  };
  const open = (side: number): number[] =>
    Array.from(orders.keys())
      .filter((i) => !orders[i].closes && side * orders[i].wanted > 0)
      .sort((a, b) => side * (orders[b].wanted - values[b] - (orders[a].wanted - values[a])));

  for (const i of open(-1)) {
    if (left >= 0) break;
    const { lot, cost } = orders[i];
    const needed = -left / (1 - cost);
    trade(
      i,
      -Math.min(mostSold(orders[i]) + values[i], lot ? lot * Math.ceil(needed / lot - SLACK) : needed),
    );
  }

  const purchases = open(1);
  const bill = totalOf(purchases.map((i) => outlay(orders[i].wanted, orders[i])));
  const covered = Math.max(0, Math.min(1, left / bill));
  for (const i of purchases) {
    const { wanted, lot } = orders[i];
    trade(i, lot ? wholeLots(covered * wanted, lot) : covered * wanted);
  }
  for (const i of open(1)) {
    const { wanted, lot } = orders[i];
    if (lot && wanted - values[i] > lot / 2 && outlay(lot, orders[i]) <= left) trade(i, lot);
  }
  return values;
}
