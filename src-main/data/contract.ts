/** What the rest of the product sees of the importer. Types only, and all of them survive structured cloning. */
import type { Note } from '../shared/notes';
import type { DetailsByAsset, RegisterEntries } from '../shared/register/entries';

export type { Note };

export interface SourceFile {
  /** The file's name without its folder. Pasted text is a file too. */
  name: string;
  bytes: Uint8Array;
}

export type SeriesKind = 'prices' | 'returns' | 'log-returns';
export type Unit = 'percent' | 'decimal';
export type PeriodsPerYear = 365 | 252 | 52 | 12 | 4 | 1;

/** `price` is the one measure to read, of an asset that the file or a column of `names` names. */
export type ColumnRole = 'asset' | 'price' | 'names' | 'ignore';

/** Corrections to the layout. A column is given by its heading, its number from 1 (or `#3`), or its letter. */
export interface LayoutOptions {
  /** "3", "1-4" or "none", counting from 1. */
  headingRows?: string;
  /** `right` if the first column has no heading, so that each belongs one column further right. */
  headingShift?: 'right' | 'none';
  /** A column, or "none". */
  dateColumn?: string;
  columnRoles?: { column: string; role: ColumnRole }[];
  /** The one file that these corrections are for. By default they are for all. */
  layoutFile?: string;
}

/** Overrides of what would be detected. The command line's flag is the key in kebab case. */
export interface ReadOptions extends LayoutOptions {
  kind?: SeriesKind;
  unit?: Unit;
  dateOrder?: 'dmy' | 'mdy';
  decimalMark?: 'point' | 'comma';
  /** A table or sheet, by its name, a unique part of its name or its number. */
  table?: string;
  /** Which measure to take where each asset has several, such as "Close". */
  field?: string;
  periodsPerYear?: PeriodsPerYear;
  encoding?: string;
  /** Keep the most assets that have this many periods in common. */
  minPeriods?: number;
}

/** Overrides for the risk-free series. The flag is `--risk-free-` and the key in kebab case. */
export interface RiskFreeReadOptions extends Pick<
  ReadOptions,
  'unit' | 'dateOrder' | 'decimalMark' | 'table' | 'encoding'
> {
  /** By default `RF`, or the only column. */
  column?: string;
  kind?: 'returns' | 'yield' | 'prices';
}

export interface DataSettings {
  read: ReadOptions;
  /** In this order. All of them when absent, apart from a risk-free column. */
  assets?: string[];
  /** `YYYY-MM` or `YYYY-MM-DD`, inclusive; they refer to returns. */
  from?: string;
  to?: string;
  /** Compound to this frequency. */
  frequency?: 'weekly' | 'monthly';
  riskFree: {
    source: 'none' | 'rate' | 'column' | 'file';
    /** For `rate`: a decimal, divided by the periods in a year. */
    annualRate: number;
    /** For `column` and `file`. */
    read: RiskFreeReadOptions;
  };
}

export interface PanelRequest {
  files: SourceFile[];
  riskFreeFile?: SourceFile;
  settings: DataSettings;
  /** For the names in `settings.assets`, `references` and `notAnAsset`. */
  register?: RegisterEntries;
  /** Series to align with the assets whether or not they are held: the benchmark’s, and those that betas are measured against. */
  references?: string[];
  /** A series that is an asset only if the settings select it. */
  notAnAsset?: string;
  /** Asks for a backtest's panel, in which a price may fall to zero for good. */
  universe?: UniverseKind;
}

/** The periods that all the assets share, or all those in which any has a return. */
export type UniverseKind = 'common' | 'changing';

/** Aligned simple returns, oldest first. Only a changing universe has gaps, which are NaN. */
export interface Panel {
  assets: string[];
  /** The end of each period as `YYYY-MM-DD`, or `YYYY-MM` where the file names months; "1", "2"… if undated. */
  dates: string[];
  dated: boolean;
  periodsPerYear: PeriodsPerYear;
  /** Periods x assets, row by row, in excess of `riskFree`. */
  returns: Float64Array;
  /** The risk-free return of each period; zeros when there is none. */
  riskFree: Float64Array;
  /** Columns of the assets' files are in excess of `riskFree`; those of the risk-free file are as given. */
  references: Record<string, Float64Array>;
}

export interface Choice {
  value: string | number;
  label: string;
}

/** One setting that the user can override. */
export type OptionRef =
  { scope: 'assets'; option: keyof ReadOptions } | { scope: 'riskFree'; option: keyof RiskFreeReadOptions };

/** A guess, with the evidence for it and the alternatives. */
export type Detection = OptionRef & {
  title: string;
  value: string | number;
  reason: string;
  overridden: boolean;
  choices: Choice[];
};

/** Raised, inside an `AmbiguityError`, when only the user can settle an option. */
export type Question = OptionRef & { choices: Choice[] };

/** One column of the files before selection and alignment. */
export interface Coverage {
  asset: string;
  selected: boolean;
  /** Dates of the first and last return; null when there is none. */
  first: string | null;
  last: string | null;
  observations: number;
  /** Periods missing between the first and the last. */
  gaps: number;
}

/** One point of the trade-off between assets and history. `minPeriods` set to `periods` selects it. */
export interface Selection {
  assets: string[];
  leftOut: string[];
  periods: number;
  first: string;
  last: string;
  /** Whether it keeps the most returns in all. */
  isLargest: boolean;
}

/** The top left corner of a table as the file has it, and what was made of it. Rows count from 1. */
export interface Outline {
  file: string;
  /** The file and the sheet. */
  place: string;
  firstRow: number;
  cells: string[][];
  /** Of the table; `cells` may show fewer. */
  columnCount: number;
  headingRows: number[];
  isShifted: boolean;
  /** For each column shown; null where the reading did not get that far. */
  roles: (ColumnRole | 'dates' | null)[];
}

/** How the files were read. */
export interface Reading {
  /** The layout in a sentence. */
  layout: string;
  detections: Detection[];
  coverage: Coverage[];
  /** Every name that `PanelRequest.references` accepts. */
  referenceChoices: string[];
  /** From any list of names among the files. */
  details: DetailsByAsset;
  notes: Note[];
  /** Most assets first. Empty unless the assets' spans differ enough to pose a choice. */
  selections: Selection[];
  outline?: Outline;
}

/** What was known when an import failed, from which the user can put it right. */
export type PartialReading = Pick<Reading, 'detections' | 'coverage' | 'selections' | 'outline'>;

export interface ImportedData {
  panel: Panel;
  reading: Reading;
}

export type ReportProgress = (fraction: number, stage: string) => void;
