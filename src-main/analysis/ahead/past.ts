/** The one place from which the stress tests, the projection, the exposures and the track record take the past. */
import type { FillReading, Panel } from '../../data/contract';
import { timesVector } from '../../engine/linalg/matrix';
import type { GivenBasis } from '../given/result';
import { observationsOf, type Dataset, type DatasetInput } from '../problem';
import type { Holding, Subject } from './subjects';

export interface AheadInput extends DatasetInput {
  subjects: Subject[];
  lead: string;
  /** Present when the subjects' risk is the analyst's own, and their periods were moved to have it. */
  given?: GivenBasis;
  /** The history to replay and resample. It has the assets of `dataset`, and ends with it. Absent if there is none. */
  past?: Dataset;
  /** What is filled in, if that has anything filled. */
  filling?: FillReading;
}

/** In excess of the risk-free return, with the weights restored every period. */
export function returnsIn(panel: Panel, holding: Holding): Float64Array {
  return 'series' in holding
    ? panel.references[holding.series]
    : timesVector(observationsOf(panel).returns, Float64Array.from(holding.weights));
}
