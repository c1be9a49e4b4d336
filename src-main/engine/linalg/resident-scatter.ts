import { ResidentMatrix } from './resident-matrix';
import { DenseScatter, LowRankScatter, type Scatter } from './scatter';
import { Workspace } from './workspace';

const workspace = new Workspace();
/** Below this many assets, the trip to the kernels costs more than they save. */
const FEW_ASSETS = 24;

class ResidentScatter extends DenseScatter {
  private readonly copy = new ResidentMatrix(workspace, this.size, this.size);

  constructor({ matrix }: Scatter) {
    super(matrix);
    this.copy.data.set(matrix.data);
  }

  override times(vector: Float64Array): Float64Array {
    return this.copy.combineRows(vector);
  }
}

class ResidentLowRank extends LowRankScatter {
  private readonly copy = new ResidentMatrix(workspace, this.loadings.rows, this.loadings.cols);

  constructor({ own, loadings }: LowRankScatter) {
    super(own, loadings);
    this.copy.data.set(loadings.data);
  }

  protected override sharedTimes(vector: Float64Array): Float64Array {
    return this.copy.timesVector(this.copy.combineRows(vector));
  }
}

/** The same scatter, made ready for thousands of products. Only the newest is valid. */
export function resident(scatter: Scatter): Scatter {
  if (scatter instanceof LowRankScatter) return new ResidentLowRank(scatter);
  return scatter instanceof DenseScatter && scatter.size > FEW_ASSETS
    ? new ResidentScatter(scatter)
    : scatter;
}
