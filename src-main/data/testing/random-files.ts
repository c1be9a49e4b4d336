import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { file } from './requests';
import { turn, weekdays, workbook } from './sample';

const NAMES = [
  'ALFA',
  'Bravo plc',
  'Société C',
  'D, Inc.',
  'E; "Pref"',
  '7203',
  'NA',
  '__proto__',
  'BRK.B',
  '^GSPC',
];
const UNKNOWN_WORDS = ['avaus', 'ylin', 'alin', 'loppu', 'vaihto', 'x1', 'col_b', 'Año Z'];
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const iso = (year, month, day) => new Date(Date.UTC(year, month, day)).toISOString().slice(0, 10);

const CALENDARS = {
  365: (year, count) => Array.from({ length: count }, (_, t) => iso(year, 2, 1 + t)),
  252: (year, count) => weekdays(`${year}-03-01`, count),
  52: (year, count) => Array.from({ length: count }, (_, t) => iso(year, 0, 20 + 7 * t)),
  12: (year, count) => Array.from({ length: count }, (_, t) => iso(year, t + 1, 0)),
  4: (year, count) => Array.from({ length: count }, (_, t) => iso(year, 3 * t + 3, 0)),
  1: (year, count) => Array.from({ length: count }, (_, t) => iso(year + t, 12, 0)),
};

const DATE_STYLES = {
  iso: (y, m, d) => `${y}-${m}-${d}`,
  compact: (y, m, d) => `${y}${m}${d}`,
  american: (y, m, d) => `${Number(m)}/${Number(d)}/${y}`,
  european: (y, m, d) => `${d}.${m}.${y}`,
  named: (y, m, d) => `${MONTHS[m - 1]} ${d}, ${y}`,
  timed: (y, m, d) => `${y}-${m}-${d} 23:59:00-08:00`,
};

export const scenarios = fc.record({
  assets: fc.shuffledSubarray(NAMES, { minLength: 2, maxLength: 5 }),
  periods: fc.integer({ min: 24, max: 40 }),
  periodsPerYear: fc.constantFrom(365, 252, 52, 12, 4, 1),
  year: fc.integer({ min: 1930, max: 2020 }),
  noise: fc.noBias(fc.array(fc.integer({ min: 0, max: 1000 }), { minLength: 200, maxLength: 200 })),
  values: fc.constantFrom('prices', 'dollars', 'decimals', 'percent', 'percent signs'),
  shape: fc.constantFrom('wide', 'long', 'rows', 'own dates', 'two headers', 'files', 'bars'),
  dateStyle: fc.constantFrom(...Object.keys(DATE_STYLES)),
  locale: fc.constantFrom('en-US', 'de', 'fr', 'de-CH'),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  container: fc.constantFrom('utf8', 'utf16le', 'latin1', 'gz', 'zip', 'xlsx'),
  newestFirst: fc.boolean(),
  quoteAll: fc.boolean(),
  titled: fc.boolean(),
  /** Where columns of text go, as shares of the table's width. */
  texts: fc.array(fc.constantFrom(0, 0.3, 0.6, 1, 1), { maxLength: 2 }),
  cornerless: fc.boolean(),
  barOrder: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  barHeadings: fc.shuffledSubarray(UNKNOWN_WORDS, { minLength: 5, maxLength: 5 }),
  hasVolume: fc.boolean(),
  flippedBit: fc.noBias(fc.nat()),
});

function numbersOf({ assets, periods, periodsPerYear, noise, values }) {
  // Uniform returns with a volatility of some 20% a year.
  const draw = (t, a) =>
    Number((((noise[5 * t + a] / 500 - 0.98) * 0.35) / Math.sqrt(periodsPerYear)).toFixed(5));
  const returns = Array.from({ length: periods }, (_, t) => assets.map((_, a) => draw(t, a)));
  if (values !== 'prices' && values !== 'dollars') return { rows: returns, returns };
  const rows = [assets.map((_, a) => 990 / (a + 1))];
  for (const row of returns)
    rows.push(row.map((change, a) => Number((rows.at(-1)[a] * (1 + change)).toFixed(2))));
  return { rows, returns: returns.map((row, t) => row.map((_, a) => rows[t + 1][a] / rows[t][a] - 1)) };
}

/** The open lies near the last close, and the high and the low beyond both. */
function barsOf({ noise, barOrder, barHeadings, hasVolume }, closes, a, dates, spell) {
  const pick = (cells) => barOrder.filter((at) => hasVolume || at < 4).map((at) => cells[at]);
  const lines = closes.map((close, t) => {
    const last = closes[t - 1] ?? close * 1.001;
    const [gap, up, down, volume] = [1, 2, 3, 4].map((k) => noise[(7 * t + 31 * k + a) % 200] / 1000);
    const move = Math.abs(close - last);
    const open = last + 0.3 * (gap - 0.5) * move;
    const prices = [open, Math.max(open, close) + up * move, Math.min(open, close) - down * move, close];
    return [dates[t], ...pick([...prices.map(spell), String(Math.round(1e4 + 1e6 * volume))])];
  });
  return [['Date', ...pick(barHeadings)], ...lines];
}

/** Columns of text anywhere, and then perhaps no heading over the dates, as R writes a table. */
function untidied({ shape, texts, cornerless, container }, sheet) {
  if (!['wide', 'files', 'bars'].includes(shape)) return sheet;
  const isShifted = cornerless && container !== 'xlsx' && sheet[0].length + texts.length > 2;
  const rows = sheet.map((row) => [...row]);
  texts.forEach((share, k) => {
    const at = Math.max(Number(isShifted), Math.round(share * rows[0].length));
    rows.forEach((row, t) => row.splice(at, 0, t === 0 ? `Remark ${'AB'[k]}` : ['calm', 'wild'][t % 2]));
  });
  if (isShifted) rows[0].shift();
  return rows;
}

function sheetsOf({ assets, shape }, lines) {
  const wide = [['Date', ...assets], ...lines];
  const perAsset = (cells) => assets.flatMap(cells);
  if (shape === 'files')
    return assets.map((asset, a) => [['Date', asset], ...lines.map((line) => [line[0], line[a + 1]])]);
  return [
    {
      wide,
      rows: turn(wide),
      long: [
        ['Ticker', 'Date', 'Value'],
        ...perAsset((asset, a) => lines.map((line) => [asset, line[0], line[a + 1]])),
      ],
      'own dates': wide.map((line) => perAsset((_, a) => [line[0], line[a + 1], ''])),
      'two headers': [
        ['Ticker', ...perAsset((asset) => [asset, asset])],
        ['Date', ...perAsset(() => ['Volume', 'Value'])],
        ...lines.map((line, t) => [line[0], ...perAsset((_, a) => [String(100 + t), line[a + 1]])]),
      ],
    }[shape],
  ];
}

function save({ container, separator, lineEnd, quoteAll, titled }, table, member) {
  const rows = titled ? [['Export, final'], [], ...table, [], ['No warranty; all rights reserved.']] : table;
  if (container === 'xlsx') return workbook({ Data: rows }).bytes;
  const quote = (cell) =>
    quoteAll || cell.includes(separator) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  const text = rows.map((row) => row.map(quote).join(separator)).join(lineEnd);
  if (container === 'gz') return gzipSync(Buffer.from(text));
  if (container === 'zip') return zipSync({ [member]: Buffer.from(text) });
  return Buffer.from(
    container === 'latin1' ? text.replaceAll('’', "'").replaceAll('\u202f', '\u00a0') : text,
    container,
  );
}

/** The files of a scenario, and what they must be read as. */
export function write(drawn) {
  const scenario = drawn.shape === 'bars' ? { ...drawn, values: 'prices' } : drawn;
  const { values, locale, periodsPerYear, year, dateStyle, newestFirst } = scenario;
  const { rows, returns } = numbersOf(scenario);
  const dates = CALENDARS[periodsPerYear](year, rows.length);
  const style = { dollars: { style: 'currency', currency: 'USD' }, 'percent signs': { style: 'percent' } }[
    values
  ];
  const format = new Intl.NumberFormat(locale, { maximumFractionDigits: 5, ...style });
  const lines = rows.map((row, t) => [
    DATE_STYLES[dateStyle](...dates[t].split('-')),
    ...row.map((value) => format.format(values === 'percent' ? 100 * value : value)),
  ]);
  const ordered = (body) => (newestFirst ? [...body].reverse() : body);
  const bars = () =>
    scenario.assets.map((_, a) => {
      const closes = rows.map((row) => row[a]);
      const [header, ...body] = barsOf(
        scenario,
        closes,
        a,
        lines.map(([date]) => date),
        format.format,
      );
      return [header, ...ordered(body)];
    });
  const sheets = scenario.shape === 'bars' ? bars() : sheetsOf(scenario, ordered(lines));
  const files = sheets.map((sheet, index) => {
    const name = scenario.shape === 'bars' ? scenario.assets[index] : `file${index}`;
    return file(name, save(scenario, untidied(scenario, sheet), `${name}.csv`));
  });
  return { files, returns, dates: dates.slice(-returns.length) };
}
