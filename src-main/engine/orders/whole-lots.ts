/** From an aim to orders in whole lots that keep the mandate, or as much of it as they can. See docs/trades.md. */
import { groupBy } from '../../shared/lists';
import { flatTariff, TradeCosts } from '../solvers/trade-costs';
import { LotSearch, type Bounds, type Desk } from './lot-search';
import { paidFor, type Requirement } from './requirements';
import { Steps } from './steps';

export interface Rounded {
  weights: Float64Array;
  /** Whether it is proved that no orders meet every requirement, if these do not. */
  isProved: boolean;
}

/** A smaller change of weight is the solver's tolerance, and not a trade. */
export const LEAST_TRADE = 1e-6;

/** No order opens a short position, or a long one from a short, unless the aim does. */
function outerBounds({ aim, fees: { held } }: Desk, isBuyOnly: boolean): Bounds {
  const isShort = (i: number): boolean => held[i] < 0 || aim[i] < -LEAST_TRADE;
  return {
    lower: held.map((weight, i) => (isBuyOnly ? weight : isShort(i) ? -Infinity : 0)),
    upper: held.map((weight, i) => (isShort(i) && weight <= 0 && aim[i] < LEAST_TRADE ? 0 : Infinity)),
  };
}

/** Each asset trades only the way that the aim takes it, and what the aim closes is closed. Any other trade is a detour. */
function directRoute({ aim, fees, dealings }: Desk, outer: Bounds): { bounds: Bounds; detours: TradeCosts } {
  const [lower, upper, centre] = [outer.lower.slice(), outer.upper.slice(), fees.held.slice()];
  const tariffs = Array.from(fees.held, (held, i) => {
    const closes = Math.abs(aim[i]) < LEAST_TRADE && new Steps(held, dealings[i]).from(0, 1) === 0;
    if (closes && lower[i] <= 0) centre[i] = 0;
    const side = centre[i] !== held || Math.abs(aim[i] - held) < LEAST_TRADE ? 0 : Math.sign(aim[i] - held);
    if (side >= 0) lower[i] = centre[i];
    if (side <= 0) upper[i] = centre[i];
    return flatTariff(Number(side <= 0), Number(side >= 0));
  });
  return { bounds: { lower, upper }, detours: TradeCosts.from(centre, tariffs) };
}

/**
 * `requirements` are those that the aim meets. Where no orders meet them all, the cash is kept from falling short first;
 * then come the bounds on single weights, the other limits, and last of all being fully invested.
 */
export function inWholeLots(desk: Desk, requirements: Requirement[], isBuyOnly: boolean): Rounded {
  const outer = outerBounds(desk, isBuyOnly);
  const { bounds, detours } = directRoute(desk, outer);
  const meeting = (some: Requirement[]): Partial<Rounded> => {
    const weights = new LotSearch(desk, some).within(bounds);
    if (weights) return { weights };
    const wider = new LotSearch(desk, some, detours);
    return { weights: wider.within(outer), isProved: wider.isExhaustive };
  };
  const isOnOne = ({ row }: Requirement): boolean => row?.asset !== undefined;
  const others = requirements.filter((own) => !isOnOne(own) && own.mostCash === undefined);
  // The two sides of a limit stand or fall together, but each asset's bounds are its own.
  const ranks: Requirement[][][] = [
    [[paidFor(desk, desk.aim)]],
    requirements.filter(isOnOne).map((own) => [own]),
    [...groupBy(others, ({ label }) => label).values()],
    [requirements.filter(({ mostCash }) => mostCash !== undefined)],
  ];
  const { weights: whole, isProved = false } = meeting(ranks.flat(2));
  if (whole) return { weights: whole, isProved: true };

  let weights = meeting([]).weights ?? desk.fees.held;
  const kept: Requirement[] = [];
  const admit = (limits: Requirement[][]): void => {
    const some = limits.flat();
    const isAll = kept.length + some.length > requirements.length;
    const isMet = some.every((own) => own.isMetBy(weights));
    const found = isMet ? weights : isAll ? undefined : meeting([...kept, ...some]).weights;
    if (found) {
      weights = found;
      kept.push(...some);
    } else if (limits.length > 1) {
      admit(limits.slice(0, limits.length >> 1));
      admit(limits.slice(limits.length >> 1));
    }
  };
  ranks.forEach(admit);
  return { weights, isProved };
}
