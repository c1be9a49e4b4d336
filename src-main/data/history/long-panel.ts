/** From a panel whose assets begin at different dates to one without gaps. */

import { fillHistories } from '../../engine/filling/fill';
import { firstPeriod, possibleStarts } from '../../engine/filling/first-period';
import { FEWEST_REAL_PERIODS, startOf, type Histories } from '../../engine/filling/histories';
import { fromRows, rowOf, selectRows, transpose } from '../../engine/linalg/matrix';
import { tabulate } from '../../engine/linalg/vector';
import { range } from '../../shared/lists';
import type { FilledAsset, Panel } from '../contract';

export interface LongPanel {
  panel: Panel;
  assets: FilledAsset[];
}

export function periodsOfPanel(panel: Panel, periods: number[]): Panel {
  const { assets, dates, returns, riskFree, references, currencies, proxies } = panel;
  if (periods.length === dates.length) return panel;
  const pick = (series: Float64Array): Float64Array => tabulate(periods.length, (t) => series[periods[t]]);
  const pickEach = (all: Record<string, Float64Array>): Record<string, Float64Array> =>
    Object.fromEntries(Object.entries(all).map(([name, series]) => [name, pick(series)]));
  return {
    ...panel,
    dates: periods.map((t) => dates[t]),
    returns: selectRows({ rows: dates.length, cols: assets.length, data: returns }, periods).data,
    riskFree: pick(riskFree),
    references: pickEach(references),
    currencies: currencies && { ...currencies, moves: pickEach(currencies.moves) },
    proxies: proxies && { ...proxies, series: pickEach(proxies.series) },
  };
}

/** Only the time before an asset began is ever filled, so a period that it lacks later is left out for all. */
export function unbrokenPeriods({ assets, dates, returns }: Panel): number[] {
  const hasBegun = new Uint8Array(assets.length);
  return range(0, dates.length).filter((period) => {
    let isWhole = true;
    for (let asset = 0; asset < assets.length; asset++) {
      if (!Number.isNaN(returns[period * assets.length + asset])) hasBegun[asset] = 1;
      else if (hasBegun[asset]) isWhole = false;
    }
    return isWhole;
  });
}

/** The assets come first, and then the proxies that are not among them. */
function historiesOf({ assets, dates, returns, proxies }: Panel): Histories {
  const byAsset = transpose({ rows: dates.length, cols: assets.length, data: returns });
  const others = Object.entries(proxies?.series ?? {}).filter(
    ([, series]) => startOf(series) < series.length,
  );
  const names = [...assets, ...others.map(([name]) => name)];
  const pairs = Object.entries(proxies?.of ?? {}).map(
    ([young, old]) => [names.indexOf(young), names.indexOf(old)] as const,
  );
  return {
    names,
    series: [...assets.map((_, i) => rowOf(byAsset, i)), ...others.map(([, series]) => series)],
    proxies: new Map(pairs.filter(([young, old]) => young >= 0 && old >= 0)),
  };
}

/** A backtest holds an asset only once it has a year of real returns. */
export const leastRealPeriods = ({ periodsPerYear }: Panel): number =>
  Math.max(FEWEST_REAL_PERIODS, periodsPerYear);

/** The first period at which every asset has that many; 0 if none is young. */
export function firstHeldPeriod(gapped: Panel): number {
  const gaps = gapped.returns.reduce((last, value, cell) => (Number.isNaN(value) ? cell + 1 : last), 0);
  return gaps > 0 ? Math.ceil(gaps / gapped.assets.length) + leastRealPeriods(gapped) : 0;
}

/** For a backtest, which must choose its start from what was known at its first rebalance. */
export function fromEnoughAssets(gapped: Panel): Panel {
  const known = periodsOfPanel(
    gapped,
    range(0, Math.min(gapped.dates.length, firstHeldPeriod(gapped) || Infinity)),
  );
  return periodsOfPanel(
    gapped,
    range(firstPeriod(historiesOf(known), gapped.assets.length), gapped.dates.length),
  );
}

/** Goes back to where enough assets exist to explain the rest, or `asFarAsPossible`. */
export function filledPanel(gapped: Panel, seed: number, asFarAsPossible: boolean): LongPanel {
  const count = gapped.assets.length;
  const whole = historiesOf(gapped);
  const first = asFarAsPossible ? possibleStarts(whole, count)[0] : firstPeriod(whole, count);
  const panel = periodsOfPanel(gapped, range(first, gapped.dates.length));
  const filled = fillHistories(
    { ...whole, series: whole.series.map((own) => own.subarray(first)) },
    seed,
  ).slice(0, count);
  // A reference with gaps is one of the assets, though its name may be spelt otherwise.
  const asFilled = (series: Float64Array): Float64Array =>
    filled.find(
      ({ values, start }) =>
        start === startOf(series) && series.every((value, t) => t < start || value === values[t]),
    )?.values ?? series;
  const references = Object.entries(panel.references).map(([name, series]) => [name, asFilled(series)]);
  const assets = filled.flatMap(({ start, explained = 0, sources = 0 }, i): FilledAsset | [] =>
    start === 0
      ? []
      : {
          asset: panel.assets[i],
          realFrom: panel.dates[start],
          filledPeriods: start,
          explained,
          source: whole.names[whole.proxies.get(i) ?? -1] ?? sources,
        },
  );
  return {
    panel: {
      ...panel,
      returns: transpose(fromRows(filled.map(({ values }) => values))).data,
      references: Object.fromEntries(references),
      filled: assets.length > 0 ? filled.map(({ start }) => start) : undefined,
      proxies: undefined,
    },
    assets: assets.sort((a, b) => a.filledPeriods - b.filledPeriods),
  };
}
