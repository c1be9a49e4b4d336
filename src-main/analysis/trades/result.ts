import type { GainOfMove } from '../../engine/inference/gain-of-move';

/** From the holdings to one rule's weights, for the part of the portfolio that is not kept fixed. */
export interface Move extends GainOfMove {
  rule: string;
  /** With few periods for each asset, the held-out returns of a rule that shrinks still flatter it. */
  isFlattered: boolean;
}

export interface TurnoverPoint {
  /** A share of the whole portfolio. */
  turnover: number;
  /** Per period: in the sample, and to expect out of it. */
  volatility: number;
  expectedVolatility: number;
}

export interface TurnoverCurve {
  rule: string;
  /** By rising turnover. The last has no limit. */
  points: TurnoverPoint[];
  /** Limits that were too tight to meet the rest of the mandate. */
  missing: number;
}
