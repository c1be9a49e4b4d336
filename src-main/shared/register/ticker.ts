import { BY_BLOOMBERG_CODE, BY_EXCHANGE, BY_SUFFIX, type Market } from './markets';

/** A name without what vendors write differently. */
export interface Ticker {
  /** With its share class: BRK-B, BRK.B and BRK/B are all `brkb`, and BRK is not. */
  symbol: string;
  market?: Market;
}

/** A word with a small letter after a capital, as in "Bonds US", is no ticker. */
const BEFORE_CODE = String.raw`[A-Z\d&./-]{1,10}(?: [A-Z])?|[a-z\d&./-]{1,10}(?: [a-z])?`;

const FORMS: [pattern: RegExp, markets: Map<string, Market>][] = [
  [/^(?<body>\S+)\.(?<code>[a-z]+)$/i, BY_SUFFIX],
  [
    new RegExp(String.raw`^(?<body>${BEFORE_CODE}) (?<code>\w\w)(?: (?:[Ee]quity|EQUITY))?$`),
    BY_BLOOMBERG_CODE,
  ],
  [/^(?<code>[a-z]+): ?(?<body>\S+)$/i, BY_EXCHANGE],
  [/^(?<body>\S+):(?<code>[a-z]+)$/i, BY_EXCHANGE],
  [/^(?<body>\S+):(?<code>\w\w)$/, BY_BLOOMBERG_CODE],
];

/** Those before a digit stay, since 1-5 is not 1.5 or 15. */
const MARKS = /(?<=[\p{L}\p{N}])[-‐‑–./_ ]+(?=\p{L})|(?<=\p{L})[./]$|[_ ]/gu;

export function tickerOf(name: string): Ticker {
  const text = name.normalize('NFKC').trim().replace(/\s+/g, ' ');
  const symbolOf = (body: string): string => body.replace(MARKS, '').toLowerCase();
  for (const [pattern, markets] of FORMS) {
    const { body = '', code = '' } = pattern.exec(text)?.groups ?? {};
    const market = markets.get(code.toUpperCase());
    if (!market) continue;
    const symbol = symbolOf(body);
    // Only Hong Kong's numbers are written both with and without leading zeros.
    return {
      symbol:
        market === 'hongKong' && /^\d+$/.test(symbol) ? symbol.replace(/^0+/, '').padStart(4, '0') : symbol,
      market,
    };
  }
  return { symbol: symbolOf(text) };
}
