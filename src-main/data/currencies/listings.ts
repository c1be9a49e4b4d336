/** The currency of a price, as far as the ticker's exchange tells it. */
import { PENCE } from '../../shared/currencies';
import type { Market } from '../../shared/register/markets';
import { tickerOf } from '../../shared/register/ticker';
import { simplified } from '../../shared/wording';

/** London quotes in pence, Johannesburg in cents and Tel Aviv in agorot. */
const CURRENCY_OF_MARKET: Record<Market, string> = {
  us: 'USD',
  canada: 'CAD',
  mexico: 'MXN',
  brazil: 'BRL',
  britain: PENCE,
  ireland: 'EUR',
  germany: 'EUR',
  france: 'EUR',
  netherlands: 'EUR',
  belgium: 'EUR',
  italy: 'EUR',
  spain: 'EUR',
  portugal: 'EUR',
  austria: 'EUR',
  switzerland: 'CHF',
  sweden: 'SEK',
  norway: 'NOK',
  denmark: 'DKK',
  finland: 'EUR',
  poland: 'PLN',
  greece: 'EUR',
  turkey: 'TRY',
  israel: 'ILA',
  saudiArabia: 'SAR',
  southAfrica: 'ZAC',
  india: 'INR',
  japan: 'JPY',
  hongKong: 'HKD',
  shanghai: 'CNY',
  shenzhen: 'CNY',
  korea: 'KRW',
  taiwan: 'TWD',
  singapore: 'SGD',
  malaysia: 'MYR',
  thailand: 'THB',
  indonesia: 'IDR',
  australia: 'AUD',
  newZealand: 'NZD',
};

/** Yahoo's, for markets that are not used in matching names: ".PR" also marks a preferred share. */
const CURRENCY_OF_SUFFIX = new Map(
  Object.entries({
    PR: 'CZK',
    BD: 'HUF',
    IC: 'ISK',
    RO: 'RON',
    BA: 'ARS',
    SN: 'CLP',
    QA: 'QAR',
    KW: 'KWF',
    VN: 'VND',
    TL: 'EUR',
    RG: 'EUR',
    VS: 'EUR',
    SG: 'EUR',
  }),
);

export function currencyOfTicker(name: string): string | undefined {
  const { market } = tickerOf(name);
  return market
    ? CURRENCY_OF_MARKET[market]
    : CURRENCY_OF_SUFFIX.get(/^\S+\.([A-Z]{2})$/.exec(name)?.[1] ?? '');
}

/** A bare ticker, as those of New York are written. */
export const looksAmerican = (name: string): boolean => /^[A-Z]{1,5}(?:[-./ ][A-Z])?$/.test(name);

/** The best-known indices, by the names that vendors give them. */
const INDICES = Object.entries({
  USD: /^(?:sp500|spx|gspc|dji|djia|dowjones|ixic|ndx|nasdaq(?:100)?|rut|russell2000)$/,
  EUR: /^(?:g?daxi?(?:[34]0)?|cac(?:40)?|fchi|(?:euro)?stoxx50e?|sx5e|ibex(?:35)?|ftsemib|aex)$/,
  GBP: /^(?:ftse(?:100|250)?|ukx)$/,
  JPY: /^(?:n225|nikkei(?:225)?|nky|topix)$/,
  CHF: /^s?smi$/,
  HKD: /^(?:hsi|hangseng)$/,
  CAD: /^(?:gsptse|sptsx)$/,
  AUD: /^(?:axjo|asx200)$/,
  INR: /^(?:nsei|nifty(?:50)?|bsesn|sensex)$/,
  KRW: /^(?:ks11|kospi)$/,
  BRL: /^(?:bvsp|i?bovespa)$/,
});

export function currencyOfIndex(name: string): string | undefined {
  const plain = simplified(name).replace(/index$/, '');
  return INDICES.find(([, names]) => names.test(plain))?.[0];
}
