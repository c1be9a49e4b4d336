import type { Evidence } from './evidence';
import { sortColumns } from './kind';

const TERM = '(?:d|days?|w|wks?|weeks?|m|mo|mos|mths?|months?|y|yrs?|years?|j|jahre?|mois|ans?|[年月])';
/** "3 Mo", "10-year", "US10Y" and "Italy 2Y", but not "7-10 Year Treasury". */
const TENOR = new RegExp(`^(?:[\\p{L}. ]{1,16}[ _.]?)?\\d{1,3}(?:\\.\\d)?[ _.-]?${TERM}(?:=rr)?$`, 'iu');
const RATE_CODE =
  /^(?:dgs\d+(?:mo)?|dtb\d\w*|tb\dms|gs\d+m?|dfii\d+|dff|sven\w*\d|usgg\d+\w*(?: index)?|\^(?:irx|fvx|tnx|tyx)|tbl|lty|estr)$/i;
/** "High yield" and "dividend yield" are sorts of funds. */
const SAYS_YIELD =
  /(?<!(?:high|hi|dividend|div|enhanced|strategic)[ _.-]?)(?:yields?|yld)(?![a-z])(?![ _-]*(?:fund|etf|index|plus))|(?:interest|treasury|bill|swap|policy|deposit)[ _-]?rates?(?![a-z])|(?:l|eur|sh|h|t|st|w)ibor|(?<![a-z])(?:sofr|sonia|eonia|ytm|zins(?:en|satz)?|taux)(?![a-z])|fed[ _]?funds|umlaufs?rendite|利回り|到期收益率|国债收益率|利率/i;
const FUND = /(?<![a-z])(?:fund|etf|nav|price|return|tr)(?![a-z])/i;

const HIGHEST_YIELD = 25;
/** A yield wanders like a price; a return leaps by more than its own size. */
const WANDERING = { roughness: 0.3, vonNeumannRatio: 0.7 };
/** An index starts at one of these. */
const BASES = [1, 10];

/** The columns whose names and sizes say that they are yields. `context` is the file's name and titles. */
export function findYields(columns: readonly Evidence[], context: string): Evidence[] {
  const couldBeYield = ({ series, size, roughness, vonNeumannRatio }: Evidence): boolean =>
    size < HIGHEST_YIELD &&
    (roughness < WANDERING.roughness || vonNeumannRatio < WANDERING.vonNeumannRatio) &&
    !series.hasCurrency;
  if (columns.length > 1 && BASES.some((base) => columns.every(({ series }) => series.values[0] === base)))
    return [];
  const fileSaysSo = SAYS_YIELD.test(context) && !FUND.test(context) && columns.every(couldBeYield);
  const { returnLike, priceLike } = sortColumns(columns);
  const isAmongReturns = returnLike.some((column) => !couldBeYield(column));
  const tenors = columns.filter(({ series }) => TENOR.test(series.name)).length;
  return columns.filter((column) => {
    const { name, field = '' } = column.series;
    if (!couldBeYield(column) || FUND.test(name)) return false;
    if (fileSaysSo || RATE_CODE.test(name) || SAYS_YIELD.test(`${name} | ${field}`)) return true;
    // Among returns, "3 Mo" is the return on bills, unless it dwarfs them. Among shares, 3M is a company.
    const isTenor = (TENOR.test(name) || TENOR.test(field)) && (name !== '3M' || tenors > 1);
    return isTenor && (!isAmongReturns || priceLike.includes(column));
  });
}
