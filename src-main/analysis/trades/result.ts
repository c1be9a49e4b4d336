import type { GainOfMove } from '../../engine/inference/gain-of-move';
import type { Book } from '../../shared/holdings/book';
import type { Fate } from '../../shared/settings/holdings';

/** From the holdings to one rule's weights, for the part of the portfolio that is not kept fixed. */
export interface Move extends GainOfMove {
  /** With few periods for each asset, the held-out returns of a rule that shrinks still flatter it. */
  isFlattered: boolean;
}

/** Weights, costs and gains are shares of the whole portfolio, once any cash flow is in it. */
export interface Order {
  asset: string;
  from: number;
  /** The aim, before lots are rounded, and the weight that the order comes to. */
  to: number;
  after: number;
  /** Signed changes, in whole lots. Null where the price, or the portfolio's value, is not known. */
  shares: number | null;
  value: number | null;
  price: number | null;
  cost: number;
  /** Negative for a loss. Null unless it closes some of a position whose cost basis is known. */
  realisedGain: number | null;
  /** For a holding that is not among the assets in use. */
  fate: Fate | null;
}

/** What some trades come to, as shares of the whole portfolio. */
export interface Outlay {
  /** One-way, with cash. */
  turnover: number;
  cost: number;
  /** On the gains less the losses. It is owed later, and not taken from the cash. */
  tax: number;
  move?: Move;
}

/** From the book to one rule's weights. Its outlay is that of the orders as they are placed. */
export interface Orders extends Outlay {
  rule: string;
  book: Book;
  cashFlow: number;
  trades: Order[];
  /** Before lots are rounded. */
  turnoverWanted: number;
  /** The cash that the rule wants, and what the trades and their costs leave. */
  cashWanted: number;
  cashLeft: number;
  /** Of the assets in use, as shares of what is managed, like a rule's. */
  weightsAfter: number[];
  /** The labels of the limits that those break, and of the ones among them that the aim does not. */
  breaches: string[];
  breachesOfLots: string[];
  /** Whether it is proved that no whole lots keep all that the aim does. */
  isProved: boolean;
  /** For a yardstick that breaks limits: the nearest portfolio within them, and its tracking error from it per period. */
  nearest?: { weights: number[]; distance: number; isAim: boolean };
  /** Where costs are weighed: the move that the rule would make if they were not. */
  fullMove?: Outlay;
}

export interface TurnoverPoint {
  /** A share of the whole portfolio. */
  turnover: number;
  /** Per period: in the sample, and to expect out of it. */
  volatility: number;
  expectedVolatility: number;
  /** Per period, by the rule's expected returns. */
  expectedReturn: number;
}

export interface TurnoverCurve {
  rule: string;
  /** By rising turnover. The last has no limit. */
  points: TurnoverPoint[];
  /** Limits that were too tight to meet the rest of the mandate. */
  missing: number;
}
