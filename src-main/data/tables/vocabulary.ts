import { simplified } from '../../shared/wording';

/** Column headings, written as `simplified` gives them. */
const oneOf = (alternatives: string): RegExp =>
  new RegExp(`^(?:${alternatives.normalize('NFKD').replace(/\p{M}/gu, '').replaceAll(' ', '|')})$`);

const DATE_HEADING = oneOf(
  '.*dates? date(?:time|utc|gmt) time(?:stamp|period)? period day week(?:ending)? month(?:end|ending)? quarter ' +
    'year(?:month)? yyyy(?:mm)?(?:dd)? ym asof (?:mth|dly)?caldt dt datum fecha data jahr monat 日付 日期 дата ' +
    'dato tarih päivä 交易日期 净值日期 年月日 날짜 일자',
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
const RISK_FREE_HEADING = oneOf(
  'rf%? rfr (?:daily|weekly|monthly)?(?:rfree|riskfree|riskless)(?:interest)?(?:rate|ret|returns?|yield|asset)?' +
    '(?:rf|daily|weekly|monthly|\\d+[mw])?%? rf(?:rate|ret|returns?|daily|weekly|monthly|\\d+[mw])%? ' +
    'risiko(?:frei|los)er?(?:zins|zinssatz|rendite)? (?:taux)?sansrisque (?:tasa)?librederiesgo ' +
    '(?:taxa)?livrederisco (?:tasso)?privodirischio 无风险(?:利率|收益率?) 無リスク(?:金利|利子率) 무위험(?:이자율|수익률)',
);
/** These may be held as assets, but serve as the rate if it is asked for. */
const BILL_HEADING = oneOf('.*(?:t|treasury)bills?.* bills? tbl cash');
const OPEN_HEADING = oneOf(
  '(?:px)?open(?:ing)?(?:price)? ouv(?:erture)? premier eroffnung(?:skurs)? erster apertura abertura otwarcie ' +
    'kursotwarcia precodeabertura acılıs открытие [开開][盘盤][价價]? 始値 시가',
);
/** Unlike NAV alone, none of these is a ticker. */
const NET_ASSET_VALUE_HEADING = oneOf(
  '(?:nav|netassetvalue)(?:per)?(?:share|unit|price|value) netassetvalue unit(?:price|value) ' +
    'valeurliquidative valorliquidativo valor(?:da)?[cq]u?ota valorequota anteils?(?:wert|preis) rucknahmepreis ' +
    'nettoinventarwert [单單]位[净淨]值 基準価[額格] 기준가격?',
);

export interface FieldMeaning {
  /** Lower is better; `Infinity` for what cannot give a return, such as the volume. */
  rank: number;
  measures: 'prices' | 'returns' | 'either';
}

const FIELDS: [RegExp, FieldMeaning['measures']][] = [
  [
    oneOf(
      'adj(?:usted)?(?:close|closing|last)?(?:price)? (?:close|price)adj(?:usted)? adjcloseadjustedclose.* ' +
        'adj(?:usted)?nav fech(?:o|amento)ajustado 复权(?:单位)?净值 調整後終値 수정종가',
    ),
    'prices',
  ],
  [oneOf('tot(?:al)?returnindex.* tri ri'), 'prices'],
  [oneOf('(?:mth|dly)?ret totalreturns?%? trt1m daytodaytotreturn.*'), 'returns'],
  [
    oneOf(
      'close(?:last|price|closeprice.*)? closing(?:price)? (?:px|price)(?:last|close) officialclose trdprc1 ' +
        'schluss(?:kurs)? cloture cierre chiusura fechamento 終値 收[盘盤][价價]? clot zamkniecie ' +
        'slotkoers kapanıs закрытие 종가 fecho kurszamkniecia precodefechamento',
    ),
    'prices',
  ],
  [NET_ASSET_VALUE_HEADING, 'prices'],
  [
    oneOf(
      'last(?:price)? prices? (?:mth|dly)?prc prcc[dm] px nav settle kurs zuletzt dernier ultimo ostatnio',
    ),
    'prices',
  ],
  [oneOf('marketprice'), 'prices'],
  [oneOf('maincolumn'), 'either'],
  [oneOf('(?:daily|weekly|monthly|simple|log|net)?returns?%? logret retx'), 'returns'],
  [oneOf('value obsvalue level'), 'either'],
];
const LESSER_FIELD = oneOf(
  '(?:adj|px)?(?:open|high|low|volume|bid|ask)(?:price)? vol (?:change|chg|var)(?:%|pct|percent)? %(?:change|chg) ' +
    'dividends?(?:amount)? (?:stock)?splits?(?:coefficient)? capitalgains shrout marketcap turnover vwap openint ' +
    'hoch tief volumen m(?:ax|in)(?:im[oa]|imum)? massimo volumi plushaut plusbas hoog(?:ste)? laag(?:ste)? ' +
    'naj(?:wyz|niz)sz[ya] maks(?:imum)? kurs(?:maksymalny|minimalny) wol(?:umen)? obrot zmiana%? variacao%? ' +
    'yuksek dusuk hacim макс(?:имум)? мин(?:имум)? объем 最[高低][价價]? 成交量 高値 安値 出来高 고가 저가 거래량 ' +
    'exdividends? sharesoutstanding (?:total)?netassets aum premiumdiscount%? nonfvnav',
);

const matches =
  (pattern: RegExp) =>
  (label: string): boolean =>
    pattern.test(simplified(label));

export const isDateHeading = matches(DATE_HEADING);
export const isPermanentIdHeading = matches(PERMANENT_ID_HEADING);
export const isTickerHeading = matches(oneOf('security ticker symbol'));
const isFieldHeading = matches(FIELD_HEADING);
export const isUnitLabel = matches(UNIT_LABEL);
export const isRiskFreeHeading = matches(RISK_FREE_HEADING);
export const isBillHeading = matches(BILL_HEADING);
export const isOpenHeading = matches(OPEN_HEADING);

/** How well a heading promises assets' names: 0 is best, and `Infinity` is no promise. */
export function nameRank(label: string): number {
  const rank = [...NAME_HEADINGS, ID_HEADING].findIndex((pattern) => matches(pattern)(label));
  return rank < 0 ? Infinity : rank;
}

/** Whether a label above the dates says what its row holds, and so is no asset's name and no title. */
export const isTellingCorner = (corner: string): boolean =>
  corner === '' || isDateHeading(corner) || isFieldHeading(corner) || nameRank(corner) < Infinity;

/** Vendors number their fields ("4. close") or add the currency ("Close (USD)"). */
const wordOf = (label: string): string =>
  simplified(label.replace(/^\d\. |\s*[([（][A-Z$€£円元]{1,3}[)\]）]$/g, ''));

export function meaningOfField(label: string): FieldMeaning | undefined {
  const word = wordOf(label);
  const rank = FIELDS.findIndex(([pattern]) => pattern.test(word));
  if (rank >= 0) return { rank, measures: FIELDS[rank][1] };
  return LESSER_FIELD.test(word) || OPEN_HEADING.test(word)
    ? { rank: Infinity, measures: 'either' }
    : undefined;
}

/** What a heading says of a series of prices, going by the order of `FIELDS`. A bare "Price" may have been adjusted. */
export function kindOfPrice(label: string): 'index' | 'close' | undefined {
  const rank = meaningOfField(label)?.rank;
  if (rank === 1) return 'index';
  return rank === 3 || rank === 4 || /^(?:last|nav|(?:mth|dly)?prc)/.test(wordOf(label))
    ? 'close'
    : undefined;
}

export const fieldRank = (label: string): number => meaningOfField(label)?.rank ?? Infinity;

/** Whether labels name measures rather than assets. One known word is not enough: LOW and OPEN are tickers. */
export function areFields(labels: readonly string[]): boolean {
  const distinct = [...new Set(labels.filter(Boolean))];
  const known = distinct.filter((label) => meaningOfField(label));
  if (known.every((label) => fieldRank(label) === Infinity)) return false;
  if (known.some((label) => NET_ASSET_VALUE_HEADING.test(wordOf(label))))
    return 10 * known.length >= distinct.length;
  const hasClose = known.some((label) => /close|^ret$/i.test(label));
  const fewest = hasClose ? Math.min(3, distinct.length / 2) : (distinct.length + 1) / 2;
  return known.length >= fewest && 10 * known.length >= distinct.length;
}
