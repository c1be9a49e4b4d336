import { listed } from '../../shared/wording';
import type { SeriesKind } from '../contract';
import { CHOICES, type Findings, type Guess } from '../findings';
import { median } from '../statistics';
import { meaningOfField } from '../tables/vocabulary';
import type { Evidence } from './evidence';
import { isNearOne } from './growth-factors';

/** Above this roughness a column is not a price; even yearly prices of volatile shares stay below it. */
const ROUGH = 0.5;
/** Fewer negative values than this, in a smooth column, are faults in prices. */
const OFTEN_NEGATIVE = 0.2;
/** A smooth column this many times larger than the returns beside it is a price, and not the return on cash. */
const DWARFS = 8;
/** Prices that all lie below this are as likely to be the returns on cash. */
const TINY_PRICE = 0.02;
/** The same, where the file speaks of returns; an index rebased to 1 stays above it. */
const SMALL_PRICE = 0.6;
const LARGEST_USUAL_RETURN = 20;
const FEWEST_FOR_RATIO = 12;
/** Bounds on the von Neumann ratio. Even smoothed hedge-fund returns lie above the first. */
const RATIO = { wandering: 0.4, reverting: 1.3 };
/** Gains that never turn negative are rarely larger than this, even in percent. */
const LARGEST_STEADY_GAIN = 2;

const SAYS_RETURNS = /(?<![a-z])returns?(?![a-z])(?![ _]*index)|rendite|rendement/i;
const SAYS_LOG =
  /(?<![a-z])(?:log(?:arithmic)?|ln)[ _.-]?ret|returns?[ _,(-]+log(?:s|arithmic)?(?![a-z])|continuously compounded/i;

export interface KindEvidence {
  returnLike: Evidence[];
  priceLike: Evidence[];
}

function isReturnLike({
  series,
  roughness,
  negativeShare,
  count,
  vonNeumannRatio,
  size,
  largeSize,
}: Evidence): boolean {
  if (series.hasPercent) return true;
  // In a short column one mistyped sign makes prices rough, but leaves their sizes large and alike.
  if (size > LARGEST_USUAL_RETURN && largeSize < 1.5 * size && negativeShare * count < 1.5) return false;
  if (negativeShare > 0 && roughness > ROUGH) return true;
  return negativeShare >= OFTEN_NEGATIVE && (count < FEWEST_FOR_RATIO || vonNeumannRatio > 1);
}

/** Sorts out the columns that can only be returns and those that can only be prices. */
export function sortColumns(columns: readonly Evidence[]): KindEvidence {
  const returnLike = columns.filter(isReturnLike);
  const scale = returnLike.reduce((largest, { size }) => Math.max(largest, size), 0);
  const returns = new Set(returnLike);
  const priceLike = columns.filter(
    (column) =>
      !returns.has(column) &&
      (column.series.hasCurrency ||
        ((column.roughness <= ROUGH || column.lowest < 0) && column.size > DWARFS * scale)),
  );
  return { returnLike, priceLike };
}

const namesOf = (columns: readonly Evidence[]): string =>
  listed(
    columns.map(({ series }) => series.name),
    3,
  );

function returnsOfWhichKind(
  columns: readonly Evidence[],
  context: string,
  reason: string,
): Guess<SeriesKind> {
  const saysLog =
    SAYS_LOG.test(context) || columns.every(({ series }) => SAYS_LOG.test(series.field ?? series.name));
  return saysLog
    ? { value: 'log-returns', reason: `${reason} The file calls them logarithmic.` }
    : { value: 'returns', reason: `${reason} Nothing calls them logarithmic.` };
}

/** NaN where the columns are too short to tell. */
function usualRatio(columns: readonly Evidence[]): number {
  return median(
    columns.filter(({ count }) => count >= FEWEST_FOR_RATIO).map(({ vonNeumannRatio }) => vonNeumannRatio),
  );
}

/** Values that wander as prices do, but are percentages or start from zero. */
function areCumulative(columns: readonly Evidence[]): boolean {
  const isUnlikePrice = ({ series, lowest, negativeShare }: Evidence): boolean =>
    series.hasPercent || negativeShare > 0.05 || (lowest <= 0 && series.values[0] === 0);
  return usualRatio(columns) < RATIO.wandering && columns.every(isUnlikePrice);
}

export function guessKind(
  file: string,
  context: string,
  columns: readonly Evidence[],
  findings: Findings,
): Guess<SeriesKind> {
  const ask = (cause: string): Error => findings.question('kind', CHOICES.kind, cause);
  const { returnLike, priceLike } = sortColumns(columns);
  if (areCumulative(columns)) {
    throw ask(
      `The values in ${file} (${namesOf(columns)}) drift like cumulative returns or yields, which cannot be used. ` +
        'Add 100% to cumulative returns to make them prices, or choose what the values are.',
    );
  }
  if (returnLike.length > 0 && priceLike.length > 0) {
    throw ask(
      `${file} seems to mix prices (${namesOf(priceLike)}) with returns (${namesOf(returnLike)}). ` +
        'Choose which kind to read; the other columns are then left out.',
    );
  }
  if (returnLike.length > 0) {
    const isSigned = returnLike.every(({ series }) => series.hasPercent);
    return returnsOfWhichKind(
      columns,
      context,
      isSigned ? 'The values are percentages.' : 'The values scatter around zero.',
    );
  }
  const { field, hasCurrency } = columns[0].series;
  const measures = meaningOfField(field ?? '')?.measures;
  const saysReturns = measures === 'returns' || SAYS_RETURNS.test(context);
  if (hasCurrency) return { value: 'prices', reason: 'The values have a currency sign.' };
  if (measures === 'prices') return { value: 'prices', reason: `The column is headed ${field}.` };
  const revert = usualRatio(columns) > RATIO.reverting;
  if (revert && columns.every(isNearOne)) {
    throw ask(
      `The values in ${file} keep returning to 1, like growth factors (1 + return) and unlike prices. ` +
        'Subtract 1 from them, or choose prices if that is what they are.',
    );
  }
  const areSmooth = 2 * priceLike.length > columns.length;
  if (!areSmooth && saysReturns)
    return returnsOfWhichKind(columns, context, 'The file calls the values returns.');
  const areSmall = columns.every(
    ({ size }) => size < (revert ? LARGEST_STEADY_GAIN : saysReturns ? SMALL_PRICE : TINY_PRICE),
  );
  if (!areSmooth || areSmall || measures === 'returns') {
    throw ask(
      `The values in ${file} (${namesOf(columns)}) could be prices, or returns that are never negative. Choose which.`,
    );
  }
  return { value: 'prices', reason: 'The values are positive, and each lies close to the one before.' };
}
