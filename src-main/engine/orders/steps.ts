/** How one asset can be traded. All sizes are weights. */
export interface Dealing {
  /** 0 where any amount will do. */
  lot: number;
  /** The least order. */
  least: number;
  /** Whether a position smaller than that may still be closed. */
  closesAnySize: boolean;
}

/** Weights this close are the same, so that rounding in a division never loses a whole lot. */
export const SAME_WEIGHT = 1e-11;

/** The weights that an order can bring one asset to. A position can be closed in full, odd lot and all. */
export class Steps {
  private readonly specials: number[];

  constructor(
    readonly held: number,
    private readonly dealing: Dealing,
    private readonly minPosition = 0,
  ) {
    const size = Math.abs(held) + SAME_WEIGHT;
    this.specials = [
      ...(held === 0 || size >= minPosition ? [held] : []),
      ...(dealing.closesAnySize || size >= dealing.least ? [0] : []),
    ];
  }

  /** The first at or above a weight (1), or at or below it (-1). */
  from(weight: number, side: number): number {
    if (!Number.isFinite(weight)) return weight;
    const { held, minPosition } = this;
    const { lot, least } = this.dealing;
    let found = weight;
    for (;;) {
      if (lot > 0) found = held + side * lot * Math.ceil((side * (found - held) - SAME_WEIGHT) / lot);
      if (Math.abs(found - held) < least - 2 * SAME_WEIGHT) found = held + side * least;
      else if (Math.abs(found) < minPosition - 2 * SAME_WEIGHT) found = side * minPosition;
      else break;
    }
    for (const special of this.specials)
      if (side * (special - weight) >= -SAME_WEIGHT && side * (special - found) <= SAME_WEIGHT)
        found = special;
    return found;
  }

  /** The two that a weight lies between, the nearer first. */
  around(weight: number): [number, number] {
    const [below, above] = [this.from(weight, -1), this.from(weight, 1)];
    return weight - below <= above - weight ? [below, above] : [above, below];
  }
}
