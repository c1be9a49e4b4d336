/** Levels of risk to choose among: a middling one, and a few on either side of it. */
import { deepestFall } from '../../engine/backtest/episodes';
import { ifPossible } from '../../engine/input-error';
import { timesVector } from '../../engine/linalg/matrix';
import { sumAbs } from '../../engine/linalg/vector';
import type { Sample } from '../../engine/portfolio/sample';
import { volatilityOf } from '../../engine/rules/least-variance';
import type { Fit } from '../../engine/rules/rule';
import { VARIANCE } from '../../engine/rules/variance-objective';
import { problemOf, type DatasetInput } from '../problem';
import { ruleOf, usualLead } from '../rules';
import type { RiskLevel } from './result';

/** How far from the middle towards the least risk, and towards the most. */
const STEPS = [1 / 3, 2 / 3];
/** The most adventurous end is at most this many times the middle. */
const MOST_STRETCH = 2;

/** Up to a figure that a person would choose: a half point, or a tenth of one when the risk is small. */
function roundedLevel(volatility: number): number {
  const steps = volatility < 0.04 ? 1000 : 200;
  return Math.max(1, Math.ceil(steps * volatility - 1e-9)) / steps;
}

function annualVolatility({ scatter, observations }: Sample, weights: Float64Array): number {
  return Math.sqrt(observations.periodsPerYear) * volatilityOf(scatter, weights);
}

export function equalWeightVolatility(sample: Sample): number {
  const { length } = sample.assets;
  return annualVolatility(sample, new Float64Array(length).fill(1 / length));
}

/** That of the holdings, or else of equal weights. Where cash must be invested, it does not count as calm. */
export function middlingLevel(sample: Sample, held: Float64Array | undefined, mayHoldCash: boolean): number {
  if (!held?.some(Boolean)) return roundedLevel(equalWeightVolatility(sample));
  const invested = mayHoldCash ? 1 : Math.min(1, sumAbs(held));
  return roundedLevel(annualVolatility(sample, held) / invested);
}

/** The lead rule's portfolio at each level that it can reach, calmest first. */
export async function riskLevels({ dataset, settings }: DatasetInput): Promise<RiskLevel[]> {
  const { problem } = await problemOf({ dataset, settings });
  const { sample, mandate } = problem;
  const { rules, lead } = settings.portfolio;
  const name = rules.find((rule) => rule === lead) ?? usualLead(rules, sample);
  const rule = ruleOf(name);
  // A search for holdings at each level would take far longer than the answer itself.
  if (!rule.objective.optimises || mandate.search) return [];
  const root = Math.sqrt(sample.observations.periodsPerYear);
  const fitAt = (level: number | 'none', own = rule): Fit | undefined =>
    ifPossible(() =>
      problem.with({ target: level === 'none' ? level : { volatility: level / root } }).fit(own),
    );
  const reached = (level: number | 'none'): number | undefined => {
    const fit = fitAt(level, { ...rule, objective: VARIANCE });
    return fit && annualVolatility(sample, fit.weights);
  };
  const middle = middlingLevel(sample, mandate.holdings, mandate.riskFreeAsset);
  const [least, most] = [reached('none') ?? 0, reached(MOST_STRETCH * middle) ?? middle];
  const around = [least, most].flatMap((end) =>
    STEPS.map((step) => roundedLevel(middle + step * (end - middle))),
  );
  return [...new Set([middle, ...around])]
    .filter((level) => level >= least && level <= most * (1 + 1e-6))
    .sort((a, b) => a - b)
    .flatMap((volatility): RiskLevel | [] => {
      const fit = fitAt(volatility);
      if (!fit) return [];
      if (!sample.past) return { volatility };
      const returns = timesVector(sample.past.observations.returns, fit.weights).map(
        (excess, t) => excess + dataset.panel.riskFree[t],
      );
      return { volatility, worstFall: deepestFall(returns, { start: 0, end: returns.length }).depth };
    });
}
