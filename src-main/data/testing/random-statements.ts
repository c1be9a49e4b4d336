/** One portfolio, written as brokers write it. */
import fc from 'fast-check';
import Papa from 'papaparse';
import { file } from './requests';
import { workbook } from './sample';

export const TICKERS = ['ALDR', 'BRCH', 'CEDR', 'DGWD', 'ELMX', 'FIRS'];
const RATES = { USD: 1, EUR: 1.125, JPY: 0.0065 };

const HEADINGS = {
  english: {
    name: 'Symbol',
    shares: 'Quantity',
    price: 'Last Price',
    value: 'Market Value',
    paid: 'Cost Basis',
  },
  terse: { name: 'Instrument', shares: 'Qty.', price: 'LTP', value: 'Cur. val', paid: 'Invested' },
  dutch: { name: 'Product', shares: 'Aantal', price: 'Slotkoers', value: 'Waarde', paid: 'Aankoopwaarde' },
  amount: { name: 'Symbol', shares: 'Amount', price: 'Closing', value: 'Value', paid: 'Book cost' },
  unknown: { name: 'Nimi', shares: 'Määrä', price: 'Viimeisin', value: 'Arvo', paid: 'Hankinta' },
};
const COLUMNS = [
  'name',
  'shares',
  'price',
  'value',
  'paid',
  'share',
  'date',
  'level',
  'currency',
  'rate',
  'account',
];

export const portfolios = fc.record({
  positions: fc.array(
    fc.record({
      lots: fc.array(fc.integer({ min: 2, max: 900 }), { minLength: 1, maxLength: 3 }),
      cents: fc.integer({ min: 250, max: 90_000 }),
      currency: fc.constantFrom('USD', 'USD', 'EUR', 'JPY'),
    }),
    { minLength: 3, maxLength: 7 },
  ),
  cashCents: fc.integer({ min: 10_000, max: 5_000_000 }),
});

export const layouts = fc.record({
  headings: fc.constantFrom(...Object.keys(HEADINGS)),
  order: fc.shuffledSubarray(COLUMNS, { minLength: COLUMNS.length }),
  lots: fc.constantFrom(
    'none',
    'none',
    'alone',
    'dates for names',
    'dated',
    'marked',
    'unmarked',
    'nameless',
  ),
  groups: fc.constantFrom('none', 'subtotals', 'sums above', 'nameless sums', 'accounts', 'tables'),
  total: fc.constantFrom('none', 'below', 'above'),
  cash: fc.constantFrom('row', 'sweep', 'above', 'both'),
  trades: fc.constantFrom('none', 'above', 'below'),
  currencies: fc.constantFrom('one', 'one', 'rates', 'converted', 'no rates'),
  hasShares: fc.boolean(),
  hasCost: fc.boolean(),
  format: fc.constantFrom('csv', 'dollars', 'european', 'xlsx'),
});

const total = (amounts: number[]) => amounts.reduce((a, b) => a + b, 0);
const rounded = (amount: number) => Math.round(100 * amount) / 100;

/** The file, and what each name is worth in dollars. The seventh ticker is not among `TICKERS`. */
export function writeStatement({ positions, cashCents }, layout, omitted?: number) {
  const isMixed = layout.currencies !== 'one';
  const cash = cashCents / 100;
  const held = positions.map(({ lots, cents, currency }, at) => {
    const own = isMixed ? (at === 0 ? 'USD' : at === 1 ? 'JPY' : currency) : 'USD';
    const price = own === 'JPY' ? cents : cents / 100;
    return {
      name: TICKERS[at] ?? 'GUMX',
      lots,
      price,
      currency: own,
      worth: total(lots) * price * RATES[own],
    };
  });
  const whole = total(held.map(({ worth }) => worth)) + cash;
  const shown = layout.order.filter(
    (key) =>
      ({
        paid: layout.hasCost,
        share: layout.hasShares,
        date: layout.lots === 'dated' || layout.lots === 'alone',
        level: layout.lots === 'marked',
        currency: isMixed,
        rate: layout.currencies === 'rates',
        account: layout.groups === 'accounts',
      })[key] ?? true,
  );
  const money = (amount: number, hasSign = !isMixed) => {
    if (layout.format === 'xlsx') return rounded(amount);
    const locale = layout.format === 'european' ? 'de-DE' : 'en-US';
    const text = amount.toLocaleString(locale, {
      minimumFractionDigits: 2,
      maximumFractionDigits: 2,
      useGrouping: layout.format !== 'csv',
    });
    return layout.format === 'dollars' && hasSign ? `$${text}` : text;
  };
  const decimal = (text: string) => (layout.format === 'european' ? text.replace('.', ',') : text);
  const row = (cells) => shown.map((key) => cells[key] ?? '');
  const share = (worth: number) => decimal(`${((100 * worth) / whole).toFixed(2)}%`);
  const inDollars = (worth: number) => ({
    value: money(worth),
    currency: 'USD',
    rate: 1,
    share: share(worth),
  });

  function rowsOf({ name, lots, price, currency }, account: string) {
    const line = (shares: number, more = {}) =>
      row({
        name,
        account,
        shares,
        currency,
        price: money(price),
        value: money(shares * price * (layout.currencies === 'converted' ? RATES[currency] : 1)),
        paid: money(shares * price * 0.83),
        share: share(shares * price * RATES[currency]),
        rate: layout.format === 'xlsx' ? RATES[currency] : decimal(String(RATES[currency])),
        level: 'Summary',
        ...more,
      });
    const marks = (date: string) =>
      ({ 'dates for names': { name: date }, marked: { level: 'Lot' }, nameless: { name: '' } })[
        layout.lots
      ] ?? { date };
    const parts = lots.map((shares, at) => line(shares, marks(`2021-0${at + 1}-15`)));
    return layout.lots === 'alone' ? parts : [line(total(lots)), ...(layout.lots === 'none' ? [] : parts)];
  }

  const heading = row({
    ...HEADINGS[layout.headings],
    ...{
      share: '% of account',
      date: 'Acquired',
      level: 'Level',
      currency: 'Currency',
      rate: 'FX rate',
      account: 'Account',
    },
  });
  const body = [held.slice(0, 2), held.slice(2)].flatMap((group, at) => {
    const [kind, sum] = [['Stocks', 'Funds'][at], inDollars(total(group.map(({ worth }) => worth)))];
    const rows = group.flatMap((own) => (own === held[omitted] ? [] : rowsOf(own, `X${at}`)));
    if (layout.groups === 'subtotals')
      return [[kind], ...rows, row({ ...sum, name: `Subtotal of ${kind}` }), []];
    if (layout.groups === 'sums above') return [row({ ...sum, name: kind }), ...rows];
    if (layout.groups === 'nameless sums') return [...rows, row(sum)];
    return layout.groups === 'tables' && at > 0 ? [[], [kind], heading, ...rows] : rows;
  });
  const sweep = layout.cash === 'sweep' ? { name: 'QMMXX', shares: money(cash, false), price: money(1) } : {};
  const trades = [
    [],
    ['Trade Date', 'Transaction Type', 'Symbol', 'Shares', 'Price', 'Net Amount'],
    ...held
      .slice(0, 3)
      .map(({ name, price }) => ['2025-02-03', 'Buy', name, 7, money(price), money(-7 * price)]),
    [],
  ];
  const rows = [
    ['Positions of an example account'],
    ...(layout.cash === 'above' || layout.cash === 'both' ? [['Cash balance:', money(cash)]] : []),
    ...(layout.total === 'above' ? [['Total value:', money(whole)]] : []),
    ...(layout.trades === 'above' ? trades : [[]]),
    heading,
    ...body,
    ...(layout.cash === 'above' ? [] : [row({ ...inDollars(cash), name: 'Cash', account: 'X1', ...sweep })]),
    ...(layout.total === 'below' ? [row({ ...inDollars(whole), name: 'Total' })] : []),
    ...(layout.trades === 'below' ? trades : []),
  ];
  const text = Papa.unparse(rows, { delimiter: layout.format === 'european' ? ';' : ',' });
  return {
    text,
    file: layout.format === 'xlsx' ? workbook({ Positions: rows }) : file('positions.csv', text),
    worths: { ...Object.fromEntries(held.map(({ name, worth }) => [name, worth])), cash },
    whole,
  };
}
