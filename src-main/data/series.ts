import type { InputError } from '../engine/input-error';
import type { Day, Spacing } from './calendar';
import type { Unit } from './contract';

/** A cell or a row that cannot be read. It is raised only if one of its days is used. */
export interface Fault {
  from: Day;
  to: Day;
  /** Deferred, since finding a cell's line is slow. */
  explain(): string;
}

/** Values that were not taken as written, which the user is told of. */
export interface Oddity {
  sort: 'code' | 'repeat' | 'midpoint' | 'leading-zero';
  days: Day[];
  code?: string;
}

/** One asset's numbers as the file gives them, oldest first. */
export interface RawSeries {
  name: string;
  /** Ascending and distinct. Series of one table share the array. */
  days: Int32Array;
  /** NaN where the file has no value; a stand-in, never used, at a fault. Values with a percent sign or format are already decimals. */
  values: Float64Array;
  spacing: Spacing;
  namesMonths: boolean;
  field?: string;
  hasPercent: boolean;
  hasCurrency: boolean;
  currency?: string;
  /** The file, and the sheet where there is one. */
  file: string;
  /** The name of the file that the user gave, and of any others that its history was joined from. */
  source: string;
  joinedSources?: string[];
  faults: Fault[];
  oddities: Oddity[];
  /** Why the series cannot be used at all. It is raised only if the series is. */
  fault?: InputError;
  /** Whether it stands for a file or sheet that could not be read. */
  isUnread?: boolean;
  isHidden?: boolean;
  /** Why the series is not an asset unless it is asked for by name; completes "… was left out because". */
  unwanted?: string;
}

/** A series whose values are prices, or simple returns as decimals. */
export interface Series extends RawSeries {
  kind: 'prices' | 'returns';
  /** Of returns without a percent sign, and their usual size as written if they are often negative. */
  unit?: Unit;
  bareSize?: number;
  isYield?: boolean;
}

/** The series of one file, which are classified together. */
export interface FileSeries {
  file: string;
  layout: string;
  /** Titles and names that may say what the values are. */
  context: string;
  series: RawSeries[];
}

export function unreadSeries(name: string, file: string, fault: InputError): RawSeries {
  return {
    name,
    days: new Int32Array(),
    values: new Float64Array(),
    spacing: 'irregular',
    namesMonths: false,
    hasPercent: false,
    hasCurrency: false,
    file,
    source: file,
    faults: [],
    oddities: [],
    fault,
    isUnread: true,
  };
}

export function withoutMissing<Some extends RawSeries>(series: Some): Some {
  const days = series.days.filter((_, index) => !Number.isNaN(series.values[index]));
  return { ...series, days, values: series.values.filter((value) => !Number.isNaN(value)) };
}
