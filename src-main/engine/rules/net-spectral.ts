/** A spectral rule's portfolio at the mandate's goal, with the costs of trading in the objective. See docs/trades.md. */
import { addScaled, dot, maxAbs, scaled } from '../linalg/vector';
import type { Forecast } from '../portfolio/forecast';
import { targetRow, withTarget, type WeighedCosts } from '../portfolio/mandate';
import { findCrossing, type Probe } from '../solvers/find-crossing';
import { TOLERANCES } from '../solvers/tolerances';
import { spectralRisk, type SpectralMeasure } from '../spectral/spectral-measure';
import { usualPriceOfReturn } from './goals';
import { leastSpectralRisk, type SpectralPoint, type SpectralProgram } from './least-spectral-risk';
import {
  averageVariance,
  snapToBounds,
  unsolvedError,
  volatilityAtRisk,
  type LeastVariance,
} from './least-variance';
import {
  netFrontier,
  netMeanVariance,
  netReturn,
  noNetRatioError,
  orHoldings,
  sameReturnWithin,
} from './net-variance';
import { baselineReturn, returnsAtRisk } from './relative';
import type { Problem } from './rule';

/** The least of risk - price x net return, at one price. */
interface Priced {
  price: number;
  point: SpectralPoint;
  risk: number;
  earned: number;
}

const VOLATILITY_TOLERANCE = 1e-8;
/** A blend of two optima may have this much more risk, as a share of it, than the least for its net return. */
const BLEND_GAP = 1e-7;
/** The factors by which the price moves from the mean-variance portfolio's, until the volatility is passed. */
const WIDENINGS = [1.1, 1.5, 4, 30, 1e3];
const MOST_STEPS = 50;
/** Of the mean-variance portfolio's return. */
const FLOOR = { atShare: 0.6, clearFromShare: 0.7 };
/** A rule that counts the mean as a gain can have next to no risk left. This share of its centred risk always counts. */
const LEAST_OWN_RISK = 0.5;

export class NetSpectralFrontier {
  private readonly means: Float64Array;

  /** `start` is the mean-variance portfolio that is blind to costs, from which the rule has taken its `measure`. */
  constructor(
    private readonly problem: Problem,
    private readonly forecast: Forecast,
    private readonly costs: WeighedCosts,
    private readonly rule: { measure: SpectralMeasure; rewardsMean: boolean; start: LeastVariance },
    private readonly onProgress?: (fraction: number) => void,
  ) {
    this.means = forecast.means;
  }

  /** For least risk, or a stated return. `blind` gives the rule's own weights without the costs. */
  leastRisk(blind: () => Float64Array): SpectralPoint {
    const { problem, costs, rule } = this;
    const near = netMeanVariance(problem, problem.sample.scatter, this.forecast);
    return this.solve(near, {
      reward: scaled(this.means, Number(rule.rewardsMean)),
      constraints: near.constraints,
      costPrice: costs.inOwnRisk ?? costs.inVolatility * this.riskPerVolatility([blind(), costs.term.held]),
    });
  }

  /** Dinkelbach's method, as without costs. */
  bestRatio(): SpectralPoint {
    const { problem, means } = this;
    const near = netMeanVariance(problem, problem.sample.scatter, this.forecast);
    const baseline = baselineReturn(problem, means);
    let [risk, earned, { weights }] = [this.riskOf(near.weights), this.earnedBy(near.weights), near];
    for (let step = 0; step < MOST_STEPS; step++) {
      const ceiling = baseline + 4 * (dot(means, weights) - baseline);
      const next = this.at(Math.max(risk, Number.EPSILON) / earned, near, ceiling);
      if (next.risk - next.price * next.earned > -TOLERANCES.certifiedGap * risk) return next.point;
      [risk, earned, weights] = [next.risk, next.earned, next.point.weights];
    }
    throw noNetRatioError();
  }

  /** Undefined if the rule is not as calm at any price of return. */
  atVolatility(wanted: number): SpectralPoint | undefined {
    const { problem, means, costs } = this;
    const { history = problem } = problem;
    const { scatter } = problem.sample;
    const best = netMeanVariance(history, history.sample.scatter, this.forecast);
    const ofVariance =
      -best.multipliers.rows[targetRow(best.constraints)] || usualPriceOfReturn(scatter, means);
    const near = history === problem ? best : netFrontier(problem, scatter, means, costs)(ofVariance);
    const perVolatility = this.riskPerVolatility([near.weights], false);
    const inOwnRisk = (price: number): number =>
      (price * perVolatility) / (near.volatility || Math.sqrt(averageVariance(scatter)));
    const first = inOwnRisk(ofVariance);
    // Any portfolio with so much return is too wild, so the ceiling only keeps each program bounded.
    const highest = dot(means, this.rule.start.weights);
    const ceiling = highest + Math.abs(highest) + maxAbs(means);
    const missOf = (weights: Float64Array): number =>
      volatilityAtRisk(history, history.sample.scatter, weights) / wanted - 1;
    const most = this.earnedBy(best.weights) - sameReturnWithin(problem, means);

    const search = (floor?: number): SpectralPoint | undefined => {
      const at = (price: number): Priced => this.at(price, near, ceiling, floor);
      const atReturnOf = (price: number, weights: Float64Array): Priced =>
        this.at(price, { ...near, weights }, dot(means, weights), dot(means, weights));
      let last: Priced | undefined;
      for (const widening of [1, ...WIDENINGS]) {
        const wasWild = last && missOf(last.point.weights) > 0;
        const next = at(wasWild ? first / widening : first * widening);
        const miss = missOf(next.point.weights);
        if (Math.abs(miss) <= VOLATILITY_TOLERANCE || (miss < 0 && next.earned >= most)) return next.point;
        if (last && miss > 0 !== wasWild)
          return this.between(wasWild ? [next, last] : [last, next], missOf, at, atReturnOf);
        last = next;
      }
      return last && missOf(last.point.weights) < 0 ? last.point : undefined;
    };
    const stay = (prohibitive: WeighedCosts): SpectralPoint => {
      const price = usualPriceOfReturn(scatter, means);
      const held = netFrontier(problem, scatter, means, prohibitive)(price);
      const still = new NetSpectralFrontier(problem, this.forecast, prohibitive, this.rule);
      return still.at(inOwnRisk(price), held, ceiling).point;
    };
    return orHoldings(history, means, costs, wanted, this.clearOfNoRisk([best, near], search), stay);
  }

  /**
   * Where cash or the benchmark may be held, a price that is a little too low gives a portfolio with next to no risk. All
   * its losses then tie, which is the solver's hardest case. So a floor on the return keeps the search away from there,
   * unless the answer itself comes near that floor.
   */
  private clearOfNoRisk(
    guides: LeastVariance[],
    search: (floor?: number) => SpectralPoint | undefined,
  ): SpectralPoint | undefined {
    const { problem, means } = this;
    const baseline = baselineReturn(problem, means);
    const excessOf = ({ weights }: { weights: Float64Array }): number => dot(means, weights) - baseline;
    const excess = Math.min(...guides.map(excessOf));
    if (excess <= 0 || !(problem.mandate.riskFreeAsset || problem.mandate.relative)) return search();
    const found = search(baseline + FLOOR.atShare * excess);
    return found && excessOf(found) > FLOOR.clearFromShare * excess ? found : search();
  }

  /**
   * The optimum jumps from vertex to vertex as the price rises, so the answer lies between two of them. Each bounds the
   * frontier from below by its price, and the search ends when their blend is as good as on one of those bounds.
   */
  private between(
    [low, high]: Priced[],
    missOf: (weights: Float64Array) => number,
    at: (price: number) => Priced,
    atReturnOf: (price: number, weights: Float64Array) => Priced,
  ): SpectralPoint {
    for (let step = 0, isNew = true; ; step++) {
      const blended = (share: number): Probe<Float64Array> => {
        const found = low.point.weights.map((own, i) => own + share * (high.point.weights[i] - own));
        return { at: share, value: missOf(found), found };
      };
      const { at: share, found: weights } = findCrossing(
        blended,
        [blended(0), blended(1)],
        Number.EPSILON ** 0.75,
      );
      const [rise, run] = [high.risk - low.risk, high.earned - low.earned];
      const gaps = [share * (rise - low.price * run), (1 - share) * (high.price * run - rise)];
      const [gap, { point }] = gaps[0] < gaps[1] ? [gaps[0], low] : [gaps[1], high];
      if (gap <= BLEND_GAP * high.risk || step === MOST_STEPS)
        return this.withOwnReturn({ ...point, weights, gap: point.gap + Math.max(0, gap) });
      // After a price that found no new vertex comes the one at which both are equally good.
      const price = isNew ? low.price + share * (high.price - low.price) : rise / run;
      if (!isNew) {
        // If the two are neighbours, all between them is optimal, and a solver could not settle. One return pins it down.
        const pinned = atReturnOf(price, weights);
        const gain = low.risk - pinned.risk - price * (low.earned - pinned.earned);
        // By convexity, no other return between the two gains more than this.
        const most = Math.max(0, gain) / Math.min(share, 1 - share);
        if (most <= BLEND_GAP * high.risk)
          return this.withOwnReturn({ ...pinned.point, weights, gap: pinned.point.gap + most });
      }
      const next = at(price);
      isNew = [low, high].every(({ earned }) => Math.abs(next.earned - earned) > 1e-6 * run);
      if (missOf(next.point.weights) > 0) high = next;
      else low = next;
    }
  }

  private at(price: number, near: LeastVariance, ceiling: number, floor = -Infinity): Priced {
    const { problem, means, costs, rule } = this;
    const constraints = withTarget({ ...problem.limits, costs: costs.term }, means, floor, ceiling);
    const target = targetRow(constraints);
    const found = this.solve(
      near,
      { reward: scaled(means, price), constraints, costPrice: price * costs.inReturn },
      scaled(means, -near.multipliers.rows[target]),
    );
    found.multipliers.rows[target] += Number(rule.rewardsMean) - price;
    const { weights } = found;
    return {
      price,
      point: this.withOwnReturn(found),
      risk: this.riskOf(weights),
      earned: this.earnedBy(weights),
    };
  }

  /** A goal that was searched for stands as the exact target that it came to. */
  private withOwnReturn(point: SpectralPoint): SpectralPoint {
    const target = dot(this.means, point.weights);
    const limits = { ...this.problem.limits, costs: this.costs.term };
    return {
      ...point,
      start: { ...point.start, constraints: withTarget(limits, this.means, target, target) },
    };
  }

  private solve(
    near: LeastVariance,
    program: Pick<SpectralProgram, 'reward' | 'constraints' | 'costPrice'>,
    nearReward: Float64Array = new Float64Array(this.means.length),
  ): SpectralPoint {
    const { measure, start } = this.rule;
    const { constraints } = program;
    const { costs, tracking } = near.multipliers;
    if (costs) addScaled(nearReward, -1, costs.pull);
    const answer = leastSpectralRisk(this.problem, {
      ...program,
      measure,
      near: near.weights,
      nearReward,
      nearTrackingPrice: tracking?.price,
      onProgress: this.onProgress,
    });
    if (answer.status !== 'solved') throw unsolvedError(answer.status);
    const weights = snapToBounds(this.costs.term.snapped(answer.weights), constraints);
    return { ...answer, weights, measure, start: { ...start, constraints } };
  }

  /** At the first of these portfolios that has any risk. */
  private riskPerVolatility(portfolios: Float64Array[], rewardsMean = this.rule.rewardsMean): number {
    const { problem, means } = this;
    for (const weights of portfolios) {
      const [centred, volatility] = [
        this.riskOf(weights),
        volatilityAtRisk(problem, problem.sample.scatter, weights),
      ];
      const own = centred - (rewardsMean ? dot(means, weights) - baselineReturn(problem, means) : 0);
      if (volatility > 0 && centred > 0) return Math.max(own, LEAST_OWN_RISK * centred) / volatility;
    }
    return 1;
  }

  private riskOf(weights: Float64Array): number {
    return spectralRisk(this.rule.measure, returnsAtRisk(this.problem, weights));
  }

  private earnedBy(weights: Float64Array): number {
    return netReturn(this.costs, this.means, weights) - baselineReturn(this.problem, this.means);
  }
}
