/** The codes that vendors put beside a ticker. Venues that trade the same tickers in one currency are one market. */

/** Each market's suffixes (VOD.L), Bloomberg codes (VOD LN), and names or MICs beside a colon (LON:VOD). */
const CODES = {
  us: [
    'US O OQ N K P',
    'US UN UW UQ UR UA UP UF UV',
    'NYSE NASDAQ NYSEARCA NYSEAMERICAN AMEX ARCA BATS XNYS XNAS XASE ARCX',
  ],
  canada: ['TO V CN NE', 'CN CT CV', 'TSX TSXV CVE XTSE XTSX'],
  mexico: ['MX', 'MM MF', 'BMV XMEX'],
  brazil: ['SA', 'BZ BS', 'BVMF'],
  britain: ['L UK LON LSE', 'LN', 'LON LSE XLON'],
  ireland: ['IR', 'ID', 'XDUB'],
  germany: ['DE F BE DU HM MU XETRA', 'GR GY GF', 'ETR FRA XETR XFRA'],
  france: ['PA', 'FP', 'EPA XPAR'],
  netherlands: ['AS', 'NA', 'AMS XAMS'],
  belgium: ['BR', 'BB', 'EBR XBRU'],
  italy: ['MI', 'IM', 'BIT MIL XMIL'],
  spain: ['MC', 'SM SQ', 'BME XMAD'],
  portugal: ['LS', 'PL', 'ELI XLIS'],
  austria: ['VI', 'AV', 'VIE XWBO'],
  switzerland: ['SW S VX', 'SW SE VX', 'SWX SIX XSWX'],
  sweden: ['ST', 'SS', 'STO XSTO'],
  norway: ['OL', 'NO', 'OSL XOSL'],
  denmark: ['CO', 'DC', 'CPH XCSE'],
  finland: ['HE', 'FH', 'HEL XHEL'],
  poland: ['WA', 'PW', 'WSE XWAR'],
  greece: ['AT', 'GA', 'XATH'],
  turkey: ['IS', 'TI', 'IST BIST XIST'],
  israel: ['TA', 'IT', 'TLV XTAE'],
  saudiArabia: ['SR', 'AB', 'TADAWUL XSAU'],
  southAfrica: ['JO J', 'SJ', 'JSE XJSE'],
  india: ['NS BO NSE BSE', 'IN IS IB', 'NSE BSE BOM XNSE XBOM'],
  japan: ['T JP', 'JP JT', 'TYO XTKS'],
  hongKong: ['HK', 'HK', 'HKG HKEX XHKG'],
  // The two exchanges give the same numbers to different securities.
  shanghai: ['SS SH', 'CG C1', 'SHA SSE XSHG'],
  shenzhen: ['SZ', 'CS C2', 'SHE SZSE XSHE'],
  korea: ['KS KQ', 'KS KP KQ', 'KRX KOSDAQ XKRX'],
  taiwan: ['TW TWO', 'TT', 'TPE TWSE XTAI'],
  singapore: ['SI', 'SP', 'SGX XSES'],
  malaysia: ['KL', 'MK', 'KLSE XKLS'],
  thailand: ['BK', 'TB', 'BKK XBKK'],
  indonesia: ['JK', 'IJ', 'IDX XIDX'],
  australia: ['AX AU', 'AU AT', 'ASX XASX'],
  newZealand: ['NZ', 'NZ', 'NZE NZX XNZE'],
} satisfies Record<string, [string, string, string]>;

export type Market = keyof typeof CODES;

const byCode = (kind: number): Map<string, Market> =>
  new Map(
    (Object.keys(CODES) as Market[]).flatMap((market) =>
      CODES[market][kind].split(' ').map((code) => [code, market] as const),
    ),
  );

export const [BY_SUFFIX, BY_BLOOMBERG_CODE, BY_EXCHANGE] = [0, 1, 2].map(byCode);
