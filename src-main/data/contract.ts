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

/** Overrides for the files of exchange rates. The flag is `--fx-` and the key in kebab case. */
export type RateReadOptions = Pick<ReadOptions, 'dateOrder' | 'decimalMark' | 'table' | 'encoding' | 'field'>;

export interface CurrencySettings {
  /** Nothing is converted without one. */
  base?: string;
  /** By asset. These outrank what the files say. */
  assets: Record<string, string>;
  /** That of the assets of which nothing is said; by default the base. */
  others?: string;
  /** The assets whose currency is hedged, and what that costs a year. */
  hedged: Record<string, number>;
  /** Which way round a column is, as `EUR/USD` for dollars per euro; or a whole file, with `*` for each column's currency. */
  quotes: Record<string, string>;
  read: RateReadOptions;
}

export interface DataSettings {
  read: ReadOptions;
  /** In this order. All of them when absent, apart from a risk-free column. */
  assets?: string[];
  /** `YYYY-MM` or `YYYY-MM-DD`, inclusive; they refer to returns. */
  from?: string;
  to?: string;
  /** Compound to this frequency. */
  frequency?: 'daily' | 'weekly' | 'monthly';
  currency: CurrencySettings;
  /** What the time before an asset began is filled in for: nothing, the stress tests and the projection, or everything. */
  history: 'common' | 'stress' | 'longest';
  /** By asset, the series to fill it from, in place of all the older ones. */
  proxies: Record<string, string>;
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
  rateFiles?: SourceFile[];
  settings: DataSettings;
  /** For the names in `settings.assets`, `references` and `notAnAsset`. */
  register?: RegisterEntries;
  /** Series to align with the assets whether or not they are held: the benchmark’s, and those that betas are measured against. */
  references?: string[];
  /** A series that is an asset only if the settings select it. */
  notAnAsset?: string;
  /** Asks for a backtest's panel, in which a price may fall to zero for good. */
  universe?: UniverseKind;
  /** Of the filling. */
  seed?: number;
}

/** The periods that all the assets share, or all those in which any has a return. */
export type UniverseKind = 'common' | 'changing';

/** Aligned simple returns, oldest first. Only a backtest's panel has gaps, which are NaN. */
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
  /** Present once there is a base currency, in which all the returns then are. */
  currencies?: PanelCurrencies;
  /** For each asset, how many of its first periods are filled in. Absent where all are real. */
  filled?: number[];
  /** In a panel that is still to be filled: each asset's proxy, and the returns of those that are not assets. */
  proxies?: { of: Record<string, string>; series: Record<string, Float64Array> };
}

export interface PanelCurrencies {
  base: string;
  /** For each asset, the currency that it is priced in, as its major unit, and whether that is hedged. */
  assets: { currency: string; isHedged: boolean }[];
  /** The return of each currency that is not hedged, in each period. */
  moves: Record<string, Float64Array>;
}

export interface Choice {
  value: string | number;
  label: string;
}

/** One setting that the user can override. */
export type OptionRef =
  | { scope: 'assets'; option: keyof ReadOptions }
  | { scope: 'riskFree'; option: keyof RiskFreeReadOptions }
  | { scope: 'rates'; option: keyof RateReadOptions }
  | { scope: 'rates'; option: 'quote'; column: string };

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

export interface AssetCurrency {
  asset: string;
  /** It may be a minor unit. Absent where nothing tells and there is no base. */
  currency?: string;
  from: 'settings' | 'file' | 'default';
  /** By its name, which is never acted on until the user confirms it. */
  suggested?: string;
}

/** The price of one unit in the base currency. */
export interface LatestRate {
  date: string;
  rate: number;
}

export interface CurrencyReading {
  base?: string;
  /** Of every column, selected or not. */
  assets: AssetCurrency[];
  /** Every currency of the rates, which could be the base. */
  quoted: string[];
  /** For each of those that can be brought to the base. */
  latest: Record<string, LatestRate>;
}

export interface FilledAsset {
  asset: string;
  /** The date of its first real return. */
  realFrom: string;
  filledPeriods: number;
  /** The share of its variance that its regression explains, in periods left out of the fit. */
  explained: number;
  /** Its proxy, or the number of older series. */
  source: string | number;
}

/** The long history. */
export interface FillReading {
  /** Whether it is the panel itself, or serves only the stress tests and the projection. */
  isPanel: boolean;
  first: string;
  periods: number;
  /** Those that have filled periods, the oldest first. */
  assets: FilledAsset[];
}

/** The last value of a series of prices, whatever dates are in use. */
export interface LastPrice {
  price: number;
  date: string;
  /** Whether its heading says that it is a close, and not an adjusted one. */
  isClose: boolean;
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
  lastPrices: Record<string, LastPrice>;
  notes: Note[];
  /** Most assets first. Empty unless the assets' spans differ enough to pose a choice. */
  selections: Selection[];
  outline?: Outline;
  currencies?: CurrencyReading;
  filling?: FillReading;
  /** Those among the assets' files that hold nothing but exchange rates. */
  rateFiles: string[];
}

/** What was known when an import failed, from which the user can put it right. */
export type PartialReading = Pick<
  Reading,
  'detections' | 'coverage' | 'selections' | 'outline' | 'currencies' | 'rateFiles'
>;

export interface ImportedData {
  panel: Panel;
  /** The long history, where that is not the panel. */
  long?: Panel;
  reading: Reading;
}

export type ReportProgress = (fraction: number, stage: string) => void;
