import type { ReportProgress } from '../../data/contract';
import { samplingError } from '../../engine/ahead/drift';
import { project } from '../../engine/ahead/projection';
import { canResample, type Prospect } from '../../engine/ahead/stretches';
import { expectedVolatility } from '../../engine/ahead/volatility-model';
import { standardDeviation } from '../../engine/statistics/summary';
import { information, warning } from '../../shared/notes';
import { USUAL_YEARS } from '../../shared/settings/ahead';
import { isAboveCash } from '../../shared/settings/expectations';
import { modelOf, showsPresent } from './forecast';
import { returnsIn, type AheadInput } from './past';
import { pastNotes, wideningOf } from './past-notes';
import type { ProjectionResult } from './result';
import { cashReturnOf, valueOf, type Subject } from './subjects';

function prospectOf(subject: Subject, cash: number, input: AheadInput): Prospect {
  const {
    dataset: { panel },
    past,
    given,
  } = input;
  const mean = subject.mean + cash;
  if (!past) return { mean, meanError: 0, volatility: subject.volatility, firstYear: 1 };
  const sample = returnsIn(panel, subject);
  const returns = past.panel === panel ? sample : returnsIn(past.panel, subject);
  // A past that is longer than the sample changes the volatility as much as it changes that of these weights.
  const spread = standardDeviation(sample);
  const change = given || spread === 0 ? 1 : standardDeviation(returns) / spread;
  const volatility = change * subject.volatility;
  const model = modelOf(subject, input);
  const measured = given ? sample : subject.heldOut;
  return {
    mean,
    meanError: subject.isEstimated ? wideningOf(input, subject) * samplingError(measured, model) : 0,
    volatility,
    firstYear:
      showsPresent(input) && model.floor > 0
        ? expectedVolatility(model, panel.periodsPerYear) / volatility
        : 1,
    returns,
  };
}

export function projectWealth(input: AheadInput, onProgress: ReportProgress): ProjectionResult {
  const {
    dataset: { panel },
    settings,
    subjects,
    lead,
    past,
  } = input;
  const { periodsPerYear, assets } = panel;
  const { years = USUAL_YEARS, yearlyFlow, inflation, wealthGoal: goal } = settings.ahead;
  const plan = { years, yearlyFlow, inflation, goal };
  const cash = cashReturnOf(settings, panel);
  const dates = past?.panel.dates ?? [];
  const isResampled = canResample(dates.length, periodsPerYear);
  const notes = pastNotes('The projection', input);
  if (past && !isResampled)
    notes.push(
      warning(
        'projection-lognormal',
        'The history is too short to resample, so the projection takes returns as lognormal, without heavy tails. Widen the dates.',
      ),
    );
  if (cash === 0 && isAboveCash(settings.expectations, false))
    notes.push(
      information(
        'no-cash-return',
        'The expected returns are above cash, and cash is taken to earn nothing. Give its return to count it.',
      ),
    );
  return {
    plan,
    lead,
    value: valueOf(settings, assets),
    resampled: isResampled ? { from: dates[0], to: dates[dates.length - 1] } : null,
    cashReturn: periodsPerYear * cash,
    portfolios: subjects.map((subject, k) => {
      onProgress(k / subjects.length, 'Projecting wealth');
      const prospect = prospectOf(subject, cash, input);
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
