import type { ReportProgress } from '../../data/contract';
import { varianceRatios } from '../../engine/ahead/carry-over';
import { driftOf } from '../../engine/ahead/drift';
import { lognormalRisk, riskOver, type HorizonRisk } from '../../engine/ahead/horizon';
import { expectedVolatility, fitVolatility, type VolatilityModel } from '../../engine/ahead/volatility-model';
import { InputError } from '../../engine/input-error';
import { Random } from '../../engine/statistics/random';
import { standardDeviation } from '../../engine/statistics/summary';
import { information, warning, type Note } from '../../shared/notes';
import { readHorizon, usualHorizons } from '../../shared/settings/ahead';
import { counted } from '../../shared/wording';
import { returnsIn, type AheadInput } from './past';
import { filledPastNotes } from './past-notes';
import { trackRecordOf } from './record';
import type { Conditions, ForecastResult, HorizonForecast } from './result';
import { cashReturnOf, valueOf, type Subject } from './subjects';

export interface ForecastRequest {
  /** With none, the usual ones that the data allow. */
  horizons: string[];
  withRecord: boolean;
}

type Series = Pick<Subject, 'mean' | 'isEstimated' | 'volatility' | 'heldOut'>;

/** The periods simulated for one figure, and the bounds that leaves for the paths. */
const WORK = { periods: 2_000_000, leastPaths: 2000, mostPaths: 10_000 };
/** Today's volatility over the long run's. An ordinary day is a little calmer than the average, which storms raise. */
const USUAL = { least: 0.75, most: 1.15 };
/** Fewer periods than this show nothing of a shape, or of the present. */
const LEAST_PERIODS = 24;

function periodsIn(horizon: string, periodsPerYear: number): number {
  const { count = 1, noun = 'year', years = 1 } = readHorizon(horizon) ?? {};
  return noun === 'day' && periodsPerYear >= 252 ? count : years * periodsPerYear;
}

/** A history is simulated period by period, so a horizon is a whole number of them. */
function lengthsOf(asked: string[], periodsPerYear: number, isSimulated: boolean): Map<string, number> {
  const lengths = new Map<string, number>();
  for (const horizon of asked.length > 0 ? asked : usualHorizons(isSimulated ? periodsPerYear : undefined)) {
    const periods = periodsIn(horizon, periodsPerYear);
    if (!isSimulated || periods > 0.9) lengths.set(horizon, isSimulated ? Math.round(periods) : periods);
    else
      throw new InputError(
        `The horizon ${horizon} is shorter than one period of the data, which have ${counted(periodsPerYear, 'period')} a year. Choose a longer one.`,
      );
  }
  return lengths;
}

export function modelOf({ heldOut, volatility }: Series, { dataset, given }: AheadInput): VolatilityModel {
  return fitVolatility(heldOut, dataset.panel.periodsPerYear, given?.isWhole ? volatility : undefined);
}

/** Whether the subjects' periods can show a shape and the present. Those that stand in for given figures cannot. */
export function showsPresent({ dataset, given }: AheadInput): boolean {
  return dataset.panel.dates.length >= LEAST_PERIODS && !given?.isNormal;
}

function conditionsOf(lead: Series, input: AheadInput): Conditions {
  const [model, longRunVolatility] = [modelOf(lead, input), lead.volatility];
  const volatility = expectedVolatility(model, 1);
  const ratio = model.floor > 0 ? volatility / longRunVolatility : 1;
  return {
    asOf: input.dataset.panel.dates.at(-1) ?? '',
    state: ratio < USUAL.least ? 'calmer' : ratio > USUAL.most ? 'stormier' : 'usual',
    volatility,
    longRunVolatility,
    varianceRatio: varianceRatios(model.carryOver).longRun,
  };
}

/** Where only the portfolio has a forecast of its return, neither is expected to beat the other. */
function differenceFrom(benchmark: Subject, own: Subject): Series {
  const heldOut = own.heldOut.map((value, t) => value - benchmark.heldOut[t]);
  return {
    heldOut,
    mean: benchmark.lacksForecast ? 0 : own.mean - benchmark.mean,
    isEstimated: own.isEstimated,
    volatility: standardDeviation(heldOut),
  };
}

function lognormalNote(hasHistory: boolean): Note {
  const law =
    'the forecast takes the volatility as constant and returns as lognormal, and has no track record';
  return hasHistory
    ? warning('forecast-lognormal', `The periods are too few to show the tails, so ${law}. Widen the dates.`)
    : information('forecast-lognormal', `There is no history, so ${law}.`);
}

export function forecastRisk(
  input: AheadInput & ForecastRequest,
  onProgress: ReportProgress,
): ForecastResult {
  const { dataset, settings, subjects, past, horizons, withRecord } = input;
  const { panel } = dataset;
  const { periodsPerYear } = panel;
  const { seed } = settings.portfolio;
  const isSimulated = showsPresent(input);
  const lengths = lengthsOf(horizons, periodsPerYear, isSimulated);
  const value = valueOf(settings, panel.assets);

  const riskOf = (series: Series): ((periods: number) => HorizonRisk) => {
    const { heldOut, mean, isEstimated, volatility } = series;
    if (!isSimulated) return (periods) => lognormalRisk(mean, volatility, periods);
    const model = modelOf(series, input);
    const drift = { mean, meanError: isEstimated ? driftOf(heldOut, model, periodsPerYear).meanError : 0 };
    return (periods) => {
      const paths = Math.min(WORK.mostPaths, Math.max(WORK.leastPaths, Math.round(WORK.periods / periods)));
      return riskOver(model, drift, { periods, periodsPerYear }, paths, new Random(seed));
    };
  };
  const aheadOf = (series: Series): HorizonForecast[] => {
    const over = riskOf(series);
    return [...lengths].map(([horizon, periods]) => {
      const risk = over(periods);
      const money = value
        ? {
            valueAtRisk: value.amount * risk.valueAtRisk,
            expectedShortfall: value.amount * risk.expectedShortfall,
          }
        : null;
      return { horizon, periods, ...risk, money };
    });
  };

  const cash = cashReturnOf(settings, panel, periodsPerYear / 12);
  const benchmark = subjects.find(({ rule }) => rule === 'benchmark');
  const portfolios = subjects.map((own, k) => {
    onProgress(k / (subjects.length + 1), 'Forecasting the risk');
    return {
      rule: own.rule,
      ahead: aheadOf({ ...own, mean: own.mean + cash }),
      activeAhead: benchmark && own !== benchmark ? aheadOf(differenceFrom(benchmark, own)) : undefined,
    };
  });
  const lead = subjects.find(({ rule }) => rule === input.lead) ?? subjects[0];
  return {
    periodsPerYear,
    lead: lead.rule,
    value,
    portfolios,
    conditions: isSimulated ? conditionsOf(lead, input) : null,
    trackRecord:
      isSimulated && withRecord
        ? trackRecordOf(input.given ? returnsIn(panel, lead) : lead.heldOut, panel, lengths, seed)
        : [],
    notes: [
      ...filledPastNotes('The forecast', input),
      ...(isSimulated ? [] : [lognormalNote(past !== undefined)]),
      ...(benchmark?.lacksForecast
        ? [
            information(
              'benchmark-mean',
              'No return was given for the benchmark. Its own losses rest on its past mean, and those against it on an expected difference of nothing.',
            ),
          ]
        : []),
    ],
  };
}
