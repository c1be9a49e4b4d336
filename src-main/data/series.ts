import type { InputError } from '../engine/input-error';
import type { Spacing } from './calendar';

/** One asset's numbers as the file gives them, oldest first. */
export interface RawSeries {
  name: string;
  /** Ascending and distinct. Series of one table share the array. */
  days: Int32Array;
  /** NaN where the file has no value. Values with a percent sign or format are already decimals. */
  values: Float64Array;
  spacing: Spacing;
  namesMonths: boolean;
  field?: string;
  hasPercent: boolean;
  hasCurrency: boolean;
  file: string;
  /** Why the series cannot be used. It is raised only if the series is. */
  fault?: InputError;
}

/** A series whose values are prices, or simple returns as decimals. */
export interface Series extends RawSeries {
  kind: 'prices' | 'returns';
  /** Why the series is not an asset unless it is asked for by name; completes "… was left out because". */
  unwanted?: string;
}

/** The series of one file, which are classified together. */
export interface FileSeries {
  file: string;
  layout: string;
  /** Titles and names that may say what the values are. */
  context: string;
  series: RawSeries[];
}
