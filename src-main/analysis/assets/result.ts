import type { TableChoice, TableOptions, TableQuestion } from '../../data/asset-tables/contract';
import type { Choice, Note, SourceFile } from '../../data/contract';
import type { ReviewTable, StatementReview } from '../../data/statements/contract';
import type { FileRef } from '../../shared/analysis-inputs';
import type { FailureCode } from '../../shared/failure-codes';
import type { Money } from '../../shared/holdings/base-currency';
import type { HoldingsTable } from '../../shared/holdings/replace';
import type { RegisterEntries } from '../../shared/register/entries';
import type { Match } from '../../shared/register/register';
import type { Correlations } from '../../shared/settings/risk';
import type { RememberedReading } from '../../shared/settings/table-options';

export type { HoldingsTable, ReviewTable, StatementReview, TableChoice, TableOptions };

/** The weight held, and the cost of trading in basis points. */
export type HoldingField = 'shares' | 'price' | 'value' | 'held' | 'lot' | 'cost';

/** What a table can say of an asset. Rates and weights are decimals. */
export interface AssetValues extends Record<HoldingField, number> {
  inUse: boolean;
  group: string;
  expected: number;
  volatility: number;
  benchmark: number;
  min: number;
  max: number;
  currency: string;
  hedged: boolean;
  /** A year. */
  hedgeCost: number;
  proxy: string;
}

export type AssetField = keyof AssetValues;

export type QuestionScope = AssetField | 'holdings' | 'risk' | 'table';

export interface AssetColumnsRequest {
  file: SourceFile;
  /** Files to look in for the volatilities or returns that a matrix comes without. */
  beside?: SourceFile[];
  /** Whether a matrix names the assets, since there is no history to do so. */
  withoutHistory?: boolean;
  /** Every asset of the data, and those in use. */
  knownAssets: string[];
  assets: string[];
  register?: RegisterEntries;
  /** The one field to read. Without it, each column whose heading is known is read, and any matrix. `risk` is a matrix and volatilities. */
  field?: AssetField | 'holdings' | 'details' | 'risk';
  /** The field of a table with no known heading. */
  usualField?: AssetField | 'holdings';
  /** What an asset in use that has no expected return leads to; by default, a warning. `allow` is for a part of the grid, which is never read as all that is held. */
  missing?: 'refuse' | 'allow';
  /** The project's corrections, which apply if the table has the same layout. */
  remembered?: RememberedReading;
  /** With a base currency, holdings are brought to it. */
  money?: Money;
  /** By the `scope` of the question. */
  answers: Partial<Record<QuestionScope, TableOptions>>;
}

export interface AssetColumns {
  /** By asset; null for an empty cell. */
  values: { [Field in AssetField]?: Record<string, AssetValues[Field] | null> };
  correlations?: Correlations;
  /** All that is held, if the table lists that. */
  holdings?: HoldingsTable;
  /** Whether the expected returns are compound, if their heading says. */
  compound?: boolean;
  /** The request's, with what the table adds to it. */
  register: RegisterEntries;
  notes: Note[];
}

export type AssetColumnsQuestion =
  | (TableQuestion & { scope: QuestionScope })
  | { message: string; option: 'field'; choices: Choice[] }
  /** Only aliases answer it. */
  | { message: string; option: 'names'; choices: [] };

/** `matches` says what became of each name in the table, other than those of cash. */
export type AssetColumnsReply = (AssetColumns | { question: AssetColumnsQuestion }) & {
  matches: Match[];
  /** For a table of holdings, even beside a question. */
  review?: StatementReview;
};

/** Excess returns per period, of the assets in use. */
export interface ExpectedReturns {
  assets: string[];
  periodsPerYear: number;
  /** Absent if there is no history. */
  history?: number[];
  /** Before the views, and after them. */
  prior: number[];
  means: number[];
}

/** What the Assets screen shows. History is there even when the settings give no forecast. */
export interface AssetFigures extends Omit<ExpectedReturns, 'prior' | 'means'> {
  volatility?: number[];
  forecast: Pick<ExpectedReturns, 'prior' | 'means'> | { problem: string; code?: FailureCode };
  notes: Note[];
}

export interface SortedFiles {
  /** That with the matrix first. Empty if none has one. */
  assumptions: SourceFile[];
  others: FileRef[];
}
