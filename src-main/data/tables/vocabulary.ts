import { simplified } from '../../shared/wording';

/** Column headings, written as `simplified` gives them. */
const oneOf = (alternatives: string): RegExp => new RegExp(`^(?:${alternatives.replaceAll(' ', '|')})$`);

const DATE_HEADING = oneOf(
  '.*dates? date(?:time|utc|gmt) time(?:stamp|period)? period day week(?:ending)? month(?:end|ending)? quarter ' +
    'year(?:month)? yyyy(?:mm)?(?:dd)? ym asof (?:mth|dly)?caldt dt datum fecha data jahr monat 日付 日期 дата',
);
/** Best first: the shortest label that people know an asset by. */
const NAME_HEADINGS = [
  'tickers? symbols? tic ticker(?:symbol|code) sym ric',
  '(?:asset|security|fund|stock|company|instrument|series|index)(?:name)? names? comnam conm portfolio',
].map(oneOf);
const PERMANENT_ID_HEADING = oneOf('l?permno');
const ID_HEADING = oneOf(
  'l?permno gvkey isin n?cusip sedol wkn figi (?:asset|security|sec|fund|stock|ts)?(?:id|code)',
);
const FIELD_HEADING = oneOf('fields? attributes? measure metric variable item price datatype');
const UNIT_LABEL = oneOf('(?:in)?(?:usd|eur|gbp|gbx|jpy|chf|cad|aud|%|percent|pct)?');
const RISK_FREE_HEADING = oneOf('rf%? rfr rfrate riskfree(?:rate|returns?)?%?');

export interface FieldMeaning {
  /** Lower is better; `Infinity` for what cannot give a return, such as the volume. */
  rank: number;
  measures: 'prices' | 'returns' | 'either';
}

const FIELDS: [RegExp, FieldMeaning['measures']][] = [
  [
    oneOf(
      'adj(?:usted)?(?:close|closing|last)?(?:price)? (?:close|price)adj(?:usted)? adjcloseadjustedclose.*',
    ),
    'prices',
  ],
  [oneOf('tot(?:al)?returnindex.* tri ri'), 'prices'],
  [oneOf('(?:mth|dly)?ret totalreturns?%? trt1m daytodaytotreturn.*'), 'returns'],
  [
    oneOf(
      'close(?:last|price|closeprice.*)? closing(?:price)? (?:px|price)(?:last|close) officialclose trdprc1 ' +
        'schluss(?:kurs)? cloture cierre chiusura fechamento 終値 收盘价?',
    ),
    'prices',
  ],
  [
    oneOf('last(?:price)? prices? (?:mth|dly)?prc prcc[dm] px nav settle kurs zuletzt dernier ultimo'),
    'prices',
  ],
  [oneOf('maincolumn'), 'either'],
  [oneOf('(?:daily|weekly|monthly|simple|log|net)?returns?%? logret retx'), 'returns'],
  [oneOf('value obsvalue level'), 'either'],
];
const LESSER_FIELD = oneOf(
  '(?:adj|px)?(?:open|high|low|volume|bid|ask)(?:price)? vol (?:change|chg|var)(?:%|pct|percent)? %(?:change|chg) ' +
    'dividends?(?:amount)? (?:stock)?splits?(?:coefficient)? capitalgains shrout marketcap turnover vwap openint ' +
    'eroffnung erster hoch tief volumen apertura maximo minimo ouv plushaut plusbas',
);

const matches =
  (pattern: RegExp) =>
  (label: string): boolean =>
    pattern.test(simplified(label));

export const isDateHeading = matches(DATE_HEADING);
export const isPermanentIdHeading = matches(PERMANENT_ID_HEADING);
export const isTickerHeading = matches(oneOf('security ticker symbol'));
export const isFieldHeading = matches(FIELD_HEADING);
export const isUnitLabel = matches(UNIT_LABEL);
export const isRiskFreeHeading = matches(RISK_FREE_HEADING);

/** How well a heading promises assets' names: 0 is best, and `Infinity` is no promise. */
export function nameRank(label: string): number {
  const rank = [...NAME_HEADINGS, ID_HEADING].findIndex((pattern) => matches(pattern)(label));
  return rank < 0 ? Infinity : rank;
}

export function meaningOfField(label: string): FieldMeaning | undefined {
  // Vendors number their fields ("4. close") or add the currency ("Close (USD)").
  const word = simplified(label.replace(/^\d\. |\s*[([][A-Z$€£]{1,3}[)\]]$/g, ''));
  const rank = FIELDS.findIndex(([pattern]) => pattern.test(word));
  if (rank >= 0) return { rank, measures: FIELDS[rank][1] };
  return LESSER_FIELD.test(word) ? { rank: Infinity, measures: 'either' } : undefined;
}

export const fieldRank = (label: string): number => meaningOfField(label)?.rank ?? Infinity;

/** Whether labels name measures rather than assets. One known word is not enough: LOW and OPEN are tickers. */
export function areFields(labels: readonly string[]): boolean {
  const distinct = [...new Set(labels.filter(Boolean))];
  const known = distinct.filter((label) => meaningOfField(label));
  if (known.every((label) => fieldRank(label) === Infinity)) return false;
  const hasClose = known.some((label) => /close|^ret$/i.test(label));
  const fewest = hasClose ? Math.min(3, distinct.length / 2) : (distinct.length + 1) / 2;
  return known.length >= fewest && 10 * known.length >= distinct.length;
}
