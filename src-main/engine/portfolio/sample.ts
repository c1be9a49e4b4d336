import { Evidence } from '../filling/evidence';
import { InputError } from '../input-error';
import { solveRows } from '../linalg/dense';
import { scaleRows, selectRows, timesVector, type Matrix } from '../linalg/matrix';
import type { Scatter } from '../linalg/scatter';
import { tabulate } from '../linalg/vector';
import { fitRadialLaw, type RadialFit } from '../radial/fit-radial-law';
import { discreteLaw, type RadialLaw } from '../radial/radial-law';
import { sampleMoments, sampleScatter, type Moments } from '../statistics/moments';
import { radiiOf, type Radii } from '../statistics/radii';
import { memo } from './memo';
import { singularError } from './singular';

export interface Observations {
  assets: string[];
  /** Periods x assets, in excess of the risk-free return. */
  returns: Matrix;
  /** What was taken off them, where that is known. */
  riskFree?: Float64Array;
  /** Series for estimated exposures, one value a period. */
  references: Map<string, Float64Array>;
  /** Only for messages: all figures are per period. */
  periodsPerYear: number;
  /** For each asset, how many of its first periods are filled in. Absent where all are real. */
  filled?: number[];
}

export function selectPeriods(observations: Observations, periods: ArrayLike<number>): Observations {
  const pick = (series: Float64Array): Float64Array => tabulate(periods.length, (i) => series[periods[i]]);
  return {
    ...observations,
    returns: selectRows(observations.returns, periods),
    filled: undefined,
    riskFree: observations.riskFree && pick(observations.riskFree),
    references: new Map([...observations.references].map(([name, series]) => [name, pick(series)])),
  };
}

/** The analyst's own figures, per period. */
export interface GivenRisk {
  kind: 'given';
  /** NaN for an asset that keeps history's. */
  volatilities: Float64Array;
  /** Positive definite. History's when absent. */
  correlations?: Matrix;
}

const LEAST_PERIODS = 4;

/** Everything that depends on the returns alone, computed when first needed and kept for other targets and limits. */
export class Sample {
  readonly moments: Moments;
  readonly periods: number;
  readonly assets: string[];
  readonly once = memo();
  /** The figures that its covariance was made to have. */
  readonly given?: GivenRisk;
  /** Whether all of its covariance is given, and so has no error. */
  readonly isRiskKnown: boolean = false;
  /** Whether its periods only carry that covariance to the solvers. They never happened, so nothing else may be read from them. */
  readonly isStandIn: boolean = false;

  /** A resample names its `source`, which has as many periods and lends it a start. */
  constructor(
    readonly observations: Observations,
    private readonly source?: Sample,
  ) {
    this.assets = observations.assets;
    this.periods = observations.returns.rows;
    if (this.assets.length < 2) {
      throw new InputError(
        `There is only one asset (${this.assets.join('')}), so there are no weights to estimate. Choose at least two.`,
        'one-asset',
      );
    }
    if (this.periods < LEAST_PERIODS) {
      throw new InputError(
        `There are only ${this.periods} periods of returns, and at least ${LEAST_PERIODS} are needed. Widen the dates.`,
        'no-history',
      );
    }
    this.moments = sampleMoments(observations.returns);
  }

  /** The periods as they happened; undefined if there is no history. */
  get past(): Sample | undefined {
    return this;
  }

  /** Periods x assets: how each period moves each asset's variance. */
  get varianceInfluence(): Matrix {
    const { centred } = this.moments;
    return { ...centred, data: centred.data.map((value) => value * value) };
  }

  /** Periods x assets: how each period moves `scatter` times the weights. */
  influenceOn(weights: Float64Array): Matrix {
    return scaleRows(this.moments.centred, timesVector(this.moments.centred, weights));
  }

  /** The sample covariance. */
  get scatter(): Scatter {
    return this.once('scatter', () => sampleScatter(this.moments));
  }

  /** The Cholesky factor of the sample covariance, for what cannot do without it. */
  get factor(): Matrix {
    const factor = this.periods >= this.assets.length + 2 ? this.scatter.factor : undefined;
    if (!factor) throw singularError(this.assets, this.scatter, this.periods);
    return factor;
  }

  /** The centred returns, transformed to have the identity as their covariance. */
  get whitened(): Matrix {
    return this.once('whitened', () => solveRows(this.factor, this.moments.centred));
  }

  get isFullRank(): boolean {
    return this.periods >= this.assets.length + 2 && this.scatter.factor !== undefined;
  }

  get radii(): Radii {
    return this.once('radii', () =>
      radiiOf(this.moments, this.scatter, this.isFullRank ? this.whitened : undefined),
    );
  }

  /** Undefined where every period is real. */
  get evidence(): Evidence | undefined {
    const { filled } = this.observations;
    return filled && this.once('evidence', () => new Evidence(this.moments, filled));
  }

  radialFit(points: number): RadialFit & { law: RadialLaw } {
    return this.once(`radial ${points}`, () => {
      const { squared, dimensions } = this.radii;
      const atoms = fitRadialLaw(squared, dimensions, points, this.source?.radialFit(points));
      return { ...atoms, law: discreteLaw(atoms) };
    });
  }
}
