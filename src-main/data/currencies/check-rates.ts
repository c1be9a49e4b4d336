/** What must be asked, refused or said of the exchange rates that a conversion needs. */

import { InputError } from '../../engine/input-error';
import { rateText } from '../../shared/currencies';
import { listed, quoted } from '../../shared/wording';
import { AmbiguityError } from '../ambiguity-error';
import { isoDate, lastUpTo, type Day } from '../calendar';
import type { Choice } from '../contract';
import type { Findings } from '../findings';
import { withoutMissing, type RawSeries } from '../series';
import { bothWays, checkText, lastValue, type Quote, type QuoteReading } from './quotes';
import { RATE_LIFE_DAYS, type RateBook } from './rate-book';

/** Even the franc's leap of January 2015 was smaller. */
const SUSPECT_MOVE = 0.25;

const asChoices = (series: RawSeries, readings: QuoteReading[]): Choice[] =>
  readings.map(({ value, pair }) => ({ value, label: checkText(series, pair) }));

function question(series: RawSeries, readings: QuoteReading[], doubt: string): AmbiguityError {
  return new AmbiguityError(
    `It is not clear which way round the rate ${quoted(series.name)} in ${series.file} is quoted. ${doubt} Choose what held on ${isoDate(lastValue(series)?.day ?? 0)}.`,
    { scope: 'rates', option: 'quote', column: readings[0].key, choices: asChoices(series, readings) },
  );
}

function refuseDoubts(quotes: Iterable<Quote>): void {
  for (const { series, readings, doubt } of quotes) if (doubt) throw question(series, readings, doubt);
}

/** `needed` has the assets of each currency, and `unnamed` the columns of rates whose currencies nothing tells. */
export function requireRates(needed: Map<string, string[]>, book: RateBook, unnamed: RawSeries[]): void {
  const { base, currencies } = book;
  const missing = [...needed.keys()].filter((currency) => book.chiefQuotes(currency).length === 0);
  if (missing.length === 0)
    return refuseDoubts([...needed.keys()].flatMap((currency) => book.chiefQuotes(currency)));
  refuseDoubts(book.quotes);
  const [unknown] = unnamed;
  if (unknown?.fault) throw unknown.fault;
  if (unknown) {
    const readings = missing.flatMap((unit) => bothWays(unknown.name, { unit, money: base }));
    throw question(
      unknown,
      readings,
      `Its name gives no currencies, and rates are needed for ${listed(missing)}.`,
    );
  }
  const each = missing.map((currency) => `${currency} (${listed(needed.get(currency) ?? [], 3)})`);
  throw new InputError(
    `There is no exchange rate from ${listed(each, 8)} to ${base}. ` +
      (currencies.length > 0
        ? `The rates given are of ${listed(currencies, 8)}${currencies.includes(base) ? '' : `, and none is of ${base}`}. `
        : '') +
      `Add a file of rates, such as the European Central Bank’s or a history of ${missing[0]}${base}=X, or mark those assets as hedged.`,
    'missing-rate',
  );
}

function checkValuesOf({ series }: Quote, [first, last]: [Day, Day], findings: Findings): void {
  const { name, file, days, values, faults } = withoutMissing(series);
  const [start, end] = [lastUpTo(days, first), lastUpTo(days, last)];
  const fault = faults.find(({ from, to }) => from <= last && to >= days[start]);
  if (fault) throw new InputError(fault.explain(), 'bad-value');
  const jumps: string[] = [];
  for (let index = start; index <= end; index++) {
    if (values[index] <= 0) {
      throw new InputError(
        `${file}: the rate ${name} on ${isoDate(days[index])} is ${values[index]}, but exchange rates must be positive. Correct it or empty the cell.`,
        'bad-value',
      );
    }
    const move = index > start ? values[index] / values[index - 1] : 1;
    if (Math.max(move, 1 / move) > 1 + SUSPECT_MOVE && days[index] - days[index - 1] <= RATE_LIFE_DAYS)
      jumps.push(
        `${isoDate(days[index])} (from ${rateText(values[index - 1])} to ${rateText(values[index])})`,
      );
  }
  if (jumps.length > 0)
    findings.warn(
      'rate-jumps',
      `The rate ${name} in ${file} leaps on ${listed(jumps, 3)}. It is used as it is: check it against the source.`,
    );
}

/** Once the panel is built: checks the rates that went into it, and shows how each was read. */
export function reviewRates({ used }: RateBook, findings: Findings): void {
  refuseDoubts(used.keys());
  for (const [quote, span] of used) {
    checkValuesOf(quote, span, findings);
    const { series, pair, readings, reason, isChosen } = quote;
    findings.detections.push({
      scope: 'rates',
      option: 'quote',
      column: readings[0].key,
      title: `Rate ${series.name}`,
      value: readings[0].value,
      reason: `${isChosen ? 'You chose this.' : reason} As a check, ${checkText(series, pair)} on ${isoDate(lastValue(series)?.day ?? 0)}, in ${series.file}.`,
      overridden: isChosen,
      choices: readings.map(({ value, pair: { unit, money } }) => ({
        value,
        label: `${money} for one ${unit}`,
      })),
    });
  }
}
