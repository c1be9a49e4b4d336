import type { Panel, ReportProgress } from '../../data/contract';
import { project } from '../../engine/ahead/projection';
import { canResample, type Prospect } from '../../engine/ahead/stretches';
import { samplingError } from '../../engine/ahead/drift';
import { expectedVolatility, fitVolatility } from '../../engine/ahead/volatility-model';
import { standardDeviation } from '../../engine/statistics/summary';
import { information, warning, type Note } from '../../shared/notes';
import { USUAL_YEARS } from '../../shared/settings/ahead';
import { isAboveCash } from '../../shared/settings/expectations';
import { LEAST_PERIODS } from './forecast';
import { returnsIn, type AheadInput } from './past';
import type { ProjectionResult } from './result';
import { cashReturnOf, valueOf, type Subject } from './subjects';

function prospectOf(subject: Subject, cash: number, past?: Panel): Prospect {
  const { heldOut, isEstimated } = subject;
  const mean = subject.mean + cash;
  if (!past) return { mean, meanError: 0, volatility: subject.volatility, firstYear: 1 };
  const returns = returnsIn(past, subject);
  // A past that is longer than the sample changes the volatility as much as it changes that of these weights.
  const ofSample = standardDeviation(returns.subarray(-heldOut.length));
  const volatility = subject.volatility * (ofSample > 0 ? standardDeviation(returns) / ofSample : 1);
  const model = fitVolatility(heldOut, past.periodsPerYear);
  const isKnown = model.floor > 0 && heldOut.length >= LEAST_PERIODS;
  return {
    mean,
    meanError: isEstimated ? samplingError(heldOut, model) : 0,
    volatility,
    firstYear: isKnown ? expectedVolatility(model, past.periodsPerYear) / volatility : 1,
    returns,
  };
}

export function projectWealth(
  { dataset: { panel }, settings, subjects, lead, past }: AheadInput,
  onProgress: ReportProgress,
): ProjectionResult {
  const { periodsPerYear, assets } = panel;
  const { years = USUAL_YEARS, yearlyFlow, inflation, wealthGoal: goal } = settings.ahead;
  const plan = { years, yearlyFlow, inflation, goal };
  const cash = cashReturnOf(settings, panel);
  const dates = past?.panel.dates ?? [];
  const isResampled = canResample(dates.length, periodsPerYear);
  const notes: Note[] = [];
  if (past && !isResampled)
    notes.push(warning('projection-lognormal', 'The history is too short to resample, so the projection takes returns as lognormal, without heavy tails. Widen the dates.'));
  if (cash === 0 && isAboveCash(settings.expectations, false))
    notes.push(information('no-cash-return', 'The expected returns are above cash, and cash is taken to earn nothing. Give its return to count it.'));
  return {
    plan,
    lead,
    value: valueOf(settings, assets),
    resampled: isResampled ? { from: dates[0], to: dates[dates.length - 1] } : null,
    cashReturn: periodsPerYear * cash,
    portfolios: subjects.map((subject, k) => {
      onProgress(k / subjects.length, 'Projecting wealth');
      const prospect = prospectOf(subject, cash, past?.panel);
      return {
        rule: subject.rule,
        expectedReturn: periodsPerYear * prospect.mean,
        meanError: periodsPerYear * prospect.meanError,
        volatility: Math.sqrt(periodsPerYear) * prospect.volatility,
        projection: project(prospect, plan, periodsPerYear, settings.portfolio.seed),
      };
    }),
    notes,
  };
}
