import { rateIn, type Money } from '../shared/holdings/base-currency';
import { entryOf } from '../shared/holdings/book';
import { isoDate } from './calendar';
import type { LastPrice } from './contract';
import type { Series } from './series';
import { kindOfPrice } from './tables/vocabulary';

/** Of each series that might be of prices at which the asset trades. With a base currency they are in that, at the last rate. */
export function lastPricesOf(all: readonly Series[], money?: Money): Record<string, LastPrice> {
  return Object.fromEntries(
    all.flatMap(({ name, kind, spacing, namesMonths, field = '', days, values, faults }) => {
      let last = values.length - 1;
      while (Number.isNaN(values[last])) last--;
      const isSound =
        values[last] > 0 && !faults.some(({ from, to }) => from <= days[last] && days[last] <= to);
      if (kind !== 'prices' || spacing === 'rows' || !isSound || kindOfPrice(field) === 'index') return [];
      const date = isoDate(days[last]).slice(0, namesMonths ? 7 : 10);
      const rate = money ? rateIn(money, entryOf(money.ofAssets, name) ?? money.base) : 1;
      if (rate === undefined) return [];
      return [[name, { price: rate * values[last], date, isClose: kindOfPrice(field) === 'close' }]];
    }),
  );
}
