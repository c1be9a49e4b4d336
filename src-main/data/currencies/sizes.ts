/** Which way round a rate is quoted, as far as its size tells. */

/** Roughly what a unit has been worth in dollars since 2005; any other is far less. */
const SIZES = new Map(
  Object.entries({
    GBP: 1.5,
    EUR: 1.2,
    USD: 1,
    CHF: 1,
    CAD: 0.85,
    AUD: 0.8,
    SGD: 0.72,
    NZD: 0.7,
    KWD: 3,
    BHD: 3,
    OMR: 3,
  }),
);
const SMALL_SIZE = 0.1;

/** As logarithms: how much the sizes must differ, and how far the rate must lie from 1. */
interface Margins {
  sizes: number;
  rate: number;
}

/** These have left no doubt since 2005. */
export const CLEAR: Margins = { sizes: 0.18, rate: 0.06 };
/** And these at any time. */
export const GROSS: Margins = { sizes: 1.5, rate: 0.7 };

/** 1 if `rate` looks like the price of one `unit` in the `money`, -1 if like its inverse, and 0 if it could be either. */
export function directionOf(unit: string, money: string, rate: number, margins = CLEAR): number {
  const expected = Math.log((SIZES.get(unit) ?? SMALL_SIZE) / (SIZES.get(money) ?? SMALL_SIZE));
  return Math.abs(expected) > margins.sizes && Math.abs(Math.log(rate)) > margins.rate
    ? Math.sign(expected * Math.log(rate))
    : 0;
}
