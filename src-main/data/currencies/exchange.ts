/** All that an import does about currencies, from the files of rates to what it has to say of them. */

import { InputError } from '../../engine/input-error';
import { majorOf } from '../../shared/currencies';
import { groupBy } from '../../shared/lists';
import { RANK } from '../../shared/notes';
import { listed, percentText } from '../../shared/wording';
import type { AssetCurrency, CurrencyReading, CurrencySettings } from '../contract';
import type { Findings } from '../findings';
import type { FileSeries, RawSeries, Series } from '../series';
import { assetCurrencies, noteSuggestions, noteUnconverted, type Assigned } from './asset-currencies';
import { requireRates, reviewRates } from './check-rates';
import type { Conversion, Foreign } from './converter';
import { quotesIn, ratesAmong } from './quotes';
import { RateBook } from './rate-book';

const RATES_REASON = 'the values are exchange rates';

export class Exchange {
  private readonly currencies: AssetCurrency[];
  private readonly book?: RateBook;
  private readonly unnamed: RawSeries[] = [];

  /** `rateFiles` hold nothing but rates, and `dataFiles` may have some beside the assets. */
  constructor(
    private readonly settings: CurrencySettings,
    private readonly assigned: Assigned,
    series: readonly Series[],
    dataFiles: readonly FileSeries[],
    private readonly rateFiles: readonly FileSeries[],
  ) {
    const { base, quotes: answers } = settings;
    this.currencies = assetCurrencies(series, settings, assigned);
    if (base === undefined) return;
    const undated = rateFiles.find(({ series: own }) => own[0].spacing === 'rows');
    if (undated)
      throw new InputError(
        `The exchange rates in ${undated.file} have no dates, or none that could be read. Add a column of dates.`,
      );
    const found = [
      ...dataFiles.map((file) => quotesIn(file, ratesAmong(file), { base, quotes: answers })),
      ...rateFiles.map((file) => quotesIn(file, file.series, { base, quotes: answers })),
    ];
    const unread = rateFiles.flatMap((file) => file.series).find(({ isUnread }) => isUnread);
    if (unread) throw unread.fault;
    this.unnamed = found.flatMap(({ unnamed }) => unnamed);
    // Of two files that end on one day, the later given counts.
    this.book = new RateBook(
      base,
      found.reverse().flatMap(({ quotes }) => quotes),
    );
  }

  /** The names of the files whose rates have been used. */
  get sources(): string[] {
    return [...(this.book?.used.keys() ?? [])].map(({ series }) => series.source);
  }

  /** Undefined without a base currency. Refuses series that cannot be converted. */
  conversionOf(all: readonly Series[]): Conversion | undefined {
    const { book } = this;
    if (!book) return undefined;
    const foreign: Foreign = new Map();
    this.of(all).forEach(({ asset, currency = book.base }, k) => {
      if (majorOf(currency) !== book.base)
        foreign.set(all[k], { currency: majorOf(currency), hedgeCost: this.assigned.hedged.get(asset) });
    });
    const exposed = [...foreign].filter(([, { hedgeCost }]) => hedgeCost === undefined);
    const needed = [...groupBy(exposed, ([, { currency }]) => currency)];
    requireRates(
      new Map(needed.map(([currency, own]) => [currency, own.map(([{ name }]) => name)])),
      book,
      this.unnamed,
    );
    return { book, foreign };
  }

  /** Once the panel of the `used` series is built. */
  report(used: readonly Series[], isExcess: boolean, findings: Findings): void {
    const { book, settings } = this;
    const currencies = this.of(used);
    if (!book) return noteUnconverted(currencies, settings, this.rateFiles.length > 0, findings);
    reviewRates(book, findings);
    noteSuggestions(currencies, settings, findings);
    const { base } = book;
    const { hedged } = this.assigned;
    const namesOf = (own: AssetCurrency[]): string =>
      listed(
        own.map(({ asset }) => asset),
        3,
      );
    const foreign = currencies.filter(({ currency = base }) => majorOf(currency) !== base);
    const exposed = groupBy(
      foreign.filter(({ asset }) => !hedged.has(asset)),
      ({ currency = base }) => majorOf(currency),
    );
    if (exposed.size > 0) {
      const each = [...exposed].map(([currency, own]) => `${currency} (${namesOf(own)})`);
      findings.inform(
        'converted-returns',
        `Returns are converted to ${base} from ${listed(each, 8)}, at the last rate on or before each date.${isExcess ? ` The risk-free rate is taken to be that of ${base}.` : ''}`,
      );
    }
    const byCost = groupBy(
      foreign.filter(({ asset }) => hedged.has(asset)),
      ({ asset }) => hedged.get(asset) ?? 0,
    );
    if (byCost.size > 0) {
      const each = [...byCost].map(
        ([cost, own]) => `${namesOf(own)}, at ${cost === 0 ? 'no cost' : `${percentText(cost)} a year`}`,
      );
      findings.inform('hedged', `Hedged to ${base}, and so keeping their local returns: ${each.join('; ')}.`);
    }
    const idle = currencies.filter((own) => hedged.has(own.asset) && !foreign.includes(own));
    if (idle.length > 0)
      findings.warn(
        'idle-hedge',
        `There is nothing to hedge in ${namesOf(idle)}, taken to be in ${base} already, so no cost is charged. Give the currency of any that is not.`,
      );
    if (
      foreign.length === 0 &&
      book.quotes.length > 0 &&
      !findings.notes.some(({ id }) => id === 'suggested-currencies')
    )
      findings.warn(
        'nothing-converted',
        `Every asset is taken to be in ${base}, so the exchange rates are not used. Give the currency of any that is not.`,
        { rank: RANK.minor },
      );
  }

  reading(): CurrencyReading {
    const { book } = this;
    const latest = (book?.currencies ?? []).flatMap((currency) => {
      const rate = currency === book?.base ? undefined : book?.latest(currency);
      return rate ? [[currency, rate]] : [];
    });
    return {
      base: book?.base,
      assets: this.currencies,
      quoted: book?.currencies ?? [],
      latest: Object.fromEntries(latest),
    };
  }

  private of(series: readonly Series[]): AssetCurrency[] {
    const byName = new Map(this.currencies.map((own) => [own.asset, own]));
    return series.flatMap(({ name }) => byName.get(name) ?? []);
  }
}

/** With a base currency, exchange rates among the prices are assets only if they are asked for by name. */
export function withoutRates(series: Series[], files: readonly FileSeries[]): Series[] {
  const names = new Set(files.flatMap(ratesAmong).map(({ name }) => name));
  return series.map((own) => (names.has(own.name) ? { ...own, unwanted: RATES_REASON } : own));
}
