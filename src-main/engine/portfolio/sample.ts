import { InputError } from '../input-error';
import { solveRows } from '../linalg/dense';
import { selectRows, type Matrix } from '../linalg/matrix';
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
}

export function selectPeriods(observations: Observations, periods: ArrayLike<number>): Observations {
  const pick = (series: Float64Array): Float64Array => tabulate(periods.length, (i) => series[periods[i]]);
  return {
    ...observations,
    returns: selectRows(observations.returns, periods),
    riskFree: observations.riskFree && pick(observations.riskFree),
    references: new Map([...observations.references].map(([name, series]) => [name, pick(series)])),
  };
}

const LEAST_PERIODS = 4;

/** Everything that depends on the returns alone, computed when first needed and kept for other targets and limits. */
export class Sample {
  readonly moments: Moments;
  readonly periods: number;
  readonly assets: string[];
  readonly once = memo();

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

  radialFit(points: number): RadialFit & { law: RadialLaw } {
    return this.once(`radial ${points}`, () => {
      const { squared, dimensions } = this.radii;
      const atoms = fitRadialLaw(squared, dimensions, points, this.source?.radialFit(points));
      return { ...atoms, law: discreteLaw(atoms) };
    });
  }
}
