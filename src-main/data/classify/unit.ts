import { formatPercent } from '../../shared/wording';
import { periodsPerYearOf } from '../calendar';
import type { Unit } from '../contract';
import { CHOICES, type Findings, type Guess } from '../findings';
import { quantile } from '../statistics';
import type { Evidence } from './evidence';

/** A normal law's standard deviation over its median absolute value. */
const MEDIAN_TO_DEVIATION = 1.4826;
/** Yearly volatilities of the values read as decimals. Between the two lie both crypto-assets and short bonds in percent. */
const SURELY_DECIMAL_BELOW = 1.2;
const SURELY_PERCENT_ABOVE = 2.5;
/** A steady yearly return above this is cash in percent. */
const HIGHEST_STEADY_RETURN = 0.6;
const SAYS_PERCENT = /%|percent|\bpct\b|prozent/i;

/** For returns without a percent sign. */
export function guessUnit(
  file: string,
  context: string,
  columns: readonly Evidence[],
  periodsPerYear: number | undefined,
  findings: Findings,
): Guess<Unit> {
  const perYear = ({ series }: Evidence): number => periodsPerYear ?? periodsPerYearOf(series.spacing) ?? 12;
  // The upper quartile, so that in a file of bonds and shares the shares decide.
  const volatility = -quantile(
    columns.map((column) => -MEDIAN_TO_DEVIATION * column.size * Math.sqrt(perYear(column))),
    0.25,
  );
  const asDecimals = `As decimals, the values would mean a volatility of about ${formatPercent(volatility)} a year`;
  if (volatility > SURELY_PERCENT_ABOVE)
    return { value: 'percent', reason: `${asDecimals}, which is implausible.` };

  const saysPercent =
    SAYS_PERCENT.test(context) ||
    columns.every(({ series }) => SAYS_PERCENT.test(series.field ?? series.name));
  const isDoubtful =
    volatility > SURELY_DECIMAL_BELOW ||
    columns.every(({ isCoarse }) => isCoarse) ||
    columns.every(
      (column) => column.negativeShare < 0.1 && column.mean * perYear(column) > HIGHEST_STEADY_RETURN,
    );
  const isHigh = volatility > SURELY_DECIMAL_BELOW / 2;
  if (!isDoubtful && !(saysPercent && isHigh)) {
    if (isHigh)
      findings.warn(
        'doubtful-unit',
        `The returns in ${file} were read as decimals, with a volatility of about ${formatPercent(volatility)} a year. If that is too high, choose percent.`,
      );
    return { value: 'decimal', reason: `${asDecimals}, which is plausible.` };
  }
  if (saysPercent) return { value: 'percent', reason: 'The file says that the values are in percent.' };
  if (2 * columns.filter(({ lowest }) => lowest < -1).length >= columns.length) {
    return { value: 'percent', reason: 'As decimals, the values would include losses of more than 100%.' };
  }
  throw findings.question(
    'unit',
    CHOICES.unit,
    `The returns in ${file} could be decimals, with a volatility of about ${formatPercent(volatility)} a year, or percent, ` +
      `with ${formatPercent(volatility / 100)}. Choose the unit.`,
  );
}
