/** A spectral rule's portfolio at the mandate's goal. */
import { InputError } from '../input-error';
import { dot, scaled } from '../linalg/vector';
import type { Forecast } from '../portfolio/forecast';
import { isNearEnough, targetRow, withTarget } from '../portfolio/mandate';
import { largestViolation } from '../solvers/constraints';
import { findCrossing, type Probe } from '../solvers/find-crossing';
import { TOLERANCES } from '../solvers/tolerances';
import { spectralRisk, type SpectralMeasure } from '../spectral/spectral-measure';
import { meanVarianceAt, meanVarianceAtGoal, targetIndexOf, tooCalmError } from './goals';
import { leastSpectralRisk, type SpectralPoint } from './least-spectral-risk';
import {
  leastVariance,
  snapToBounds,
  unsolvedError,
  volatilityAtRisk,
  volatilityOf,
  type LeastVariance,
} from './least-variance';
import { NetSpectralFrontier } from './net-spectral';
import { baselineReturn, returnsAtRisk } from './relative';
import type { Problem } from './rule';

const VOLATILITY_TOLERANCE = 1e-8;
/** How far below MVO's return, as a share of its excess over the least-risk one, a calm enough portfolio is looked for. */
const RETREATS = [0.03, 0.15, 0.5, 1];
const MOST_RATIO_STEPS = 50;
/** A best ratio that needs more than this many times MVO's return is leverage without end. */
const MOST_STRETCH = 1e4;

export class SpectralFrontier {
  constructor(
    private readonly problem: Problem,
    private readonly forecast: Forecast,
    private readonly measureAt: (targetIndex: number) => SpectralMeasure,
    private readonly rewardsMean: boolean,
    private readonly onProgress?: (fraction: number) => void,
  ) {}

  atGoal(): SpectralPoint {
    const { problem, forecast, rewardsMean, onProgress } = this;
    const { costs, target } = problem.mandate;
    if (!costs) return this.blindToCosts();
    const measured = typeof target === 'object' ? (problem.history ?? problem) : problem;
    const start = meanVarianceAtGoal(measured, measured.sample.scatter, forecast);
    const measure = this.measureAt(targetIndexOf(start, forecast));
    const net = new NetSpectralFrontier(
      problem,
      forecast,
      costs,
      { measure, rewardsMean, start },
      onProgress,
    );
    if (target === 'max-sharpe') return net.bestRatio();
    if (typeof target === 'object') return net.atVolatility(target.volatility) ?? this.blindToCosts();
    return net.leastRisk(() => this.blindToCosts().weights);
  }

  private blindToCosts(): SpectralPoint {
    const { problem, forecast } = this;
    const { target } = problem.mandate;
    const { implying } = forecast;
    // The implied returns are made so that no portfolio has a better ratio than the benchmark.
    if (
      target === 'max-sharpe' &&
      !problem.mandate.relative &&
      implying &&
      largestViolation(problem.limits, implying) <= TOLERANCES.pinnedFeasibility
    )
      return this.atReturn(dot(forecast.means, implying));
    if (typeof target === 'object') return this.atVolatility(target.volatility);
    const start = meanVarianceAtGoal(problem, problem.sample.scatter, forecast);
    return target === 'max-sharpe' ? this.atReturn(this.returnOfBestRatio(start)) : this.from(start);
  }

  centredRisk(measure: SpectralMeasure, weights: Float64Array): number {
    return spectralRisk(measure, returnsAtRisk(this.problem, weights));
  }

  private atReturn(target: number): SpectralPoint {
    return this.from(meanVarianceAt(this.problem, this.problem.sample.scatter, this.forecast.means, target));
  }

  private from(start: LeastVariance, rewardsMean = this.rewardsMean): SpectralPoint {
    const { problem, forecast, onProgress } = this;
    const { constraints, weights: near, whole } = start;
    const measure = this.measureAt(targetIndexOf(start, forecast));
    const reward = scaled(forecast.means, Number(rewardsMean));
    const answer = leastSpectralRisk(problem, {
      measure,
      reward,
      constraints,
      near,
      nearTrackingPrice: start.multipliers.tracking?.price,
      whole,
      onProgress,
    });
    if (answer.status !== 'solved') throw unsolvedError(answer.status);
    const objectiveOf = (weights: Float64Array): number =>
      this.centredRisk(measure, weights) - dot(reward, weights);
    // A linear program can have many optima. Of those, the benchmark, or the portfolio with no risk, is the one meant.
    const preferred = [...this.scaledBenchmark(start), ...(start.volatility === 0 ? [near] : [])].find(
      (weights) =>
        largestViolation(constraints, weights) <= TOLERANCES.pinnedFeasibility &&
        objectiveOf(weights) <=
          objectiveOf(answer.weights) + TOLERANCES.certifiedGap * volatilityOf(problem.sample.scatter, near),
    );
    return { ...answer, weights: snapToBounds(preferred ?? answer.weights, constraints), measure, start };
  }

  private scaledBenchmark({ constraints }: LeastVariance): Float64Array[] {
    const { implying, means } = this.forecast;
    const target = constraints.rows[targetRow(constraints)]?.lower;
    if (!implying || target === undefined) return [];
    return [this.problem.mandate.riskFreeAsset ? scaled(implying, target / dot(means, implying)) : implying];
  }

  /** Dinkelbach's method: reward the return at the best ratio so far, until no portfolio gains by that. */
  private returnOfBestRatio(tangency: LeastVariance): number {
    const { problem, forecast, onProgress } = this;
    const { means } = forecast;
    const measure = this.measureAt(targetIndexOf(tangency, forecast));
    const near = tangency.weights;
    const baseline = baselineReturn(problem, means);
    const first = dot(means, near) - baseline;
    if (tangency.volatility === 0) return baseline + first;
    const nearReward = scaled(means, tangency.volatility ** 2 / first);
    let [best, risk] = [first, this.centredRisk(measure, near)];
    let constraints = problem.limits;
    // Until the ratio is near its best, more leverage may always gain; a ceiling on the return then bounds the program.
    let ceiling = Infinity;
    for (let step = 0; step < MOST_RATIO_STEPS && best < MOST_STRETCH * first; step++) {
      const reward = scaled(means, risk / best);
      const answer = leastSpectralRisk(problem, {
        measure,
        reward,
        constraints,
        near,
        nearReward,
        nearTrackingPrice: tangency.multipliers.tracking?.price,
        onProgress,
      });
      if (answer.status === 'stalled' || (answer.status !== 'solved' && ceiling < Infinity))
        throw unsolvedError('stalled');
      if (answer.status === 'solved') {
        if (answer.objective + (risk / best) * baseline > -TOLERANCES.certifiedGap * risk)
          return baseline + best;
        [best, risk] = [dot(means, answer.weights) - baseline, this.centredRisk(measure, answer.weights)];
      }
      if (answer.status !== 'solved' || ceiling < Infinity) {
        ceiling = baseline + 4 * Math.max(best, first);
        constraints = withTarget(problem.limits, means, -Infinity, ceiling);
      }
    }
    throw new InputError(
      'There is no best ratio of return to this rule’s risk: it keeps rising with leverage. Limit the weights, as by long-only, or choose a target volatility.',
      'no-best-ratio',
    );
  }

  /** MVO has the least volatility at each return, so the rule's own return lies a little below MVO's. */
  private atVolatility(wanted: number): SpectralPoint {
    const { problem, forecast } = this;
    const { history = problem } = problem;
    const { scatter } = history.sample;
    const start = meanVarianceAtGoal(history, scatter, forecast);
    const probeOf = (found: SpectralPoint): Probe<SpectralPoint> => ({
      at: dot(forecast.means, found.weights),
      value: volatilityAtRisk(history, scatter, found.weights) / wanted - 1,
      found,
    });
    const probe = (target: number): Probe<SpectralPoint> => probeOf(this.atReturn(target));
    let high = history === problem ? probeOf(this.from(start)) : probe(dot(forecast.means, start.weights));
    if (high.value <= VOLATILITY_TOLERANCE) return high.found;
    const calmest = leastVariance(problem, problem.sample.scatter, problem.limits);
    const [top, bottom] = [high.at, dot(forecast.means, calmest.weights)];
    let least = high;
    for (const retreat of [...RETREATS, undefined]) {
      const low = retreat
        ? probe(top - retreat * (top - bottom))
        : probe(dot(forecast.means, this.from(calmest, false).weights));
      if (low.value <= 0)
        return findCrossing(probe, [low, low.at < high.at ? high : probe(top)], VOLATILITY_TOLERANCE).found;
      [high, least] = [low, low.value < least.value ? low : least];
    }
    if (isNearEnough(problem.mandate, wanted, (1 + least.value) * wanted)) return least.found;
    throw tooCalmError(problem, wanted, (1 + least.value) * wanted);
  }
}
