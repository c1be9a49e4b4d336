/** Brings all amounts to one currency, at rates that the statement or the user gives, or else asks. */
import { majorOf, PENCE } from '../../shared/currencies';
import type { Money } from '../../shared/holdings/base-currency';
import { entryOf } from '../../shared/holdings/book';
import { isCounted } from '../../shared/holdings/roles';
import { groupBy } from '../../shared/lists';
import { information } from '../../shared/notes';
import { listed } from '../../shared/wording';
import { TableQuestionError } from '../asset-tables/asset-table';
import type { TableOptions } from '../asset-tables/contract';
import { currenciesDiffer } from '../cells/currency';
import type { Note } from '../contract';
import { directionOf } from '../currencies/sizes';
import { inPounds, markCurrencies, statedCurrency } from './currencies';
import { isInBase } from './headings';
import { isCurrencyCode } from './labels';
import { amountOf, has, isSum, type Line } from './line';
import { markByAssets, projectRates } from './project-rates';
import type { Stated } from './stated';

/** What one of a line's currency is worth; undefined where that is not known. */
type Rates = (line: Line) => number | undefined;

export class RatesQuestion extends TableQuestionError {
  constructor(
    file: string,
    readonly currencies: string[],
    /** Whether the file leaves room for their having been converted. */
    mayBeOne: boolean,
  ) {
    const template = Object.fromEntries(currencies.map((currency, at) => [currency, at === 0 ? 1 : 'RATE']));
    super(
      `${file} has amounts in several currencies (${listed(currencies, 12)}), and no rates that can be relied on. Give what one unit of each is worth in the portfolio’s currency.`,
      'rates',
      [
        { value: template, label: 'With a number for each RATE', isTemplate: true },
        ...(mayBeOne ? currencies : []).map((value) => ({
          option: 'currency' as const,
          value,
          label: `All are in ${value} already`,
        })),
      ],
    );
  }
}

function fromTable(rates: Iterable<[string, number]>): Rates {
  const all = [...rates];
  const rateOf = (currency: string): number | undefined =>
    (all.find(([own]) => own === currency) ??
      all.find(([own]) => own !== PENCE && !currenciesDiffer([own, currency])))?.[1];
  const inPence = new Map(all).get(PENCE);
  return ({ currency }) => {
    if (currency === undefined) return 1;
    const rate =
      rateOf(inPounds(currency)) ?? (inPence && inPounds(currency) === 'GBP' ? 100 * inPence : undefined);
    return rate && currency === PENCE ? rate / 100 : rate;
  };
}

/** A total in one currency that is repeated in another, as Interactive Brokers writes them. */
function ratesOfTotals(lines: Line[]): [string, number][] {
  let run: Line[] = [];
  const found: [string, number][] = [];
  lines.forEach((line, at) => {
    if (isCounted(line) && line.table) run.push(line);
    if (line.role !== 'total' || run.length === 0) return;
    const [{ currency }, again, beyond] = [line, lines[at + 1], lines[at + 2]];
    const isOwn =
      run.every((own) => own.currency === currency) &&
      isSum(
        line.value,
        run.reduce((sum, own) => sum + amountOf(own), 0),
        run.length,
      );
    // The very last may be the total of all currencies.
    const isOfRun =
      beyond?.table !== undefined ||
      lines.every((own) => !own.table || !isCounted(own) || own.currency === currency);
    if (
      isOwn &&
      isOfRun &&
      currency &&
      again?.role === 'total' &&
      again.table &&
      again.currency &&
      again.currency !== currency &&
      again.value / line.value > 0
    )
      found.push([currency, again.value / line.value], [again.currency, 1]);
    run = [];
  });
  return found;
}

/** The two ways of reading a column of rates; only one, where its heading or its sizes tell. */
function fromColumn(lines: Line[], base?: string): Rates[] {
  const rated = lines.filter(({ rate }) => rate > 0);
  if (rated.length === 0) return [];
  const byCurrency = new Map(rated.map(({ currency, rate }) => [currency, rate]));
  const unrated = new Set(
    lines.filter(({ currency }) => currency && !byCurrency.has(currency)).map(({ currency }) => currency),
  );
  const home =
    base ??
    rated.find(({ rate }) => rate === 1)?.currency ??
    (unrated.size === 1 ? [...unrated][0] : undefined);
  const raised =
    (power: number): Rates =>
    ({ rate, currency }) => {
      const own =
        rate > 0 ? rate : currency === undefined || currency === home ? 1 : byCurrency.get(currency);
      return own && own ** power;
    };
  if (rated.every(({ table }) => isInBase(table?.roles.rate?.heading ?? ''))) return [raised(1)];
  const powers = rated.flatMap(
    ({ currency, rate }) =>
      (home && currency && currency !== PENCE && directionOf(currency, home, rate)) || [],
  );
  return (new Set(powers).size === 1 ? [powers[0]] : [1, -1]).map(raised);
}

/**
 * Sets each line's `toBase`. `isConfirmed` tells whether the statement's own total agrees with the lines as they
 * stand. Returns the currencies that were converted, with their rates.
 */
export function convert(
  lines: Line[],
  stated: Stated,
  options: TableOptions,
  file: string,
  isConfirmed: () => boolean,
  project?: { money: Money; notes: Note[] },
): Map<string, number> {
  if (options.currency !== undefined && options.rates === undefined) return new Map();
  const mayBeOne = markCurrencies(lines, stated.base);
  const assumed = project ? markByAssets(lines, project.money) : [];
  if (project && assumed.length > 0) {
    const names = [...new Set(assumed.map(({ name, currency }) => `${name} (${currency})`))];
    project.notes.push(
      information(
        'local-prices',
        `${file} does not say which currency its prices are in, so these are taken to be in their assets’ own: ${listed(names)}.`,
      ),
    );
    // The rest, such as cash, must not pass for the one currency that is now named.
    for (const line of lines) line.currency ??= project.money.base;
  }
  const counted = lines.filter((line) => (isCounted(line) || line.doubt) && amountOf(line));
  const present = [...groupBy(counted, ({ currency }) => currency)]
    .sort((a, b) => Number(b[0] === stated.base) - Number(a[0] === stated.base) || b[1].length - a[1].length)
    .flatMap(([currency]) => currency ?? []);
  const apply = (rates: Rates): boolean => {
    for (const line of lines) line.toBase = rates(line) ?? 1;
    return counted.every((line) => rates(line) !== undefined);
  };
  const applied = (): Map<string, number> =>
    new Map(
      counted
        .filter(({ toBase }) => toBase !== 1)
        .map(({ currency = 'others', toBase }) => [currency, toBase]),
    );

  const known = [
    ...stated.rates,
    ...ratesOfTotals(lines),
    ...(stated.base ? [[stated.base, 1] as [string, number]] : []),
  ];
  const sure: Rates[] = [];
  const possible = fromColumn(lines, stated.base);
  const whole = new Set(present.map(inPounds));
  if (options.rates)
    sure.push(
      fromTable(Object.entries(options.rates).map(([currency, rate]) => [currency.toUpperCase(), rate])),
    );
  else {
    // The one currency that a table of rates leaves out is the account's.
    const unrated = present.filter((currency) => !known.some(([own]) => own === inPounds(currency)));
    if (!stated.base && stated.rates.size > 0 && unrated.length === 1) known.push([inPounds(unrated[0]), 1]);
    if (possible.length === 1 && !mayBeOne) sure.push(possible[0]);
    if (known.length > 0) sure.push(fromTable(known));
    const isOne =
      whole.size <= 1 && (present.length > 0 || counted.every(({ rate }) => !(rate > 0) || rate === 1));
    if (isOne) sure.push(fromTable([...whole].map((currency) => [currency, 1])));
    if (mayBeOne) possible.push(() => 1);
  }
  if (sure.some(apply) || (!options.rates && possible.some((rates) => apply(rates) && isConfirmed())))
    return applied();
  const [rates, other] = fromColumn(lines, stated.base);
  if (!options.rates && rates && !other && apply(rates)) return applied();
  if (project && !options.rates) {
    const { money, notes } = project;
    const home = (stated.base ??= money.base);
    if (apply(projectRates(money, home))) {
      const dates = [
        ...new Set(present.flatMap((own) => entryOf(money.latest, majorOf(own))?.date ?? [])),
      ].sort();
      notes.push(
        information(
          'project-rates',
          `${file} has no exchange rates of its own, so the project’s last are used${dates.length > 0 ? `, of ${listed(dates)}` : ''}.`,
        ),
      );
      return applied();
    }
  }
  apply(() => NaN);
  if (present.length < 2)
    throw new TableQuestionError(
      `${file} has a column of exchange rates, but not the currencies that would show which way they convert. Add a column of currencies, or of values in one currency.`,
      'columnRoles',
      lines
        .flatMap(({ table }) => table?.roles.rate ?? [])
        .slice(0, 1)
        .map(({ index, name }) => ({ value: { [`#${index + 1}`]: 'ignore' }, label: `Do without ${name}` })),
    );
  throw new RatesQuestion(
    file,
    present,
    mayBeOne ||
      counted.every((line) => !statedCurrency(line) && (line.role !== 'holding' || has(line.price))),
  );
}

/** The currency that `convert` has brought the amounts to. */
export function wholeCurrency(
  lines: Line[],
  { base }: Stated,
  { currency, rates }: TableOptions,
): string | undefined {
  if (rates)
    return Object.keys(rates)
      .find((own) => rates[own] === 1)
      ?.toUpperCase();
  if (currency !== undefined) return /^[a-z]{3}$/i.test(currency) ? currency.toUpperCase() : undefined;
  const kept = lines.flatMap(({ role, currency: own, toBase }) =>
    own && isCounted({ role }) && toBase === (own === PENCE ? 0.01 : 1) ? inPounds(own) : [],
  );
  if (currenciesDiffer(kept)) return base;
  return base ?? kept.find(isCurrencyCode) ?? kept[0];
}
