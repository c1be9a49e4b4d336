/** The pair of currencies that a series' name gives. */

import { isCurrency } from '../../shared/currencies';

/** The series is the price of one `unit` in the `money`. */
export interface Pair {
  unit: string;
  money: string;
}

export interface NamedPair extends Pair {
  /** Whether others write the same name for the inverse, as economists write JPY/USD for yen per dollar. */
  isLoose?: boolean;
}

export const pairText = ({ unit, money }: Pair): string => `${unit}/${money}`;
export const inverted = ({ unit, money }: Pair): Pair => ({ unit: money, money: unit });

/** Dealers put the earlier of these first, then any other, and the yen last. */
const PRECEDENCE = ['EUR', 'GBP', 'AUD', 'NZD', 'USD', 'CAD', 'CHF'];

const placeOf = (code: string): number =>
  PRECEDENCE.includes(code) ? PRECEDENCE.indexOf(code) : PRECEDENCE.length + Number(code === 'JPY');

/** The countries of the Federal Reserve's H.10 release, as FRED abbreviates them. CH is China. */
const FRED: Partial<Record<string, string>> = {
  US: 'USD',
  EU: 'EUR',
  UK: 'GBP',
  AL: 'AUD',
  NZ: 'NZD',
  JP: 'JPY',
  CA: 'CAD',
  SZ: 'CHF',
  CH: 'CNY',
  HK: 'HKD',
  SI: 'SGD',
  TA: 'TWD',
  KO: 'KRW',
  IN: 'INR',
  TH: 'THB',
  MA: 'MYR',
  SL: 'LKR',
  SD: 'SEK',
  NO: 'NOK',
  DN: 'DKK',
  SF: 'ZAR',
  MX: 'MXN',
  BZ: 'BRL',
};

const FORMS: [RegExp, (first: string, second: string) => Partial<NamedPair>][] = [
  // Yahoo's JPY=X is yen for a dollar, and its EUR=X euros for one.
  [/^([A-Z]{3})=X$/, (money) => ({ unit: 'USD', money })],
  // Refinitiv follows the dealers.
  [
    /^([A-Z]{3})=$/,
    (own) => (placeOf(own) < placeOf('USD') ? { unit: own, money: 'USD' } : { unit: 'USD', money: own }),
  ],
  [/^DEX([A-Z]{2})([A-Z]{2})$/, (money, unit) => ({ unit: FRED[unit], money: FRED[money] })],
  [/\bEXR\.D\.([A-Z]{3})\.([A-Z]{3})\./, (money, unit) => ({ unit, money })],
  [/^([A-Z]{3})[ _]PER[ _](?:1 )?([A-Z]{3})$/, (money, unit) => ({ unit, money })],
  [/^(?:1 )?([A-Z]{3})[ _](?:IN|TO)[ _]([A-Z]{3})$/, (unit, money) => ({ unit, money })],
  [
    /^(?:\w+[:_]|\^)?([A-Z]{3})([A-Z]{3})(?:[=_]X|=R?|\.FOREX|(?: \w+)? CURNCY|_[DWM])?$/,
    (unit, money) => ({ unit, money }),
  ],
  [
    /^([A-Z]{3}) ?[-/_.: ] ?([A-Z]{3})$/,
    (unit, money) => ({ unit, money, isLoose: placeOf(unit) >= placeOf(money) }),
  ],
];

export function pairNamed(name: string): NamedPair | undefined {
  const text = name.normalize('NFKC').trim().toUpperCase().replace(/\s+/g, ' ');
  for (const [pattern, read] of FORMS) {
    const parts = pattern.exec(text);
    const { unit = '', money = '', isLoose } = parts ? read(parts[1], parts[2]) : {};
    if (unit !== money && isCurrency(unit) && isCurrency(money)) return { unit, money, isLoose };
  }
  return undefined;
}
