/** What brokers call their columns. The patterns are for text as `plain` gives it. */
import type { StatementRole } from '../../shared/holdings/roles';

/** In lower case, without accents, and with "MarkPrice" or "mark_price" as two words. */
export const plain = (text: string): string =>
  text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase()
    .replace(/[_.:\s]+/g, ' ')
    .trim();

/** Alternatives parted by " | ", over as many lines as they need. */
export const anyOf = (alternatives: TemplateStringsArray): RegExp =>
  new RegExp(alternatives.raw[0].trim().replace(/\s+\|\s+/g, '|'), 'u');

/** What a broker lists beside the figures of today. */
const NOT_TODAYS = anyOf`
  cost | basis | book | purchas | \bbuy | paid | invested | \bav(?:g|erage) | \bchange | chn?g\b | gain | loss | profit |
  \bp ?[&/n] ?l\b | reali[sz]ed | return | yield | dividend | income | accru | \bopen | prev | prior | begin | start |
  target | limit | strike | high | \blow\b | \bday | date | earn | ^t(?:rade)? price | \b(?:par|face) value | kauf |
  einstand | diff | entwicklung | gewinn | vortag | achat | revient | \bpru\b | varia | latente | aankoop | \bga[kv]\b |
  anskaff | avkast | medio | carico | compra | zakup | 取得 | 損益 | 成本 | 盈亏`;

const OF_ACCOUNT = anyOf`
  (?:%|percent|pct) (?:of )?(?:my |total )?(?:account|acct|portfolio|nav|net assets|total|holdings) |
  \b(?:held|current|portfolio|holdings?|account) (?:weight|allocation|\(?%) | depotanteil`;

const ANY_WEIGHT = anyOf`weight | \bwgt\b | allocation | ^%$ | ^percent(?:age)?$ | gewicht | poids | weging | \bpeso\b`;
const OTHER_WEIGHT = /benchmark|target|\b(?:min|max|least|most|lower|upper)/;

// A bare "Cost" is what a holding was bought for.
const TRADING_COST = /^.*(?:cost|commission|spread).*(?:bps?\b|basis points|%)/;
const NOT_TRADING_COST = /basis(?! points)|gain|yield/;

/** The first that fits. An `amount` is money at most brokers, and a number of shares at some. */
const ROLES: [role: StatementRole | 'amount', heading: RegExp, ...unless: RegExp[]][] = [
  ['buyCost', new RegExp(`(?=.*\\bbuy)${TRADING_COST.source}`), NOT_TRADING_COST, /\bsell/],
  ['sellCost', new RegExp(`(?=.*\\bsell)${TRADING_COST.source}`), NOT_TRADING_COST, /\bbuy/],
  ['cost', TRADING_COST, NOT_TRADING_COST],
  ['lot', /^(?:(?:round|board) )?lots?(?: ?size)?$/],
  [
    'rate',
    anyOf`\bfx ?rate | (?:exch(?:ange)?|conversion|currency) rate | ^fx$ | rate to\b | (?:wechsel|devisen|valuta)kurs |
      wisselkoers | taux de change | cambio`,
    NOT_TODAYS,
  ],
  [
    'currency',
    anyOf`currency | \bccy\b | \bcrncy\b | wahrung | devise | ^valuta$ | divisa | moneda | moeda | waluta`,
    NOT_TODAYS,
    /\bin\b|(?:value|price) \(/,
  ],
  ['weight', OF_ACCOUNT, OTHER_WEIGHT],
  ['weight', ANY_WEIGHT, OTHER_WEIGHT, /weighted/],
  [
    'account',
    anyOf`^(?:client )?(?:account|acct|konto|depot|compte|rekening) ?(?:name|number|nummer|no|id|#)?$`,
  ],
  [
    'shares',
    anyOf`\b(?:shares|quantity|qty|units|stuck(?:zahl)?|anzahl|aantal|antall?|volym|quantit[ae]|cantidad|quantidade)\b |
      \b(?:ilosc|liczba|titulos|nominale?)\b | 数量 | 株数`,
    /lot|outstanding|price|value|%|prior|prev|pledged|change/,
  ],
  [
    'value',
    anyOf`value | \b(?:mkt|cur|curr|market) ?val | ^mv\b | valuation | net liq | wert\b | waarde | varde\b | verdi\b | værdi |
      valeur | valorisation | \bvalore?\b | controvalore | wartosc | 評価額 | 市值`,
    NOT_TODAYS,
    /%|per (?:share|unit)/,
  ],
  [
    'price',
    anyOf`price | ^(?:last|close|closing|nav|mark|ltp|cmp|px last|quote)\b | kurs\b | koers | \bcours\b | prezzo | precio |
      preco | cotacao | cotizacion | \bcena\b | ^senaste$ | 現在値 | 现价`,
    NOT_TODAYS,
    /%/,
  ],
  ['amount', anyOf`^(?:amount|balance|betrag|montant|importe|saldo)\b`, NOT_TODAYS, /%/],
  [
    'name',
    anyOf`symbol | ticker | \b(?:isin|cusip|sedol|wkn|epic)\b | ^code$ | ^(?:asset(?: class)?|security|instrument|fund|stock)s?$ |
      ^(?:investment|holding|produ[ck]t|company|scrip)$ | \bname$ | description | bezeichnung | libelle | namn$ | ^na(?:am|vn)$ |
      ^(?:nombre|nome|titolo|nazwa)$ | 銘柄 | 代码`,
  ],
];

export function roleOfHeading(heading: string): StatementRole | 'amount' | undefined {
  const text = plain(heading);
  return ROLES.find(([, fits, ...unless]) => fits.test(text) && !unless.some((own) => own.test(text)))?.[0];
}

export const says =
  (pattern: RegExp) =>
  (text: string): boolean =>
    pattern.test(plain(text));

const UNIT_BASIS = anyOf`
  (?:cost|basis|paid).*(?:per |\/ ?)(?:share|unit) | \bunit cost | \bav(?:g|erage) (?:cost|price|buy|purchase) |
  (?:cost|purchase|buy|book) price | price paid | (?:einstands|kauf)(?:kurs|preis) | prix de revient | \bpru\b | \bga[kv]\b |
  aankoopkoers | prezzo (?:medio|di carico) | 取得単価`;
const TOTAL_BASIS = anyOf`
  cost basis | ^(?:total |adjusted |tax )?(?:cost|basis)(?: total| value)?(?: \(.*\))?$ | book (?:cost|value) | purchase value |
  ^(?:amount )?invested(?: value| amount)?$ | (?:einstands|kauf)wert | aankoopwaarde | anskaffningsvarde | 取得金額`;

/** Of a column that says what a holding was bought for. */
export function basisRoleOf(heading: string): 'basis' | 'unitBasis' | undefined {
  const text = plain(heading);
  if (/%|gain|loss|yield|date|currency$|method/.test(text)) return undefined;
  return UNIT_BASIS.test(text) ? 'unitBasis' : TOTAL_BASIS.test(text) ? 'basis' : undefined;
}

export const isNotTodays = says(NOT_TODAYS);
/** A bare "Weight" may be of something else. */
export const isShareOfAccount = says(OF_ACCOUNT);
export const isIdentifier = says(/symbol|ticker|\b(?:isin|cusip|sedol|wkn|epic|code)\b/);
export const isLocal = says(/local|lokal|native|original|foreign|trad(?:e|ing) c/);
export const isInBase = says(/\bbase\b|(?:account|reporting) c(?:urrency|cy)/);
export const isInPence = (heading: string): boolean =>
  /pence|\(p\)|\bGB[Xp]\b/.test(heading) || /pence/i.test(heading);
export const isKindHeading = says(/\b(?:type?|class|category|art)$/);
export const isSideHeading = says(/^side$|direction|long\/short|^pos(?:ition)? ?type$/);
export const isMarketValue = says(
  /\b(?:market|mkt|current|cur|position|total|ending) val|^value\b|current price/,
);
export const isTradeHeading = says(
  anyOf`transaction | settle(?:ment)? date | proceeds | ^action$ | ^activity | buy\/sell | ^order | net amount | principal |
    ^t price | date sold | buchung | transakti`,
);
