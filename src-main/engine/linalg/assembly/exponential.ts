/** Results below exp of this are stored as zero, which spares the caller slow subnormal numbers. */
const NEGLIGIBLE: f64 = -100;
/** ln 2 in two parts, the first short enough for its multiples to be exact. */
const LN2_HEAD: f64 = 0.693145751953125;
const LN2_TAIL: f64 = 1.4286068203094173e-6;
/** Adding this rounds to a whole number, and leaves that number plus the exponent bias in the low bits. */
const ROUNDER: f64 = 6755399441055744.0 + 1023.0;

function term(sum: v128, x: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, x), f64x2.splat(coefficient));
}

/** out[i] = exp(offset + slope * values[i] - shifts[i]), to a unit or two in the last place, for exponents up to 700. */
export function fillExponentials(
  out: usize,
  values: usize,
  shifts: usize,
  count: i32,
  offset: f64,
  slope: f64,
): void {
  const end = <usize>count * 8;
  for (let at: usize = 0; at < end; at += 16) {
    const linear = f64x2.add(f64x2.splat(offset), f64x2.mul(f64x2.splat(slope), v128.load(values + at)));
    const exponent = f64x2.sub(linear, v128.load(shifts + at));
    const kept = f64x2.gt(exponent, f64x2.splat(NEGLIGIBLE));
    let result = kept;
    if (v128.any_true(kept)) {
      const safe = v128.and(exponent, kept);
      const rounded = f64x2.add(f64x2.mul(safe, f64x2.splat(Math.LOG2E)), f64x2.splat(ROUNDER));
      const twos = f64x2.sub(rounded, f64x2.splat(ROUNDER));
      const x = f64x2.sub(
        f64x2.sub(safe, f64x2.mul(twos, f64x2.splat(LN2_HEAD))),
        f64x2.mul(twos, f64x2.splat(LN2_TAIL)),
      );
      // Taylor's series to the 13th power, as its even and its odd half so that the two run side by side.
      const square = f64x2.mul(x, x);
      let even = term(f64x2.splat(1.0 / 479001600), square, 1.0 / 3628800);
      let odd = term(f64x2.splat(1.0 / 6227020800), square, 1.0 / 39916800);
      even = term(term(term(even, square, 1.0 / 40320), square, 1.0 / 720), square, 1.0 / 24);
      odd = term(term(term(odd, square, 1.0 / 362880), square, 1.0 / 5040), square, 1.0 / 120);
      even = term(term(even, square, 0.5), square, 1);
      odd = term(term(odd, square, 1.0 / 6), square, 1);
      result = v128.and(f64x2.mul(f64x2.add(even, f64x2.mul(x, odd)), i64x2.shl(rounded, 52)), kept);
    }
    if (at + 16 <= end) v128.store(out + at, result);
    else store<f64>(out + at, f64x2.extract_lane(result, 0));
  }
}
