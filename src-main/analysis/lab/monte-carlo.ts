import { InputError } from '../../engine/input-error';
import { cholesky, solveLower } from '../../engine/linalg/dense';
import { fromRows, rowOf } from '../../engine/linalg/matrix';
import { dot } from '../../engine/linalg/vector';
import type { Mandate } from '../../engine/portfolio/mandate';
import { MVO } from '../../engine/rules/rules';
import { Experiment, type Design } from '../../engine/simulation/experiment';
import { paperPopulation, type Population } from '../../engine/simulation/population';
import {
  covarianceDistance,
  simulatedCovariance,
  summariseTally,
  type Tally,
} from '../../engine/simulation/tally';
import { loadGlpk } from '../../engine/solvers/glpk';
import { sampleMoments } from '../../engine/statistics/moments';
import { defaultSettings } from '../../shared/settings/schema';
import { planStudy, radialPointsFor } from '../../shared/settings/studies';
import { problemOf } from '../problem';
import { simulatedRuleOf } from '../rules';
import { lawNamed, requireDataset, type LabInput } from './laws';
import type { StudyCell } from './result';
import { PAPER_TARGET_INDEX } from './theory';

/** One law at one sample length. Its problems and rules all see the same samples. */
export interface Scenario {
  law: string;
  periods: number;
}

type Truth = Pick<Design, 'population' | 'references' | 'mandates' | 'periodsPerYear'>;

/** The target at which the budget problem's c is `index`, on the frontier's efficient side. */
export function targetWithIndex({ mean, factor }: Population, index: number): number {
  const [means, ones] = [mean.slice(), mean.map(() => 1)].map((vector) => solveLower(factor, vector));
  const leastVariance = 1 / dot(ones, ones);
  const leastRiskReturn = dot(means, ones) * leastVariance;
  const squaredSlope = dot(means, means) - leastRiskReturn ** 2 / leastVariance;
  return leastRiskReturn + index * squaredSlope * Math.sqrt(leastVariance / (1 - index ** 2 * squaredSlope));
}

function paperTruth(assets: number, correlation: number): Truth {
  const population = paperPopulation(assets, correlation);
  const mandates: Mandate[] = [
    {
      target: targetWithIndex(population, PAPER_TARGET_INDEX.risky),
      atLeast: false,
      riskFreeAsset: false,
      limits: [],
    },
    { target: 1, atLeast: false, riskFreeAsset: true, limits: [] },
  ];
  return { population, references: [], mandates, periodsPerYear: 1 };
}

/** The sample's own moments stand for the truth, with any references drawn jointly with the assets. */
async function fittedTruth(input: LabInput): Promise<Truth> {
  // A study sets the rules side by side as the paper defines them, with Robust among them.
  const settings = { ...input.settings, risk: defaultSettings().risk };
  const { problem } = await problemOf({ settings, dataset: requireDataset(input) });
  problem.fit(MVO);
  const { returns, references, periodsPerYear } = problem.sample.observations;
  const series = [...references.values()];
  const joint = fromRows(
    Array.from({ length: returns.rows }, (_, i) => [
      ...rowOf(returns, i),
      ...series.map((values) => values[i]),
    ]),
  );
  const { mean, covariance } = sampleMoments(joint);
  return {
    population: { mean, factor: cholesky(covariance, 1e-12).factor },
    references: [...references.keys()],
    mandates: [problem.mandate],
    periodsPerYear,
  };
}

async function experimentFor(
  input: LabInput,
  { law, periods }: Scenario,
): Promise<{ experiment: Experiment; mandates: Mandate[] }> {
  const { settings } = input;
  const plan = planStudy(settings);
  const truth =
    plan.study === 'my-data' ? await fittedTruth(input) : paperTruth(plan.assets, plan.correlation);
  const assets = truth.population.mean.length - truth.references.length;
  if (periods < assets + 2)
    throw new InputError(
      `${periods} periods are too few for ${assets} assets. Simulate at least ${assets + 2}.`,
    );
  const { errors, finiteSample } = settings.portfolio;
  const design: Design = {
    ...truth,
    law: await lawNamed(law, input),
    persistence: plan.persistence,
    periods,
    rules: plan.rules.map(simulatedRuleOf),
    numerics: { levels: plan.levels, trim: plan.trim, radialPoints: radialPointsFor(settings, periods) },
    intervals:
      errors === 'auto' || errors === 'none'
        ? errors
        : {
            method: errors === 'model-free' ? errors : 'elliptical',
            finiteSample,
            allowForBias: finiteSample,
          },
  };
  return { experiment: new Experiment(design, await loadGlpk()), mandates: truth.mandates };
}

export async function simulateBatch(
  input: LabInput & { scenario: Scenario; first: number; end: number },
): Promise<Tally[][]> {
  const { experiment } = await experimentFor(input, input.scenario);
  return experiment.run(input.settings.portfolio.seed, input.first, input.end);
}

export async function summariseStudy(
  input: LabInput & { totals: { scenario: Scenario; tallies: Tally[][] }[] },
): Promise<StudyCell[]> {
  const { rules } = planStudy(input.settings);
  const cells: StudyCell[] = [];
  for (const { scenario, tallies } of input.totals) {
    const { experiment, mandates } = await experimentFor(input, scenario);
    experiment.arms.forEach((arms, m) => {
      const oracle = tallies[m][rules.indexOf('oracle')];
      arms.forEach(({ truth, covariance }, r) => {
        const tally = tallies[m][r];
        const comparable = rules[r] === 'adaptive' && covariance && oracle?.count > 1 && tally.count > 1;
        cells.push({
          ...scenario,
          problem: mandates[m].riskFreeAsset ? 'risk-free' : 'risky',
          rule: rules[r],
          ...summariseTally(tally, truth.length, covariance),
          distanceFromOracle: comparable
            ? covarianceDistance(simulatedCovariance(tally), simulatedCovariance(oracle), tally.count).value
            : null,
        });
      });
    });
  }
  return cells;
}
