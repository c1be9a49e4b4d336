/** What each currency is worth in the base on any day, directly or by crossing. */

import { isoDate, lastUpTo, type Day } from '../calendar';
import type { LatestRate } from '../contract';
import { withoutMissing, type RawSeries } from '../series';
import type { Quote } from './quotes';

/** A rate serves for this many days after its own. */
export const RATE_LIFE_DAYS = 7;
const MOST_LEGS = 3;

/** One quote without its missing values. `power` is -1 where it is used the other way round. */
interface Leg {
  quote: Quote;
  days: Int32Array;
  values: Float64Array;
  power: number;
}

type Route = Leg[];

function rateOn(route: Route, day: Day): number {
  let rate = 1;
  for (const { days, values, power } of route) {
    const index = lastUpTo(days, day);
    if (index < 0 || day - days[index] > RATE_LIFE_DAYS) return NaN;
    rate = power > 0 ? rate * values[index] : rate / values[index];
  }
  return rate;
}

const lastDayOf = (route: Route): Day => Math.min(...route.map(({ days }) => days[days.length - 1]));

export class RateBook {
  /** Those that have given a rate so far, with the days for which they did. */
  readonly used = new Map<Quote, [Day, Day]>();
  private readonly routes = new Map<string, Route[]>();
  private readonly present = new Map<Quote, RawSeries>();

  constructor(
    readonly base: string,
    readonly quotes: Quote[],
  ) {}

  get currencies(): string[] {
    return [...new Set(this.quotes.flatMap(({ pair }) => [pair.unit, pair.money]))].sort();
  }

  /** The quotes of the route that is tried first; none if there is no route. */
  chiefQuotes(currency: string): Quote[] {
    return this.routesFrom(currency)[0]?.map(({ quote }) => quote) ?? [];
  }

  /** The price of one unit in the base, by the first route on which no rate is too old; NaN if there is none. */
  rate(currency: string, day: Day): number {
    for (const route of this.routesFrom(currency)) {
      const rate = rateOn(route, day);
      if (Number.isNaN(rate)) continue;
      for (const { quote } of route) {
        const [first, last] = this.used.get(quote) ?? [day, day];
        this.used.set(quote, [Math.min(first, day), Math.max(last, day)]);
      }
      return rate;
    }
    return NaN;
  }

  /** The most recent rate that is in no doubt. */
  latest(currency: string): LatestRate | undefined {
    return this.routesFrom(currency)
      .filter((route) => route.every(({ quote }) => !quote.doubt))
      .map((route) => ({ day: lastDayOf(route), rate: rateOn(route, lastDayOf(route)) }))
      .filter(({ rate }) => rate > 0)
      .sort((a, b) => b.day - a.day)
      .map(({ day, rate }) => ({ date: isoDate(day), rate }))[0];
  }

  /** The first and the last day for which there may be a rate. */
  span(currency: string): [Day, Day] {
    const routes = this.routesFrom(currency);
    return [
      Math.min(...routes.map((route) => Math.max(...route.map(({ days }) => days[0])))),
      Math.max(...routes.map(lastDayOf)),
    ];
  }

  /** The shortest first, and of equals the newest, so that a fresh download outranks the copy that it overlaps. */
  private routesFrom(currency: string): Route[] {
    const known = this.routes.get(currency);
    if (known) return known;
    const routes = this.walk([currency]).sort((a, b) => a.length - b.length || lastDayOf(b) - lastDayOf(a));
    this.routes.set(currency, routes);
    return routes;
  }

  private walk(visited: string[]): Route[] {
    const from = visited[visited.length - 1];
    if (from === this.base) return [[]];
    if (visited.length > MOST_LEGS) return [];
    return this.quotes.flatMap((quote) => {
      const { unit, money } = quote.pair;
      const to = unit === from ? money : money === from ? unit : from;
      if (visited.includes(to)) return [];
      return this.walk([...visited, to]).map((rest) => [this.legOf(quote, unit === from ? 1 : -1), ...rest]);
    });
  }

  private legOf(quote: Quote, power: number): Leg {
    const series = this.present.get(quote) ?? withoutMissing(quote.series);
    this.present.set(quote, series);
    return { quote, days: series.days, values: series.values, power };
  }
}
