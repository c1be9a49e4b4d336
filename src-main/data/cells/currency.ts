import { SHARED_SIGNS } from '../../shared/currencies';

export const CURRENCY_CODES =
  'USD|EUR|GBP|GBX|GBp|JPY|CHF|CAD|AUD|NZD|HKD|SGD|CNY|RMB|INR|KRW|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|TRY|RUB|ILS|TWD';

export const CURRENCY = new RegExp(
  `(?:US|AU|CA|HK|NZ|[ACRS])?\\p{Sc}(?: ?(?:US|AU|CA))?|${CURRENCY_CODES}|kr\\.?|zł|Kč|Fr\\.|Rs\\.?|円|元`,
  'iu',
);

const SIGN_OR_CODE = `(?:US|AU|CA|HK|NZ|[ACRS])?\\p{Sc}|${CURRENCY_CODES}`;
/** "EUR", "Alder (EUR)", "Close in $" and "Alder_EUR", but not the exchange rate "EUR/USD" or "EUR USD". */
const IN_LABEL = new RegExp(
  `[([](?:in )?(${SIGN_OR_CODE})[)\\]]|(?:^|(?<!${CURRENCY_CODES})[ _])(${SIGN_OR_CODE})$`,
  'u',
);

const pairs = (text: string): [string, string][] =>
  text.split(' ').map((pair) => pair.split('=') as [string, string]);

const CODE_OF = new Map(
  pairs(
    '€=EUR £=GBP GBX=GBP US$=USD $US=USD A$=AUD AU$=AUD $AU=AUD C$=CAD CA$=CAD $CA=CAD HK$=HKD NZ$=NZD S$=SGD ' +
      'R$=BRL ₹=INR RS=INR ₩=KRW ₽=RUB ₪=ILS ₺=TRY ZŁ=PLN KČ=CZK FR=CHF 円=JPY 元=CNY RMB=CNY ￥=¥',
  ),
);

/** For a sign that several currencies share. */
export const likeliestCode = (sign: string): string | undefined => SHARED_SIGNS.get(sign)?.[0];

function codeOf(sign: string | undefined): string | undefined {
  const plain = sign?.toUpperCase().replace(/[ .]/g, '');
  return plain && (CODE_OF.get(plain) ?? plain);
}

/** The currency of a number's spelling or format. */
export const currencyIn = (spelling: string): string | undefined => codeOf(CURRENCY.exec(spelling)?.[0]);

export function currencyOfLabel(label: string): string | undefined {
  const parts = IN_LABEL.exec(label);
  return codeOf(parts?.[1] ?? parts?.[2]);
}

/** Whether they cannot all be one currency, as "$" and "CAD" can. */
export function currenciesDiffer(currencies: readonly string[]): boolean {
  const isCovered = (sign: string): boolean =>
    currencies.some((code) => SHARED_SIGNS.get(sign)?.includes(code));
  return new Set(currencies.filter((currency) => !isCovered(currency))).size > 1;
}
