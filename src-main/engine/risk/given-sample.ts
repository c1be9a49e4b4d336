/** A sample that has the analyst's own covariance, so that every rule, goal, limit and reported risk uses it. */

import { listed } from '../../shared/wording';
import { InputError } from '../input-error';
import { cholesky } from '../linalg/dense';
import { addOuter, columnOf, rowOf, scaleColumns, scaleRows, zeros, type Matrix } from '../linalg/matrix';
import type { Scatter } from '../linalg/scatter';
import { DenseScatter } from '../linalg/scatter';
import { addScaled } from '../linalg/vector';
import type { Mandate } from '../portfolio/mandate';
import { Sample, type GivenRisk, type Observations } from '../portfolio/sample';
import { sigmaPoints, type Population } from '../simulation/population';
import type { Radii } from '../statistics/radii';
import { carriedSeries, MovedSample } from './moved-sample';

/** All that is known of the assets when there is no history. */
export type Listing = Pick<Observations, 'assets' | 'periodsPerYear'> & { series: string[] };

function volatilitiesOf({ volatilities }: GivenRisk, past?: Sample): Float64Array {
  return volatilities.map((own, i) =>
    Number.isNaN(own) ? Math.sqrt(past?.scatter.diagonal[i] ?? NaN) : own,
  );
}

function covarianceOf(correlations: Matrix, volatilities: Float64Array): Scatter {
  return new DenseScatter(scaleRows(scaleColumns(correlations, volatilities), volatilities));
}

/** Each asset's returns stretched about their mean, which keeps the correlations and each period's radius. */
function rescaled(past: Sample, volatilities: Float64Array): Observations {
  const { observations, moments, scatter, assets, periods } = past;
  const constant = assets.filter((_, i) => scatter.diagonal[i] === 0 && volatilities[i] > 0);
  if (constant.length > 0)
    throw new InputError(
      `The returns of ${listed(constant)} are constant over these dates, so history has no correlations to go with the volatility given. Give correlations too, or leave out such assets.`,
      'constant-asset',
      constant,
    );
  const stretches = volatilities.map((own, i) => own && own / Math.sqrt(scatter.diagonal[i]));
  const returns = scaleColumns(moments.centred, stretches);
  addOuter(returns, 1, new Float64Array(periods).fill(1), moments.mean);
  const isCarried = observations.references.size > 0 && past.isFullRank;
  return {
    ...observations,
    returns,
    references: isCarried ? carriedSeries(past, returns) : observations.references,
  };
}

function standIns({ assets, periodsPerYear, series }: Listing, population: Population): Observations {
  const strangers = series.filter((name) => !assets.includes(name));
  if (strangers.length > 0)
    throw new InputError(
      `The given correlations say nothing of ${listed(strangers)}, and no history can tie it to them: that takes more periods than assets, none of which repeats others. Use weights for the benchmark, and a beta only to an asset in use.`,
      'needs-history',
    );
  const returns = sigmaPoints(population);
  const references = new Map(series.map((name) => [name, columnOf(returns, assets.indexOf(name))]));
  return { assets, periodsPerYear, returns, references };
}

function listingOf({ observations: { assets, periodsPerYear, references } }: Sample): Listing {
  return { assets, periodsPerYear, series: [...references.keys()] };
}

export class GivenSample extends Sample {
  override readonly isRiskKnown: boolean;
  override readonly isStandIn: boolean;
  private readonly history?: Sample;
  private readonly exact?: Scatter;

  /** With no history, all the figures must be given. */
  constructor(
    override readonly given: GivenRisk,
    origin: Sample | Listing,
  ) {
    const [past, listing] = origin instanceof Sample ? [origin, listingOf(origin)] : [undefined, origin];
    const { correlations } = given;
    const volatilities = volatilitiesOf(given, past);
    const exact = correlations && covarianceOf(correlations, volatilities);
    const isStandIn = correlations !== undefined && !past?.isFullRank;
    const observe = (): Observations => {
      if (past && !isStandIn)
        return exact ? new MovedSample(past, exact).observations : rescaled(past, volatilities);
      if (!correlations) throw new Error('With no history, the correlations must be given.');
      const factor = scaleRows(cholesky(correlations, 0).factor, volatilities);
      return standIns(listing, { mean: past?.moments.mean ?? volatilities.map(() => 0), factor });
    };
    super(observe());
    this.history = past;
    this.exact = exact;
    this.isStandIn = isStandIn;
    this.isRiskKnown = exact !== undefined && !given.volatilities.includes(NaN);
  }

  override get past(): Sample | undefined {
    return this.history;
  }

  override get scatter(): Scatter {
    return this.exact ?? super.scatter;
  }

  override get radii(): Radii {
    return this.history?.radii ?? super.radii;
  }

  override radialFit(points: number): ReturnType<Sample['radialFit']> {
    return this.history?.radialFit(points) ?? super.radialFit(points);
  }

  override get varianceInfluence(): Matrix {
    return scaleColumns(this.squaresOf(Number.isNaN), this.scatter.diagonal);
  }

  /** History's correlations move with a period's products, less what those do to a variance that is then set aside. */
  override influenceOn(weights: Float64Array): Matrix {
    const { scatter, exact, periods } = this;
    const moves = exact ? zeros(periods, weights.length) : super.influenceOn(weights);
    if (this.isRiskKnown) return moves;
    const [squares, half] = exact
      ? [this.squaresOf(Number.isNaN), 0.5]
      : [this.squaresOf(Number.isFinite), -0.5];
    addScaled(moves.data, half, scaleColumns(squares, scatter.times(weights)).data);
    const weighted = scaleColumns(squares, weights);
    for (let t = 0; t < periods; t++) addScaled(rowOf(moves, t), half, scatter.times(rowOf(weighted, t)));
    return moves;
  }

  /** History's squared returns over their variance, for the assets whose given volatility passes the test; else 0. */
  private squaresOf(test: (volatility: number) => boolean): Matrix {
    const { varianceInfluence, scatter } = this.history && !this.isStandIn ? this.history : {};
    if (!varianceInfluence || !scatter) return zeros(this.periods, this.assets.length);
    const { volatilities } = this.given;
    return scaleColumns(
      varianceInfluence,
      scatter.diagonal.map((variance, i) => (variance > 0 && test(volatilities[i]) ? 1 / variance : 0)),
    );
  }
}

/** The sample under the mandate's own figures, if it has any. The last is kept, since a goal or a limit changes oftener. */
export function sampleUnder(risk: Mandate['risk'], sample: Sample): Sample {
  const given = risk?.kind === 'given' ? risk : undefined;
  if (given === sample.given) return sample;
  const { past } = sample;
  if (!given) return past ?? sample;
  if (!past) return new GivenSample(given, listingOf(sample));
  const kept = past.once('given', (): { last?: Sample } => ({}));
  if (kept.last?.given !== given) kept.last = new GivenSample(given, past);
  return kept.last;
}
