/** Well-known falls of the markets, by the months of their peak and trough. */
const EPISODES: [name: string, from: string, to: string][] = [
  ['Great Depression', '1929-09', '1932-06'],
  ['Recession of 1937–38', '1937-03', '1938-03'],
  ['Early Second World War', '1939-10', '1942-04'],
  ['Post-war fall', '1946-06', '1947-05'],
  ['Kennedy slide', '1961-12', '1962-06'],
  ['Credit crunch of 1966', '1966-02', '1966-10'],
  ['Bear market of 1969–70', '1968-12', '1970-06'],
  ['Oil crisis', '1973-01', '1974-12'],
  ['Volcker recession', '1980-12', '1982-08'],
  ['Crash of 1987', '1987-08', '1987-12'],
  ['Invasion of Kuwait', '1990-07', '1990-10'],
  ['Bond sell-off of 1994', '1994-02', '1994-12'],
  ['Asian crisis', '1997-08', '1998-01'],
  ['Russian default and LTCM', '1998-07', '1998-10'],
  ['Dot-com bust', '2000-03', '2003-03'],
  ['Recession and 11 September', '2001-05', '2001-09'],
  ['Downturn of 2002', '2002-03', '2002-10'],
  ['Global financial crisis', '2007-10', '2009-03'],
  ['Greek debt crisis', '2010-04', '2010-07'],
  ['Euro debt crisis', '2011-05', '2011-10'],
  ['Taper tantrum', '2013-05', '2013-08'],
  ['China and oil sell-off', '2015-06', '2016-02'],
  ['Volatility spike of 2018', '2018-01', '2018-03'],
  ['Sell-off of late 2018', '2018-09', '2018-12'],
  ['Covid crash', '2020-02', '2020-03'],
  ['Inflation and rate rises', '2022-01', '2022-10'],
  ['Tariff shock', '2025-02', '2025-04'],
];

/** The months that two spans share, over those that either has. */
const LEAST_LIKENESS = 1 / 3;
/** A fall that ends further than this from the known trough was another one. */
const TROUGH_MONTHS = 6;

const monthOf = (date: string): number => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7));

/** Of the known episode that these dates are most like, if they are like any. */
export function episodeName(from: string, to: string): string | null {
  const [start, end] = [monthOf(from), monthOf(to)];
  const [best] = EPISODES.map(([name, peak, trough]) => {
    const [first, last] = [monthOf(peak), monthOf(trough)];
    const shared = Math.min(end, last) - Math.max(start, first) + 1;
    const either = Math.max(end, last) - Math.min(start, first) + 1;
    return { name, likeness: Math.abs(end - last) <= TROUGH_MONTHS ? shared / either : 0 };
  }).sort((a, b) => b.likeness - a.likeness);
  return best.likeness >= LEAST_LIKENESS ? best.name : null;
}
