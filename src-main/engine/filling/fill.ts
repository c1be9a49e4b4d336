/**
 * Fills in the time before each series began. Oldest first, each is regressed on the older ones (Stambaugh, 1997), and
 * each filled period gets a residual from a real one (Page, 2013). docs/young-assets.md has the method and its trials.
 */

import { range } from '../../shared/lists';
import { counted } from '../../shared/wording';
import { InputError } from '../input-error';
import { addScaled, tabulate } from '../linalg/vector';
import { Random } from '../statistics/random';
import { demeaned } from '../statistics/summary';
import {
  FEWEST_REAL_PERIODS,
  isUnbroken,
  MOST_REGRESSORS,
  regressorsAt,
  startOf,
  type Histories,
} from './histories';
import { MarketSummary } from './market-summary';
import { Ridge, type RidgeFit } from './ridge';

export interface FilledSeries {
  values: Float64Array;
  /** The first real period; 0 if nothing was filled, and then the rest is absent. */
  start: number;
  explained?: number;
  /** The number of series that it was regressed on, directly or through their summary. */
  sources?: number;
}

/** A regression may say that more than everything was lost. */
const WORST_RETURN = -0.99;

interface Regression extends RidgeFit {
  regressors: Float64Array[];
}

/**
 * Which of the `real` periods lends its residual to each filled one. They are dealt in runs, which keeps a fund's
 * pricing errors next to their reversals, and none is dealt again before all have been, which keeps their variance.
 */
function deal(real: number, filled: number, random: Random): Int32Array {
  const run = Math.ceil(Math.sqrt(real));
  const dealt = new Int32Array(filled);
  for (let t = 0; t < filled;) {
    const [offset, deck] = [random.integerBelow(real), range(0, Math.ceil(real / run))];
    while (deck.length > 0 && t < filled) {
      const [card] = deck.splice(random.integerBelow(deck.length), 1);
      for (let k = card * run; k < Math.min(real, (card + 1) * run) && t < filled; k++)
        dealt[t++] = (offset + k) % real;
    }
  }
  return dealt;
}

function tooYoung(name: string, periods: number, proxy?: string): InputError {
  return new InputError(
    `${name} has only ${counted(periods, 'return')}${proxy ? ` in common with ${proxy}` : ''}, and at least ${FEWEST_REAL_PERIODS} are needed to fill in its past. ` +
      `Leave it out, ${proxy ? 'name another proxy' : 'use more frequent returns'}, or use the shared dates.`,
    'no-history',
    [name],
  );
}

export function fillHistories({ names, series, proxies }: Histories, seed: number): FilledSeries[] {
  const periods = series[0].length;
  const filled = series.map((own): FilledSeries => {
    const start = startOf(own);
    return { values: start > 0 ? own.slice() : own, start };
  });
  const unbroken = filled.filter((_, i) => isUnbroken(series[i]));
  const young = range(0, series.length)
    .filter((i) => filled[i].start > 0)
    .sort((a, b) => filled[a].start - filled[b].start);
  const proxied = young.filter((i) => proxies.has(i)).map((i) => filled[i].start);
  const youngestProxied = proxied[proxied.length - 1];
  let summary: MarketSummary | undefined;

  const regress = (response: Float64Array, regressors: Float64Array[], real: number[]): Regression => {
    const ridge = new Ridge(regressorsAt(regressors, real));
    return { ...ridge.fit(tabulate(real.length, (k) => response[real[k]])), regressors };
  };

  function onOlder({ values }: FilledSeries, older: Float64Array[], real: number[]): Regression {
    if (older.length <= MOST_REGRESSORS) return regress(values, older, real);
    summary ??= new MarketSummary(unbroken.filter(({ start }) => start === 0).map((own) => own.values));
    const common = regress(values, summary.components, real);
    const neighbours = summary.neighbours(older, common.leftOut);
    return neighbours.length > 0 ? regress(values, [...summary.components, ...neighbours], real) : common;
  }

  for (const i of young) {
    const own = filled[i];
    const { values, start } = own;
    const proxy = proxies.get(i);
    const older = (
      proxy === undefined ? unbroken.filter((other) => other.start < start) : [filled[proxy]]
    ).map((other) => other.values);
    if (older.length === 0 || Number.isNaN(older[0][0]))
      throw new InputError(
        `No series is old enough to fill in the past of ${names[i]}. Use the shared dates.`,
        'no-history',
      );
    const real = range(start, periods).filter((t) => !Number.isNaN(values[t] + older[0][t]));
    if (real.length < FEWEST_REAL_PERIODS) throw tooYoung(names[i], real.length, names[proxy ?? -1]);
    const { intercept, slopes, regressors, leftOut, explained } = onOlder(own, older, real);

    // Series that begin together, or that have proxies, borrow from the same periods, and so stay correlated.
    const lent =
      proxy === undefined
        ? leftOut
        : leftOut.subarray(-Math.max(FEWEST_REAL_PERIODS, periods - youngestProxied));
    const residuals = demeaned(lent);
    const dealt = deal(residuals.length, start, new Random(seed, residuals.length));
    const past = tabulate(start, (t) => intercept + residuals[dealt[t]]);
    regressors.forEach((regressor, j) => addScaled(past, slopes[j], regressor));
    // A proxy's own long gap says nothing of the period.
    values.set(
      past.map((value, t) =>
        Number.isNaN(value) ? intercept + residuals[dealt[t]] : Math.max(WORST_RETURN, value),
      ),
    );
    Object.assign(own, { explained, sources: older.length });
  }
  return filled;
}
