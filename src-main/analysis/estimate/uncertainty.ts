/** Which intervals each rule gets, and finding them. */
import type { ReportProgress } from '../../data/contract';
import {
  defaultBlockLength,
  refitOnResample,
  uncertaintyOfRefits,
  type Refit,
} from '../../engine/inference/bootstrap';
import {
  chooseIntervals,
  isBootstrapAffordable,
  quickOptions,
  type IntervalChoice,
} from '../../engine/inference/choice';
import type { WeightUncertainty } from '../../engine/inference/error-model';
import { asymptoticUncertainty, type AsymptoticOptions } from '../../engine/inference/intervals';
import { InputError } from '../../engine/input-error';
import type { Fit, IntervalKind } from '../../engine/rules/rule';
import { Random } from '../../engine/statistics/random';
import { ruleLabel } from '../../shared/rules/rule-names';
import { resamplesOf, type PortfolioSettings } from '../../shared/settings/schema';
import { problemOf, type DatasetInput } from '../problem';
import { ruleOf } from '../rules';
import { fitRules, type Fitted } from './fitted';
import { searchesOf, type Searches } from './searches';

export interface IntervalPlan {
  /** Present when the diagnostics chose. */
  choice?: IntervalChoice;
  quick: Omit<AsymptoticOptions, 'random'>;
  /** The rules to refit on resamples. */
  resampled: string[];
  /** Of the resamples. */
  blockLength: number;
  /** The holdings that the intervals take as fixed. */
  searches?: Searches;
}

export interface Uncertainty extends WeightUncertainty {
  method: IntervalKind;
  /** For each row of the constraints, where that was tested. */
  firm?: boolean[];
  /** The draws or resamples behind it, those that could not meet the goal, and those that could not be solved. */
  draws: number;
  outOfReach: number;
  unsolved: number;
}

/** By the rule's name; undefined where it has no error, or that cannot be found. */
export type Uncertainties = Record<string, Uncertainty | undefined>;

function blockLengthOf({ blockLength }: PortfolioSettings, periods: number): number {
  if (blockLength !== undefined && blockLength > periods / 2) {
    throw new InputError(
      `Blocks of ${blockLength} periods are too long for a sample of ${periods}. Use at most ${Math.floor(periods / 2)}.`,
    );
  }
  return blockLength ?? defaultBlockLength(periods);
}

function planOf({ problem, fits, diagnostics }: Fitted, settings: PortfolioSettings): IntervalPlan {
  const { errors, finiteSample } = settings;
  const resamples = resamplesOf(settings);
  const { periods } = problem.sample.past ?? problem.sample;
  const choice =
    errors === 'auto' && diagnostics ? chooseIntervals(problem, fits, diagnostics, resamples) : undefined;
  const kind = choice?.kind ?? errors;
  const onlyResampled = fits.filter(({ intervals }) => intervals[0] === 'bootstrap');
  const mayResample =
    errors !== 'none' && (!choice || isBootstrapAffordable(problem, onlyResampled.length * resamples));
  const resampled =
    kind === 'bootstrap'
      ? fits.filter(({ intervals }) => intervals.length > 0)
      : mayResample
        ? onlyResampled
        : [];
  const blockLength = resampled.length > 0 || choice?.dependent ? blockLengthOf(settings, periods) : 1;
  const method = errors === 'model-free' || errors === 'bootstrap' ? 'model-free' : 'elliptical';
  return {
    choice,
    quick: choice
      ? quickOptions(choice, periods, settings.blockLength)
      : {
          method,
          finiteSample,
          allowForBias: finiteSample && kind !== 'bootstrap',
          blockLength: kind === 'bootstrap' ? blockLength : 1,
        },
    resampled: resampled.map(({ name }) => name),
    blockLength,
    searches: searchesOf(fits),
  };
}

/** It fits the sample too, so that a bad problem fails before any resample is drawn. */
export async function planIntervals(input: DatasetInput, onProgress: ReportProgress): Promise<IntervalPlan> {
  return planOf(await fitRules(input, onProgress), input.settings.portfolio);
}

/** Resamples x resampled rules. */
export async function resample(
  input: DatasetInput & { plan: IntervalPlan; first: number; end: number },
): Promise<Refit[][]> {
  const { problem } = await problemOf(input);
  const { resampled, blockLength, searches } = input.plan;
  const rules = resampled.map(ruleOf);
  const options = {
    seed: input.settings.portfolio.seed,
    blockLength,
    searches: resampled.map((name) => searches?.[name]),
  };
  return Array.from({ length: input.end - input.first }, (_, k) =>
    refitOnResample(problem, rules, options, input.first + k),
  );
}

export async function findIntervals(
  input: DatasetInput & { plan: IntervalPlan; refits: Refit[][] },
  onProgress: ReportProgress,
): Promise<Uncertainties> {
  const { plan, refits, settings } = input;
  const fitted = await fitRules(input, onProgress, plan.searches);
  const found = uncertaintiesOf(fitted, plan, refits, settings.portfolio.seed, onProgress);
  return Object.fromEntries(fitted.fits.map(({ name }, index) => [name, found[index]]));
}

function uncertaintiesOf(
  { problem, fits }: Fitted,
  plan: IntervalPlan,
  refits: Refit[][],
  seed: number,
  onProgress: ReportProgress,
): (Uncertainty | undefined)[] {
  return fits.map((fit, index) => {
    const report = (fraction: number): void =>
      onProgress((index + fraction) / fits.length, `Finding the intervals: ${ruleLabel(fit.name)}`);
    const quickly = ({ optimum, intervals }: Fit): Uncertainty | undefined => {
      if (!optimum || !intervals.includes('model-free')) return undefined;
      report(0);
      const found = asymptoticUncertainty(problem, fit, optimum, {
        ...plan.quick,
        random: new Random(seed),
        onProgress: report,
      });
      return found && { ...found, unsolved: 0 };
    };
    const column = plan.resampled.indexOf(fit.name);
    if (column < 0) return quickly(fit);
    const own = refits.map((row) => row[column]);
    const found = uncertaintyOfRefits(fit, own, plan.choice !== undefined);
    if (found) return { ...found, method: 'bootstrap', unsolved: own.length - found.draws };
    if (plan.choice) return quickly(fit);
    const failures = own.filter((refit) => 'failure' in refit);
    const lacksRatio =
      2 * failures.filter(({ failure }) => failure === 'no-best-ratio' || failure === 'conflict').length >
      failures.length;
    throw new InputError(
      `${ruleLabel(fit.name)}: ${failures.length} of ${own.length} resamples could not be solved, mostly because ` +
        `${lacksRatio ? 'no portfolio met the goal within the limits' : 'too few distinct periods were drawn to fit the rule'}. ` +
        'That leaves too few for intervals. Use a longer history or an easier goal, or automatic intervals.',
    );
  });
}
