/** What brokers call their totals and their cash. */
import { CURRENCY_CODES } from '../cells/currency';
import { anyOf, plain, says } from './headings';

const CODE = new RegExp(`^(?:${CURRENCY_CODES})$`);
const ANY_CODE = new RegExp(`\\b(?:${CURRENCY_CODES})\\b`, 'g');

export const isCurrencyCode = (text: string): boolean => CODE.test(text);

/** Without a currency, brackets and marks, so that "Total value (USD):" is "total value". */
const core = (label: string): string =>
  plain(label.replace(ANY_CODE, '').replace(/\(.*?\)|[\p{Sc}*]/gu, '')).replace(/ in$/, '');

const isWholly =
  (pattern: RegExp) =>
  (label: string): boolean =>
    pattern.test(core(label));

const TOTAL_WORD = anyOf`
  \b(?:sub ?-?)?tota(?:l[est]?|al|ux)\b | ^sum\b | summe\b | ^summa\b | gesamt | ^razem | ^suma\b | 合計 | 合计`;
const FUND_WORD = anyOf`\b(?:return|fund|etf|index|idx|trust|plc|inc|corp|ltd|se|sa|energies|market(?! val))\b`;
const GRAND_WORDS =
  'grand|tota(?:l[est]?|al)|sum(?:m[ae])?|gesamt|account|portfolio|market|value|positions|holdings|net';

/** The whole account's worth, wherever it stands. */
export const isAccountValue = isWholly(anyOf`
  ^(?:total|net|account|portfolio)(?: (?:account|portfolio|market|total))* (?:value|worth)$ | ^net ?worth$ |
  ^(?:account|portfolio|grand) total$ | ^total (?:assets|portfolio|account)$ | ^net liquidati(?:on|ng)(?: value)?$ |
  ^(?:depot|gesamt)(?:gesamt)?wert$ | ^totale waarde$ | ^valeur totale$ | ^valor total$ | ^totalt varde$`);

export const hasTotalWord = (label: string): boolean => says(TOTAL_WORD)(label) || isAccountValue(label);
/** As "Total Return Fund" does. */
export const soundsLikeFund = says(FUND_WORD);
export const isGrandTotal = (label: string): boolean =>
  isAccountValue(label) ||
  (hasTotalWord(label) && new RegExp(`^(?:(?:${GRAND_WORDS}) ?)+$`).test(plain(label)));

export const isClassOfAssets = isWholly(anyOf`
  ^(?:(?:us|common|preferred|domestic|international|foreign|corporate|government|mutual|other|listed) )*(?:equit(?:y|ies)|stocks?|shares|bonds?|funds|etfs?|etps|options|fixed income|securities|investments|alternatives|aktien|anleihen|fonds|actions|obligations|aandelen)$`);

/** Figures of an account that are neither held nor its worth. */
export const isOtherFigure = says(anyOf`
  ^(?:(?:total|day'?s?|today'?s|unreali[sz]ed|reali[sz]ed|net) )*(?:cost|book|gains?|loss|profit|change|p ?[&/] ?l|invested)(?:$|[ /](?:basis|value|loss|amount|[($%])) |
  ^average\b | (?:buying|purchasing) power | available (?:to|for) | ^number of | ^(?:kaufwert|einstandswert|veranderung)`);

/** Money that is on its way, and so is in the total. */
export const isPending = says(/^pending\b|^unsettled|^accrued (?:interest|dividends?|income)$|accruals$/);

const CASH = anyOf`
  ^\W*(?:(?:[a-z]{3}|total|net|free|available|uninvested|settled|ending|core) )?cash\b | money (?:market|accounts?) | \bsweep\b |
  \bmmkt?\b | \b(?:bank|insured|direct) deposit | core position | settlement fund | \bcash (?:reserves?|balance)\b |
  ^(?:margin|credit|debit) (?:balance|loan) | ^(?:us dollars?|euros?|liquidity)$ | ^(?:barbestand|(?:konto)?guthaben|kontostand) |
  verrechnungskonto | ^liquidit(?:at|es|a)\b | ^(?:especes|efectivo|liquidez|caixa|kontanter|gotowka|contanten)\b |
  ^likvida medel | 現金 | 现金 | 預り金`;

export const soundsLikeCash = (label: string): boolean =>
  says(CASH)(label) || isPending(label) || isCurrencyCode(label.toUpperCase());

/** In a column of kinds. */
export const isCashKind = says(/^(?:cash|currency)\b|money market/);
export const isDerivativeKind = says(/\boptions?$|^(?:opt|fop|fut|futures?|calls?|puts?|warrants?)$/);

/** Outside a table there are many figures, so only these are taken for the cash. */
export const isCashBalance = isWholly(anyOf`
  ^(?:(?:total|net|ending|closing|uninvested|free) )?cash(?: (?:balance|total|held|on hand|in account|account|position))?$ |
  ^(?:total )?cash (?:&|and|\+) (?:cash )?(?:equivalents|investments|sweep(?: vehicle)?|money market)(?: total)?$ |
  ^(?:money market|sweep)(?: funds?| balance)?$ | ^(?:barbestand|(?:konto)?guthaben|kontostand|verrechnungskonto|liquiditat)$ |
  ^(?:solde )?(?:especes|liquidites)$ | ^(?:efectivo|liquidita|likvida medel|kontanter|gotowka|contanten)$`);

/** It stands in for a balance that is not given. */
export const isSpendableCash = isWholly(
  /^(?:available (?:cash|funds)|(?:cash|amount) available(?: to (?:invest|trade)| for (?:trading|investment))?|available to invest)$/,
);

export const isLotMark = says(/^(?:tax ?)?lots?(?: #?\d+)?$/);
