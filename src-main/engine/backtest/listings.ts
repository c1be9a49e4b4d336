import type { Market } from './holdings';

/** A total return this near to -100% leaves nothing, whatever the rounding of the risk-free return. */
const TOTAL_LOSS = -1 + 1e-12;

/** An unbroken run of one asset's returns, from `first` up to, but not including, `end`. */
export interface Listing {
  asset: number;
  first: number;
  end: number;
  /** Whether its last return is a total loss. The asset then has no later listing, whatever the data say. */
  lost: boolean;
}

/** In the order of the assets, and then of time. */
export function listingsIn({ returns: { rows, cols, data }, riskFree }: Market): Listing[] {
  const listings: Listing[] = [];
  const latest = new Array<Listing | undefined>(cols).fill(undefined);
  for (let period = 0; period < rows; period++) {
    for (let asset = 0; asset < cols; asset++) {
      const excess = data[period * cols + asset];
      let listing = latest[asset];
      if (Number.isNaN(excess) || listing?.lost) continue;
      if (listing?.end !== period) {
        listing = latest[asset] = { asset, first: period, end: period, lost: false };
        listings.push(listing);
      }
      listing.end++;
      listing.lost = excess + riskFree[period] <= TOTAL_LOSS;
    }
  }
  return listings.sort((a, b) => a.asset - b.asset);
}

/** Those that can be bought for `period`, and have every return since `first`. */
export function listedThrough(listings: Listing[], span: { first: number; period: number }): Listing[] {
  return listings.filter(({ first, end }) => first <= span.first && span.period < end);
}
