/** Coverage of the automatic intervals where no formula gives the truth: on real files, and on other given populations. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { observationsOf } from '../../src-main/analysis/problem';
import type { SourceFile } from '../../src-main/data/contract';
import { importData } from '../../src-main/data/import-data';
import { columnOf, fromRows, selectRows, type Matrix } from '../../src-main/engine/linalg/matrix';
import { dot, scaled, sum } from '../../src-main/engine/linalg/vector';
import type { Mandate } from '../../src-main/engine/portfolio/mandate';
import type { Rule } from '../../src-main/engine/rules/rule';
import { sampleMoments, sampleScatter } from '../../src-main/engine/statistics/moments';
import { circularBlocks, Random } from '../../src-main/engine/statistics/random';
import { mean, quantileOfSorted } from '../../src-main/engine/statistics/summary';
import { range } from '../../src-main/shared/lists';
import { settingsSchema, type GivenSettings } from '../../src-main/shared/settings/schema';
import { ROOT } from '../setup/shell';
import { intervalsOf, problemOn, type Variant } from './coverage-designs';

/** The rule's own fit to `truth` is the true portfolio. */
export interface Universe {
  truth: Matrix;
  draw(random: Random): Matrix;
}

export interface HeldCoverage {
  /** Over the weights that the true portfolio holds. */
  average: number;
  worst: number;
  /** The intervals' total width over that of the central 95% of the estimates. */
  width: number;
}

/** A true weight under this is not counted as held. */
const LEAST_HELD = 0.005;
const SHARED = join(ROOT, '../shared');

export interface RealFile {
  file: string;
  riskFree?: string;
  data?: GivenSettings['data'];
}

export const REAL_FILES: Record<string, RealFile> = {
  Industries: {
    file: 'data/30_Industry_Portfolios.csv',
    riskFree: 'data/F-F_Research_Data_Factors.csv',
    data: { from: '2006-01', riskFree: { source: 'file' } },
  },
  Stocks: { file: 'data/us-stocks-daily.csv', data: { from: '2020-01' } },
  'Sector funds': { file: 'data/us-sector-funds-daily.csv' },
};

/** Samples are as long as the file, and drawn from its rows. Undefined if the file is not there. */
export async function realUniverse({
  file,
  riskFree,
  data,
}: RealFile): Promise<(Universe & { assets: string[] }) | undefined> {
  if (!existsSync(join(SHARED, file))) return undefined;
  const read = (name: string): SourceFile => ({
    name: basename(name),
    bytes: readFileSync(join(SHARED, name)),
  });
  const request = {
    files: [read(file)],
    riskFreeFile: riskFree ? read(riskFree) : undefined,
    settings: settingsSchema.parse({ data }).data,
  };
  const { assets, returns: truth } = observationsOf((await importData(request, () => {})).panel);
  return { assets, truth, draw: (random) => selectRows(truth, circularBlocks(truth.rows, 1, random)) };
}

export const LIMITS = ['free', 'long-only', 'capped'] as const;
export const GOALS = ['no target', 'average target', 'given means'] as const;

/** The cap is 2.5 times equal weight. The given means are those that make equal weights optimal, with their average as the target. */
export function mandateFor(
  { truth }: Universe,
  limits: (typeof LIMITS)[number],
  goal: (typeof GOALS)[number],
): Mandate {
  const assets = range(0, truth.cols);
  const equal = new Float64Array(truth.cols).fill(1 / truth.cols);
  const implied = sampleScatter(sampleMoments(truth)).times(equal);
  const means = scaled(implied, 0.1 / Math.sqrt(dot(implied, equal)));
  const upper = limits === 'capped' ? 2.5 / truth.cols : Infinity;
  return {
    target: goal === 'no target' ? 'none' : 'average',
    atLeast: false,
    riskFreeAsset: false,
    limits:
      limits === 'free'
        ? []
        : [{ id: 'weights', label: limits, lower: 0, upper, on: { kind: 'each', assets } }],
    beliefs:
      goal === 'given means' ? { source: { kind: 'given', means, compound: false }, views: [] } : undefined,
  };
}

export function measureHeldCoverage(
  universe: Universe,
  mandate: Mandate,
  rule: Rule,
  replications: number,
  variant: Variant = 'auto',
): HeldCoverage {
  const truth = problemOn(universe.truth, mandate).fit(rule).weights;
  const covered = new Float64Array(truth.length);
  let width = 0;
  const estimates = range(0, replications).map((replication) => {
    const random = new Random(1, replication);
    const problem = problemOn(universe.draw(random), mandate);
    const fit = problem.fit(rule);
    const { lower, upper } = intervalsOf(problem, rule, fit, variant, random);
    truth.forEach(
      (weight, i) =>
        (covered[i] += Number(lower[i] <= weight + 1e-9 && weight <= upper[i] + 1e-9) / replications),
    );
    width += (sum(upper) - sum(lower)) / replications;
    return fit.weights;
  });
  const all = fromRows(estimates);
  const spreads = truth.map((_, i) => {
    const sorted = columnOf(all, i).sort();
    return quantileOfSorted(sorted, 0.975) - quantileOfSorted(sorted, 0.025);
  });
  const held = covered.filter((_, i) => Math.abs(truth[i]) >= LEAST_HELD);
  return { average: mean(held), worst: Math.min(...held), width: width / sum(spreads) };
}
