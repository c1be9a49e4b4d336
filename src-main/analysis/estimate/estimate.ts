import type { Note, ReportProgress } from '../../data/contract';
import { defaultBlockLength, refitOnResample, type Refit } from '../../engine/inference/bootstrap';
import { asymptoticUncertainty, uncertaintyOfDraws } from '../../engine/inference/intervals';
import { ifPossible, InputError } from '../../engine/input-error';
import { fromRows, zeros } from '../../engine/linalg/matrix';
import type { PortfolioProblem } from '../../engine/portfolio/portfolio-problem';
import type { Fit } from '../../engine/rules/rule';
import { clusterOrder } from '../../engine/statistics/clustering';
import { Random } from '../../engine/statistics/random';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { PortfolioSettings } from '../../shared/settings/schema';
import { percentText } from '../../shared/wording';
import { warning } from '../notes';
import { problemOf, type DatasetInput } from '../problem';
import { bootstrappedRules, ruleOf } from '../rules';
import { ruleCautions, sampleCautions, targetCautions } from './cautions';
import { describeModel, diagnose } from './describe-model';
import { describePortfolio, type Uncertainty } from './describe-portfolio';
import { describeRobust } from './describe-robust';
import type { EstimateResult } from './result';

/** A target that this share of samples cannot reach is worth a warning. */
const OFTEN_OUT_OF_REACH = 0.05;

function blockLengthOf({ blockLength }: PortfolioSettings, periods: number): number {
  if (blockLength !== undefined && blockLength > periods / 2) {
    throw new InputError(
      `Blocks of ${blockLength} periods are too long for a sample of ${periods}. Use at most ${Math.floor(periods / 2)}.`,
    );
  }
  return blockLength ?? defaultBlockLength(periods);
}

/** Resamples x bootstrapped rules. The first batch also fits the sample, so that a bad problem fails before the rest run. */
export async function resample(input: DatasetInput & { first: number; end: number }): Promise<Refit[][]> {
  const { problem } = await problemOf(input);
  const { portfolio } = input.settings;
  const rules = bootstrappedRules(portfolio).map(ruleOf);
  const options = { seed: portfolio.seed, blockLength: blockLengthOf(portfolio, problem.sample.periods) };
  if (input.first === 0) for (const rule of portfolio.rules) problem.fit(ruleOf(rule));
  return Array.from({ length: input.end - input.first }, (_, k) =>
    refitOnResample(problem, rules, options, input.first + k),
  );
}

export async function estimate(
  input: DatasetInput & { refits: Refit[][] },
  onProgress: ReportProgress,
): Promise<EstimateResult> {
  const settings = input.settings.portfolio;
  onProgress(0, 'Measuring the tails');
  const { problem, notes } = await problemOf(input);
  const { sample, mandate } = problem;
  const bootstrapped = bootstrappedRules(settings);
  const blockLength = settings.errors === 'bootstrap' ? blockLengthOf(settings, sample.periods) : 1;

  const portfolios = settings.rules.map((name, index) => {
    const report = (fraction: number, stage: string): void =>
      onProgress((index + fraction) / settings.rules.length, `${stage}: ${ruleLabel(name)}`);
    const fit = problem.fit(ruleOf(name), (fraction) => report(0.7 * Math.min(1, fraction), 'Solving'));
    report(0.7, 'Finding the intervals');
    notes.push(...ruleCautions(problem, name, fit));
    const column = bootstrapped.indexOf(name);
    const uncertainty =
      column < 0
        ? formulaUncertainty(problem, name, fit, settings, notes)
        : bootstrapUncertainty(
            name,
            fit,
            input.refits.map((refits) => refits[column]),
            notes,
          );
    return describePortfolio(problem, name, fit, uncertainty, blockLength);
  });

  const fitted = modelIfPossible(problem, Float64Array.from(portfolios[0].weights));
  return {
    assets: sample.assets,
    periods: sample.periods,
    periodsPerYear: sample.observations.periodsPerYear,
    target: problem.target,
    atLeast: mandate.atLeast,
    riskFreeAsset: mandate.riskFreeAsset,
    finiteSample: settings.finiteSample,
    means: Array.from(sample.moments.mean),
    covariance: sample.moments.covariance,
    clusterOrder: clusterOrder(sample.moments.covariance),
    portfolios,
    ...fitted,
    robust: settings.rules.includes('robust')
      ? describeRobust(problem, input.dataset.panel.dates)
      : undefined,
    notes: [
      ...sampleCautions(problem, settings, portfolios),
      ...targetCautions(problem, fitted.model),
      ...notes,
    ],
  };
}

/** Shrinkage and equal weights work on samples for which the model does not exist. */
function modelIfPossible(
  problem: PortfolioProblem,
  weights: Float64Array,
): Pick<EstimateResult, 'model' | 'diagnostics'> {
  return (
    ifPossible(() => ({ model: describeModel(problem), diagnostics: diagnose(problem.sample, weights) })) ??
    {}
  );
}

function formulaUncertainty(
  problem: PortfolioProblem,
  name: string,
  fit: Fit,
  settings: PortfolioSettings,
  notes: Note[],
): Uncertainty {
  const { weights, optimum } = fit;
  if (!optimum)
    return {
      method: 'none',
      covariance: zeros(weights.length, weights.length),
      lower: weights,
      upper: weights,
    };
  const method = settings.errors === 'model-free' ? 'model-free' : 'elliptical';
  const uncertainty = asymptoticUncertainty(problem, fit, optimum, {
    method,
    finiteSample: settings.finiteSample,
    random: new Random(settings.seed),
  });
  if (uncertainty.outOfReach > OFTEN_OUT_OF_REACH * uncertainty.draws) {
    notes.push(
      warning(
        `${ruleLabel(name)}: the means are so uncertain that in ${percentText(uncertainty.outOfReach / uncertainty.draws, 0)} of ` +
          'plausible samples the limits would not allow this target. The intervals count those as the nearest portfolio allowed, and so run wide; the bootstrap’s are tighter.',
      ),
    );
  }
  return uncertainty;
}

function bootstrapUncertainty(name: string, fit: Fit, refits: Refit[], notes: Note[]): Uncertainty {
  const solved = refits.filter((refit) => refit instanceof Float64Array);
  const failures = refits.flatMap((refit) => ('failure' in refit ? [refit.failure] : []));
  if (failures.length > 0) {
    const outOfReach = failures.filter(
      (code) => code === 'target-out-of-range' || code === 'conflict',
    ).length;
    const cause =
      2 * outOfReach > failures.length
        ? 'the target was out of reach within the limits'
        : 'too few distinct periods were drawn to fit the rule';
    const finding = `${ruleLabel(name)}: ${failures.length} of ${refits.length} resamples could not be solved, mostly because ${cause}.`;
    if (solved.length < refits.length / 2) {
      throw new InputError(
        `${finding} That leaves too few for intervals. Use a longer history or an easier target, or, for rules other than Student-t, another kind of interval.`,
      );
    }
    notes.push(warning(`${finding} The intervals leave them out, and so are somewhat narrow.`));
  }
  return { ...uncertaintyOfDraws(fromRows(solved), fit), method: 'bootstrap' };
}
