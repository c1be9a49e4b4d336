import { InputError } from '../input-error';
import { cholesky, solveLowerTransposed, solveRows, type Cholesky } from '../linalg/dense';
import { diagonalOf, rowOf, selectRows, squaredRowNorms, type Matrix } from '../linalg/matrix';
import { tabulate } from '../linalg/vector';
import { fitRadialLaw, type RadialFit } from '../radial/fit-radial-law';
import { discreteLaw, type RadialLaw } from '../radial/radial-law';
import { TOLERANCES } from '../solvers/tolerances';
import { sampleMoments, shrinkCovariance, type Moments, type ShrunkCovariance } from '../statistics/moments';
import { fitStudent, type StudentFit } from '../statistics/student-fit';
import { listed } from '../../shared/wording';

export interface Observations {
  assets: string[];
  /** Periods x assets, in excess of the risk-free return. */
  returns: Matrix;
  /** Series for estimated exposures, one value a period. */
  benchmarks: Map<string, Float64Array>;
  /** Only for messages: all figures are per period. */
  periodsPerYear: number;
}

export function selectPeriods(observations: Observations, periods: ArrayLike<number>): Observations {
  const pick = (series: Float64Array): Float64Array => tabulate(periods.length, (i) => series[periods[i]]);
  return {
    ...observations,
    returns: selectRows(observations.returns, periods),
    benchmarks: new Map([...observations.benchmarks].map(([name, series]) => [name, pick(series)])),
  };
}

const LEAST_PERIODS = 4;

/** Everything that depends on the returns alone, computed when first needed and kept for other targets and limits. */
export class Sample {
  readonly moments: Moments;
  readonly periods: number;
  readonly assets: string[];
  private choleskyFactor?: Matrix;
  private whitenedReturns?: Matrix;
  private shrunkCovariance?: ShrunkCovariance & { factor: Matrix };
  private studentFit?: StudentFit;
  private readonly radialFits = new Map<number, RadialFit & { law: RadialLaw }>();

  constructor(readonly observations: Observations) {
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

  /** The Cholesky factor of the sample covariance. */
  get factor(): Matrix {
    if (this.choleskyFactor) return this.choleskyFactor;
    this.refuseConstantAssets();
    if (this.periods < this.assets.length + 2) {
      throw new InputError(
        `${this.periods} periods are too few for ${this.assets.length} assets: the sample covariance needs at ` +
          `least ${this.assets.length + 2}. Use the shrinkage rule alone, which still works, or choose fewer ` +
          'assets or a longer history.',
        'too-few-periods',
      );
    }
    const found = cholesky(this.moments.covariance, TOLERANCES.collinearity);
    if (found.dependent.length > 0) throw this.duplicatesError(found);
    return (this.choleskyFactor = found.factor);
  }

  /** The centred returns, transformed to have the identity as their covariance. */
  get whitened(): Matrix {
    return (this.whitenedReturns ??= solveRows(this.factor, this.moments.centred));
  }

  /** Squared Mahalanobis distances from the mean. */
  get squaredRadii(): Float64Array {
    return squaredRowNorms(this.whitened);
  }

  radialFit(points: number): RadialFit & { law: RadialLaw } {
    const known = this.radialFits.get(points);
    if (known) return known;
    const atoms = fitRadialLaw(this.squaredRadii, this.assets.length, points);
    const fit = { ...atoms, law: discreteLaw(atoms) };
    this.radialFits.set(points, fit);
    return fit;
  }

  get shrunk(): ShrunkCovariance & { factor: Matrix } {
    if (this.shrunkCovariance) return this.shrunkCovariance;
    this.refuseConstantAssets();
    const shrunk = shrinkCovariance(this.moments);
    const found = cholesky(shrunk.covariance, TOLERANCES.collinearity);
    if (found.dependent.length > 0) throw this.duplicatesError(found);
    return (this.shrunkCovariance = { ...shrunk, factor: found.factor });
  }

  get student(): StudentFit {
    // Reading the factor first reports constant or duplicate columns by name.
    return (this.studentFit ??= this.factor && fitStudent(this.observations.returns));
  }

  private refuseConstantAssets(): void {
    const { covariance, mean } = this.moments;
    const variances = diagonalOf(covariance);
    const constant = this.assets.filter((_, i) => Math.sqrt(variances[i]) <= 1e-9 * Math.abs(mean[i]));
    if (constant.length === 0) return;
    throw new InputError(
      `The returns of ${listed(constant)} are constant over these dates, so there is no risk to estimate. Leave ` +
        `${constant.length > 1 ? 'them' : 'it'} out; if that is cash, use it as the risk-free series instead.`,
      'constant-asset',
      constant,
    );
  }

  private duplicatesError({ factor, dependent }: Cholesky): InputError {
    const spreads = diagonalOf(this.moments.covariance).map(Math.sqrt);
    for (const asset of dependent) factor.data[asset * factor.cols + asset] = Infinity;
    const findings = dependent.slice(0, 5).map((asset) => {
      const loadings = solveLowerTransposed(factor, rowOf(factor, asset).slice(0, asset));
      const sources = this.assets.filter(
        (_, i) => Math.abs(loadings[i]) * spreads[i] > 1e-4 * spreads[asset],
      );
      return `${this.assets[asset]} ${sources.length > 1 ? 'is a combination of' : 'duplicates'} ${listed(sources)}`;
    });
    const culprits = dependent.map((asset) => this.assets[asset]);
    return new InputError(
      `${findings.join('; ')}. The weights of such assets cannot be told apart. Leave out ${listed(culprits)}.`,
      'duplicate-assets',
      culprits,
    );
  }
}
