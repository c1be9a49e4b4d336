import { InputError } from '../../../engine/input-error';
import { least, maxAbs } from '../../../engine/linalg/vector';
import { formatPercent, listed } from '../../../shared/wording';
import { lastUpTo, type Day } from '../../calendar';
import { CHOICES, type Findings } from '../../findings';
import type { Series } from '../../series';
import { formatDay } from '../periods/timeline';
import { faultIn } from './faults';

/** More impossible values than this share are a sign of a wrong reading, not of typing errors. */
const SYSTEMATIC_SHARE = 0.15;
/** Beyond this, squares and fourth powers lose all meaning. */
const LARGEST_RETURN = 1e9;

/** The index from which a price is zero for good, or -1. */
function ruinOf({ kind, values }: Series): number {
  let ruin = -1;
  for (let index = values.length - 1; kind === 'prices' && index >= 0; index--) {
    if (values[index] === 0) ruin = index;
    else if (!Number.isNaN(values[index])) return values[index] > 0 ? ruin : -1;
  }
  return -1;
}

/** Takes a price that falls to zero for good as a total loss, and ends its span before that. */
export function untilRuin(
  used: readonly [series: Series, span: [Day, Day]][],
  findings: Findings,
): [Series, [Day, Day]][] {
  const ruined: string[] = [];
  const spans = used.map(([series, [from, to]]): [Series, [Day, Day]] => {
    const day = series.days[ruinOf(series)] ?? Infinity;
    if (day <= to) ruined.push(`${series.name} (${formatDay(day, series.spacing, series.namesMonths)})`);
    return [series, [from, Math.min(to, day - 1)]];
  });
  if (ruined.length > 0) {
    findings.warn(
      'total-loss',
      `A price that falls to 0 and stays there was read as a total loss: ${listed(ruined)}. If the zeros stand for missing prices, empty those cells.`,
    );
  }
  return spans;
}

/** Prices that are not positive and losses of more than everything, between two days. */
function findImpossible(series: Series, [from, to]: [Day, Day], findings: Findings): InputError | undefined {
  const { name, file, kind, days, values } = series;
  const [start, end, isPrice] = [lastUpTo(days, from - 1) + 1, lastUpTo(days, to), kind === 'prices'];
  const isImpossible = (value: number): boolean => (isPrice ? value <= 0 : value < -1);
  const inSpan = values.subarray(start, Math.max(start, end + 1));
  if (!isImpossible(least(inSpan))) return undefined;
  const first = start + inSpan.findIndex(isImpossible);
  const faults = inSpan.filter(isImpossible).length;
  const count = inSpan.filter((value) => !Number.isNaN(value)).length;

  const date = formatDay(days[first], series.spacing, series.namesMonths);
  const when = series.spacing === 'rows' ? `in period ${date}` : `on ${date}`;
  const isSystematic = faults > 1 && faults > SYSTEMATIC_SHARE * count;
  const remedy = 'Correct it or empty the cell';
  if (kind === 'prices') {
    const cause = `${file}: the price of ${name} ${when} is ${values[first]}, but prices must be positive.`;
    if (first === ruinOf(series)) {
      return new InputError(
        `${cause} ${remedy}. If it lost everything, leave it out; only a backtest can hold it.`,
        'bad-value',
        [name],
      );
    }
    if (!isSystematic) return new InputError(`${cause} ${remedy}.`, 'bad-value', [name]);
    return findings.question(
      'kind',
      CHOICES.kind,
      `${cause} ${remedy}, or choose returns if that is what the values are.`,
    );
  }
  const cause = `${file}: the return of ${name} ${when} is ${formatPercent(values[first])}, a loss of more than everything.`;
  if (series.hasPercent || values[first] < -100)
    return new InputError(`${cause} ${remedy}.`, 'bad-value', [name]);
  return findings.question(
    'unit',
    CHOICES.unit,
    `${cause} ${remedy}, or choose percent if all the values are in percent.`,
  );
}

/** Refuses impossible values, and blames all the series that have one, so that they can be left out at once. */
export function checkValues(used: readonly [series: Series, span: [Day, Day]][], findings: Findings): void {
  const errors = used.flatMap(([series, span]) => findImpossible(series, span, findings) ?? []);
  if (errors.length === 0) return;
  const culprits = errors.flatMap(({ culprits = [] }) => culprits);
  throw errors[0].culprits ? faultIn(culprits, errors[0].message, used.length) : errors[0];
}

export function checkReturns({ name, file }: Series, returns: Float64Array, dates: readonly string[]): void {
  if (maxAbs(returns) < LARGEST_RETURN) return;
  const period = returns.findIndex((value) => !(Math.abs(value) < LARGEST_RETURN));
  throw new InputError(
    `${file}: the return of ${name} at ${dates[period]} is too large to be real. Check the values at that date.`,
    'bad-value',
    [name],
  );
}
