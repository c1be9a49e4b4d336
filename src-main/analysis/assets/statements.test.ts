import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../data/limits';
import { file } from '../../data/testing/requests';
import { workbook } from '../../data/testing/sample';
import { readViews } from '../../project/views-file';
import { amountsOf } from '../../shared/holdings/book';
import { AssetRegister } from '../../shared/register/register';
import { readAssetColumns } from './assumptions';

const assets = ['ALDR', 'BRCH', 'CEDR'];
const read = (content, options = {}, field = 'holdings') =>
  readAssetColumns({
    file: typeof content === 'string' ? file('t.csv', content.replace(/^ +/gm, '')) : content,
    knownAssets: assets,
    assets,
    field,
    missing: 'refuse',
    answers: { table: options, [field]: options },
  });

async function worths(content, options?) {
  const { holdings, question } = await read(content, options);
  expect(question?.message).toBeUndefined();
  const all = [...amountsOf(holdings), ['cash', holdings.cash]];
  return Object.fromEntries(all.map(([name, amount]) => [name, Number(amount.toFixed(6))]));
}

const HEAD = 'Symbol,Shares,Price,Value';
const TWO = `${HEAD}\nALDR,10,50,500\nBRCH,20,15,300`;
const HELD = { ALDR: 500, BRCH: 300, cash: 200 };

const ofx = (
  positions,
  balances = '<AVAILCASH>200<MARGINBALANCE>0',
) => `OFXHEADER:100\n\n<OFX><INVSTMTRS><CURDEF>USD
  <INVTRANLIST><BUYSTOCK><SECID><UNIQUEID>01</SECID><UNITS>99<UNITPRICE>9</BUYSTOCK></INVTRANLIST>
  <INVPOSLIST>${positions}</INVPOSLIST><INVBAL>${balances}</INVBAL></INVSTMTRS><SECLIST>
  ${['ALDR', 'BRCH', 'QMMXX'].map((ticker, at) => `<STOCKINFO><SECINFO><SECID><UNIQUEID>0${at + 1}</SECID><SECNAME>A &amp; B<TICKER>${ticker}</SECINFO></STOCKINFO>`).join('')}
  </SECLIST></OFX>`;
const position = (id, units, price, more = '') =>
  `<POSSTOCK><INVPOS><SECID><UNIQUEID>0${id}</SECID><UNITS>${units}<UNITPRICE>${price}<MKTVAL>${units * price}${more}</INVPOS></POSSTOCK>`;
const BOTH = position(1, 10, 50) + position(2, 20, 15);

const ACTIVITY = `Account Information,Header,Field Name,Field Value
  Account Information,Data,Base Currency,USD
  Net Asset Value,Header,Asset Class,Prior Total,Current Long,Current Short,Current Total,Change
  Net Asset Value,Data,Cash ,90,195,0,195,105
  Net Asset Value,Data,Stock,700,800,0,800,100
  Net Asset Value,Data,Dividend Accruals,0,5,0,5,5
  Net Asset Value,Data,Total,790,1000,0,1000,210
  Mark-to-Market Performance Summary,Header,Asset Category,Symbol,Prior Quantity,Current Quantity,Prior Price,Current Price
  Mark-to-Market Performance Summary,Data,Stocks,ALDR,8,10,45,50
  Mark-to-Market Performance Summary,Data,Stocks,CEDR,8,0,45,50
  Cash Report,Header,Currency Summary,Currency,Total,Securities
  Cash Report,Data,Starting Cash,Base Currency Summary,90,90
  Cash Report,Data,Ending Cash,Base Currency Summary,195,195
  Cash Report,Data,Ending Cash,EUR,100,100
  Cash Report,Data,Ending Cash,USD,70,70
  Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Open,Quantity,Mult,Cost Price,Close Price,Value
  Open Positions,Data,Summary,Stocks,EUR,BRCH,-,20,1,10,12,240
  Open Positions,Data,Lot,Stocks,EUR,BRCH,2024-03-01,20,,10,12,240
  Open Positions,Total,,Stocks,EUR,,,,,,,240
  Open Positions,Total,,Stocks,USD,,,,,,,300
  Open Positions,Data,Summary,Stocks,USD,ALDR,-,10,1,40,50,500
  Open Positions,Total,,Stocks,USD,,,,,,,500
  Forex Balances,Header,Asset Category,Currency,Description,Quantity,Close Price,Value in USD
  Forex Balances,Data,Forex,USD,EUR,100,1.25,125
  Dividends,Header,Currency,Date,Description,Amount
  Dividends,Data,USD,2025-03-01,ALDR Cash Dividend,12
  Dividends,Data,Total,,,12`;

describe('one portfolio', () => {
  it.each([
    [
      'a name that heads its lots',
      `${HEAD}\nALDR\n2020-01-02,4,50,200\n2021-01-02,6,50,300\nBRCH,20,15,300\nCash,,,200`,
    ],
    [
      'lots after all the positions',
      `${HEAD},Level\nALDR,10,50,500,Summary\nBRCH,20,15,300,Summary\nALDR,10,50,500,Lot\nCash,,,200`,
    ],
    [
      'lots before their sum',
      `${HEAD},Bought\nALDR,4,50,200,2020-01-02\nALDR,6,50,300,2021-01-02\nALDR,10,50,500\nBRCH,20,15,300\nCash,,,200`,
    ],
    [
      'unmarked lots and a total',
      `${HEAD}\nALDR,10,50,500\nALDR,4,50,200\nALDR,6,50,300\nBRCH,20,15,300\nCash,,,200\nTotal,,,1000`,
    ],
    [
      'equal lots and a total',
      `${HEAD}\nALDR,5,50,250\nALDR,5,50,250\nBRCH,20,15,300\nCash,,,200\nTotal,,,1000`,
    ],
    [
      'a total for each position',
      `${HEAD}\nALDR,4,50,200\nALDR,6,50,300\nALDR Total,10,,500\nBRCH,20,15,300\nCash,,,200`,
    ],
    ['a total of the cash', `${TWO}\nCash,,,150\nSweep,,,50\nTotal cash,,,200\nTotal,,,1000`],
    ['a total above the rows', `${HEAD}\nTotal,,,1000\nALDR,10,50,500\nBRCH,20,15,300\nCash,,,200`],
    [
      'cash out of line',
      'Symbol,Shares,Price,Change,Value\nALDR,10,50,1,500\nBRCH,20,15,1,300\nCash,,,,230\nPending Activity,,,-30',
    ],
    ['cash in one cell', `Cash: $200.00\n\n${TWO}`],
    ['cash under a heading', `Account,Cash balance,Account value\nX1,200,1000\n\n${TWO}`],
    ['cash below the table', `${TWO}\nTotal,,,800\n\nCash balance,200\nBuying power,400`],
    ['cash in a table of balances', `${TWO}\n\nCurrency,Balance\nUSD,200`],
    ['cash stated twice', `Cash,200\nBuying power,400\n\n${TWO}\nQMMXX,200,1,200`],
    [
      'a fund that is called cash',
      `${HEAD},Type\nALDR,10,50,500,Cash\nBRCH,20,15,300,Cash\nGovernment money market,200,1,200,Cash`,
    ],
    ['a position with no value', `${TWO}\nDEADQ,30,--,--\nCash,,,200`],
    [
      'tables with other headings',
      `${HEAD}\nALDR,10,50,500\nCash,,,200\n\nFund,Units,NAV,Market value\nBRCH,20,15,300`,
    ],
    [
      'a table of gains',
      `${TWO}\nCash,,,200\n\nSymbol,Quantity,Date sold,Proceeds,Gain\nALDR,3,2025-01-02,140,20`,
    ],
    [
      'headings in two rows',
      'Security,Share,Unit,Market,Market\nSymbol,Quantity,Cost,Price,Value\nALDR,10,44,50,500\nBRCH,20,11,15,300\nCash,,,,200',
    ],
    ['names across the top', 'Asset,ALDR,BRCH,Cash\nValue,500,300,200'],
    ['unknown headings', 'Nimi,Kpl,Viimeisin,Arvo\nALDR,8,62.5,500\nBRCH,40,7.5,300\nCash,,,200'],
    ['pence and no values', 'Code,Units,Price (p)\nALDR,10,5000\nBRCH,20,1500\nCash,200,'],
    ['currency signs and a value in one', `${HEAD} (USD)\nALDR,10,$50,500\nBRCH,20,€12,300\nCash,,,200`],
    [
      'a rate that divides',
      `${HEAD},Ccy,FX\nALDR,10,50,500,USD,1\nBRCH,20,2250,45000,JPY,150\nCash,,,200,USD,1`,
    ],
    [
      'a rate whose way the total shows',
      `${HEAD},Ccy,FX\nALDR,10,50,500,USD,1\nBRCH,20,12,240,CHF,0.8\nCash,,,200,USD,1\nTotal,,,1000`,
    ],
    [
      'values that the total shows to be converted',
      'Symbol,Value,Currency\nALDR,500,USD\nBRCH,300,EUR\nCash,200,USD\nTotal,1000',
    ],
    ['a rate for euros', `${HEAD},Ccy,FX\nALDR,10,50,500,USD,1\nBRCH,20,12,240,EUR,1.25\nCash,,,200,USD,1`],
    ['cash above each account', `Cash:,100\n${HEAD}\nALDR,10,50,500\n\nCash:,100\n${HEAD}\nBRCH,20,15,300`],
    ['cash above and below', `Cash:,200\n${TWO}\n\nCash:,200\nMarket value,800\nAccount value,1000`],
    ['a core account', `${HEAD},Description\nALDR,10,50,500\nBRCH,20,15,300\nFCASH,200,1,200,CASH`],
    ['orders with no dates', `${TWO}\nCash,,,200\n\nSymbol,Action,Quantity,Price\nCEDR,Buy,3,10`],
    [
      'tabs, with digits in the titles',
      `Account 12345678 on 05/06/2025\n${TWO}\nCash,,,200\nTotal,,,1000`.replaceAll(',', '\t'),
    ],
    ['an activity statement', ACTIVITY],
    [
      'an activity statement with no net asset value',
      ACTIVITY.replace(/^ *Net Asset.*\n/gm, '').replace('195,195', '200,200'),
    ],
    ['OFX', ofx(BOTH)],
    [
      'OFX 2',
      `<?xml version="1.0"?>${ofx(BOTH)
        .slice(15)
        .replace(/<(\w+)>([^<\s][^<\n]*)/g, '<$1>$2</$1>')}`,
    ],
    ['OFX whose cash is a fund', ofx(BOTH + position(3, 200, 1))],
    ['OFX with a loan', ofx(BOTH, '<AVAILCASH>260<MARGINBALANCE>-60')],
    [
      'OFX in two currencies',
      ofx(position(1, 10, 50) + position(2, 20, 12, '<CURRENCY><CURRATE>1.25<CURSYM>EUR</CURRENCY>')),
    ],
    [
      'OFX that is converted',
      ofx(position(1, 10, 50) + position(2, 20, 15, '<ORIGCURRENCY><CURRATE>1.25<CURSYM>EUR</ORIGCURRENCY>')),
    ],
  ])('is read from %s', async (_, text) => expect(await worths(text)).toEqual(HELD));

  it.each([
    [
      'sums',
      `${HEAD}\nALDR,10,50,500\nALDR,4,50,200\nALDR,6,50,300\nBRCH,20,15,300\nCash,,,200`,
      { sums: 'once' },
    ],
    [
      'sums',
      `${HEAD}\nTech,,,500\nALDR,10,50,500\nEnergy,,,300\nBRCH,20,15,300\nCash,,,200`,
      { sums: 'once' },
    ],
    ['sums', 'Asset,Value\nMine,800\nALDR,500\nBRCH,300\nCash,200', { sums: 'once' }],
    ['sums', `${TWO}\nCash,,,200\n\nAll accounts\n${TWO}\nCash,,,200`, { sums: 'once' }],
    ['sums', `Cash,150\n\n${TWO}\nQMMXX,50,1,50`, { sums: 'add' }],
    ['difference', `Account value,1000\n\n${TWO}`, { difference: 'cash' }],
    ['difference', `${HEAD},% of account\nALDR,10,50,500,50%\nBRCH,20,15,300,30%`, { difference: 'cash' }],
    ['difference', `${TWO}\nCash,,,200\nTotal,,,1100`, { difference: 'ignore' }],
    ['difference', `${TWO}\nCash,,,200\nArt,,,70\nTotal,,,1000`, { rowRoles: { '#5': 'skip' } }],
    ['rates', 'Symbol,Value\nALDR,$500\nBRCH,€240\nCash,$200', { rates: { USD: 1, EUR: 1.25 } }],
    [
      'rates',
      `${HEAD},Ccy\nALDR,10,50,500,USD\nBRCH,20,1200,24000,GBX\nUSD,,,200`,
      { rates: { USD: 1, GBP: 1.25 } },
    ],
    [
      'rates',
      `${HEAD},Ccy,FX\nALDR,10,50,500,USD,1\nBRCH,20,12,240,CHF,0.8\nCash,,,200,USD,1`,
      { rates: { USD: 1, CHF: 1.25 } },
    ],
    ['rates', 'Symbol,Value,Currency\nALDR,500,USD\nBRCH,300,EUR\nCash,200,USD', { currency: 'USD' }],
    [
      'columnRoles',
      'Symbol,Qty,Osto,Nyt\nALDR,10,44,50\nBRCH,20,11,15\nCash,200',
      { columnRoles: { Nyt: 'price' } },
    ],
    [
      'section',
      `${HEAD}\nALDR,1,50,50\n\nTicker,Units,Price,Market value\nALDR,10,50,500\nBRCH,20,15,300\nCash,,,200`,
      { section: '2' },
    ],
  ])('asks about the %s where it is open: %#', async (option, text, answer) => {
    const { question, holdings } = await read(text);
    expect([question?.option, holdings]).toEqual([option, undefined]);
    expect(await worths(text, answer)).toEqual(HELD);
  });
});

it('keeps what only looks like a total, cash or a share', async () => {
  const text = `${HEAD},Type\nALDR,10,50,500,Equity\nTotal Return Fund,,,310,Fund\nCash Converters,100,0.7,70,Equity\nALDR,1,2,200,Option`;
  expect(await worths(text)).toEqual({
    ALDR: 500,
    'Total Return Fund': 310,
    'Cash Converters': 70,
    'ALDR (Option)': 200,
    cash: 0,
  });
  expect(await worths(`${HEAD},Side\nALDR,10,50,500,Long\nBRCH,20,15,300,Short`)).toEqual({
    ALDR: 500,
    BRCH: -300,
    cash: 0,
  });
  const { holdings } = await read('Asset,Weight\nALDR,25%\nBRCH,25%\nBonds,50%');
  expect(holdings.weights).toEqual({ ALDR: 0.25, BRCH: 0.25, Bonds: 0.5 });
});

it('gives the statement’s value where a rounded price would not', async () => {
  expect(await worths(`${HEAD}\nALDR,1000,1.23,1234.56`)).toEqual({ ALDR: 1234.56, cash: 0 });
});

it('warns of cash in words that it does not know, and counts it when told to', async () => {
  const text = `Idle cash at bank,200\n\n${TWO}`;
  expect((await read(text)).notes.map(({ id }) => id)).toContain('cash-unread');
  expect(await worths(text, { rowRoles: { 'Idle cash at bank': 'cash' } })).toEqual(HELD);
});

it('does not add up a list of trades, and says what it passed over', async () => {
  const trades = 'Date,Action,Symbol,Quantity,Price\n2025-01-02,Buy,ALDR,10,50\n2025-02-03,Sell,CEDR,4,55';
  expect((await read(trades)).question.message).toContain('seems to list trades');
  expect((await read(`${TWO}\n\n${trades}`)).notes.map(({ text }) => text).join()).toContain(
    'Only they name CEDR',
  );
  await expect(read(ofx(''))).rejects.toThrow('no positions');
  await expect(read(ofx(BOTH).slice(0, -30))).rejects.toThrow('incomplete');
});

it.each([
  ['Asset,Weight\nALDR,60%\nCash,40%', true],
  ['Asset,Value\nALDR,60\nArt,30\nCash,10\nTotal,100', true],
  [`${TWO}\nQMMXX,200,1,200`, false],
  [`Cash,200\n\n${TWO}`, false],
])('%j needs no confirming: %s', async (text, isPlain) => {
  expect((await read(text)).review.isPlain).toBe(isPlain);
});

describe('other tables', () => {
  const FUND = 'Ticker,Weight,Location\nALDR,40,France\nBRCH,30,Japan\nCEDR,20,Japan\nCEDR,10,France';

  it('ask which of two listings is meant, unless the other assets show it', async () => {
    const options = { total: 'scale' };
    expect((await read(FUND, options, 'benchmark')).question.choices.map(({ label }) => label)).toEqual([
      'Japan',
      'France',
    ]);
    const french = await read(FUND, { ...options, prefer: ['france'] }, 'benchmark');
    expect(french.values.benchmark.CEDR).toBeCloseTo(1 / 8, 12);
    expect(french.notes.map(({ text }) => text).join()).toContain('no row for BRCH that says "france"');
    const japanese = await read(FUND.replace('France', 'Japan'), options, 'benchmark');
    expect(japanese.values.benchmark.CEDR).toBeCloseTo(2 / 9, 12);
    await expect(read(FUND, { prefer: ['Chad'] }, 'benchmark')).rejects.toThrow('No row');
  });

  it.each([
    ['a staircase', [['Volatility (%)'], ['Expected return (%)']]],
    [
      'steps in their own columns',
      [
        ['', '', 'Volatility (%)'],
        ['', 'Expected return (%)'],
      ],
    ],
    [
      'groups',
      [
        ['', 'Expected return', 'Volatility'],
        ['Asset', '10 years (%)', '10 years (%)'],
      ],
    ],
  ])('may have their headings in %s', async (_, headings) => {
    const book = workbook({
      Outlook: [['Outlook'], [], ...headings, ...assets.map((asset, at) => [asset, 5 + at, 15])],
    });
    expect((await read(book, {}, 'expected')).values?.expected).toEqual({
      ALDR: 0.05,
      BRCH: 0.06,
      CEDR: 0.07,
    });
  });

  it('are refused beyond their limits', async () => {
    await expect(read(`Asset,Value\n${'ALDR,1\n'.repeat(LIMITS.tableRows + 1)}`)).rejects.toThrow(
      'limit of 50,000 rows',
    );
    await expect(read(file('t.csv', new Uint8Array(LIMITS.tableBytes + 1)))).rejects.toThrow(
      'limit of 20 MB',
    );
    await expect(read(`${','.repeat(9000)}\n${'ALDR,1\n'.repeat(900)}`)).rejects.toThrow('cells');
    const views = file('views.txt', 'ALDR beats BRCH by 1%\n'.repeat(LIMITS.views + 1));
    await expect(readViews(views, new AssetRegister(assets))).rejects.toThrow('limit of 1,000 views');
  });
});
