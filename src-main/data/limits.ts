import { InputError } from '../engine/input-error';
import { LARGEST_FILE_BYTES } from '../shared/analysis-inputs';
import { formatCount } from '../shared/wording';

const MEGABYTE = 2 ** 20;

export const LIMITS = {
  fileBytes: LARGEST_FILE_BYTES,
  /** The contents of one ZIP or GZ file. */
  unpackedBytes: 500 * MEGABYTE,
  /** The contents of one workbook, which takes some seven times as much memory to read. */
  workbookBytes: 250 * MEGABYTE,
  /** Cells in one file, with room for the dates and headers of 20 million values. */
  cells: 25_000_000,
  assets: 5_000,
  periods: 100_000,
  /** A table beside the data: holdings, a benchmark, expected returns or attributes. */
  tableBytes: 20 * MEGABYTE,
  tableRows: 50_000,
  /** Its rows times the widest of them. */
  tableCells: 2_000_000,
  /** The tables within one statement. */
  sections: 1_000,
  views: 1_000,
  /** The project keeps a matrix among its settings. */
  matrixAssets: 1_000,
} as const;

export type SizeLimit = keyof typeof LIMITS;

const megabytes = (bytes: number): string => `${formatCount(bytes / MEGABYTE)} MB`;

const EXCESS: Record<SizeLimit, string> = {
  fileBytes: `is larger than the limit of ${megabytes(LIMITS.fileBytes)}`,
  unpackedBytes: `unpacks to more than the limit of ${megabytes(LIMITS.unpackedBytes)}`,
  workbookBytes: `holds more than the limit of ${megabytes(LIMITS.workbookBytes)} for a workbook; CSV files may be larger`,
  cells: `has more than the limit of ${formatCount(LIMITS.cells)} cells`,
  assets: `has more than the limit of ${formatCount(LIMITS.assets)} assets`,
  periods: `has more than the limit of ${formatCount(LIMITS.periods)} periods`,
  tableBytes: `is larger than the limit of ${megabytes(LIMITS.tableBytes)} for a table of assets`,
  tableRows: `has more than the limit of ${formatCount(LIMITS.tableRows)} rows for a table of assets`,
  tableCells: `has more than the limit of ${formatCount(LIMITS.tableCells)} cells for a table of assets`,
  sections: `has more than the limit of ${formatCount(LIMITS.sections)} tables`,
  matrixAssets: `has more than the limit of ${formatCount(LIMITS.matrixAssets)} assets for a matrix`,
  views: `has more than the limit of ${formatCount(LIMITS.views)} views`,
};

export function enforceLimit(limit: SizeLimit, amount: number, subject: string): void {
  if (amount <= LIMITS[limit]) return;
  throw new InputError(
    `${subject} ${EXCESS[limit]}. Save only ${limit === 'views' ? 'the views' : 'the assets and dates'} that you need.`,
    'limit',
  );
}
