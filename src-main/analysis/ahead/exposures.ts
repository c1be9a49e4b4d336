import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import { TAIL_PROBABILITY } from '../../engine/inference/error-model';
import { information, warning } from '../../shared/notes';
import { counted, listed } from '../../shared/wording';
import { regressorsOf, type Driver } from './drivers';
import { returnsIn, type AheadInput } from './past';
import { filledPastNotes } from './past-notes';
import type { Exposure, ExposureResult } from './result';
import { compoundedOver } from './shared-periods';

/** A holiday or two in one file is not worth a note. */
const NEARLY_ALL = 0.98;
const LEAST_OWN_SHARE = 0.05;

export function measureExposures(input: AheadInput & { drivers: Driver[] }): Omit<ExposureResult, 'choices'> {
  const {
    dataset: { panel },
    subjects,
    lead,
    drivers,
  } = input;
  const { regressors, shared } = regressorsOf(panel, drivers);
  const { dates, periodsPerYear, runs } = shared;
  const factors = drivers.map(({ name }) => name);
  const reach = tQuantile(1 - TAIL_PROBABILITY, dates.length - factors.length - 1);
  const exposuresOf = (returns: Float64Array): Exposure[] => {
    const { slopes, errors, shares } = regressors.fit(returns);
    return factors.map((factor, k) => ({
      factor,
      estimate: slopes[k],
      lower: slopes[k] - reach * errors[k],
      upper: slopes[k] + reach * errors[k],
      share: shares[k],
    }));
  };
  const returns = subjects.map((subject) => compoundedOver(runs[0], returnsIn(panel, subject)));
  const benchmark = returns[subjects.findIndex(({ rule }) => rule === 'benchmark')];
  const sample = { from: dates[0], to: dates[dates.length - 1], periods: dates.length, periodsPerYear };
  const unused = runs[0].reduce((left, [start, end]) => left - (end - start), panel.dates.length);
  const notes = filledPastNotes('The regression', input);
  const alike = factors.filter((_, k) => regressors.ownShare(k) < LEAST_OWN_SHARE);
  if (alike.length > 0)
    notes.push(
      warning(
        'factors-alike',
        `The other factors explain nearly all of ${listed(alike)}, so how the risk is divided among them means little. Leave some out.`,
      ),
    );
  if (periodsPerYear < panel.periodsPerYear)
    notes.push(
      information(
        'factors-coarser',
        'The factors are less frequent than the data, so the portfolios’ returns are compounded to match them.',
      ),
    );
  if (unused > (1 - NEARLY_ALL) * panel.dates.length)
    notes.push(
      information(
        'factors-shorter',
        `The factors lack ${counted(unused, 'period')} of the data, so the exposures are those of ${sample.from} to ${sample.to}.`,
      ),
    );
  return {
    factors,
    lead,
    sample,
    portfolios: subjects.map(({ rule }, k) => ({
      rule,
      exposures: exposuresOf(returns[k]),
      activeExposures:
        benchmark && rule !== 'benchmark'
          ? exposuresOf(returns[k].map((value, t) => value - benchmark[t]))
          : undefined,
    })),
    notes,
  };
}
