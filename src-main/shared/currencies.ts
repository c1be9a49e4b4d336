/** Currencies by their codes, and the minor units in which some exchanges quote. */

export const PENCE = 'GBX';

const MINOR_UNITS = new Map([
  [PENCE, { major: 'GBP', parts: 100 }],
  ['ZAC', { major: 'ZAR', parts: 100 }],
  ['ILA', { major: 'ILS', parts: 100 }],
  ['USX', { major: 'USD', parts: 100 }],
  ['KWF', { major: 'KWD', parts: 1000 }],
]);

/** Vendors mark a minor unit by a small last letter, so case matters here. */
const SPELLINGS = new Map(Object.entries({ GBp: PENCE, ILs: 'ILA', USd: 'USX', KWd: 'KWF', ZAr: 'ZAC' }));
const OTHER_NAMES = new Map(Object.entries({ PENCE, RMB: 'CNY' }));

/** Those that are offered in lists. Any other can be typed. */
export const USUAL_CURRENCIES =
  'EUR USD GBP CHF JPY CAD AUD NZD SEK NOK DKK PLN CZK SGD HKD CNY INR ZAR BRL'.split(' ');

/** Written out, since each runtime's own list differs. Metals have codes too, but are assets. */
const PRESENT = `AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD
    CAD CDF CHF CLP CNH CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP
    GMD GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD
    KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO
    NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SLL
    SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST
    XAF XCD XCG XDR XOF XPF YER ZAR ZMW ZWG ZWL`;
/** Long files of rates still have columns for these. */
const FORMER = 'ATS BEF CYP DEM EEK ESP FIM FRF GRD IEP ITL LTL LVL MTL NLG PTE ROL SIT SKK TRL';
const KNOWN = new Set(`${PRESENT} ${FORMER}`.split(/\s+/));

export const isCurrency = (code: string): boolean => KNOWN.has(code);

/** The code of the currency or minor unit that someone wrote, if it is one. */
export function currencyCode(text: string): string | undefined {
  const upper = text.trim().toUpperCase();
  const code = SPELLINGS.get(text.trim()) ?? OTHER_NAMES.get(upper) ?? upper;
  return isCurrency(code) || MINOR_UNITS.has(code) ? code : undefined;
}

export const majorOf = (code: string): string => MINOR_UNITS.get(code)?.major ?? code;

/** How many make one of the major unit. */
export const partsOf = (code: string): number => MINOR_UNITS.get(code)?.parts ?? 1;

/** To five figures, as a dealer would read it. */
export const rateText = (rate: number): string => String(Number(rate.toPrecision(5)));

/** Signs that several currencies share, with the likeliest first. */
export const SHARED_SIGNS = new Map(
  Object.entries({ $: 'USD CAD AUD NZD HKD SGD MXN TWD', '¥': 'JPY CNY', KR: 'SEK NOK DKK' }).map(
    ([sign, codes]) => [sign, codes.split(' ')],
  ),
);
