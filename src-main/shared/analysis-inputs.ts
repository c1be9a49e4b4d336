import type { Settings } from './settings/schema';

/** The largest file that is read. It stays below the longest string that V8 can hold. */
export const LARGEST_FILE_BYTES = 500 * 2 ** 20;

/** The name of data that came from the clipboard, and are on no disk. */
export const PASTED_FILE = 'Pasted data.tsv';

/** A file that the host holds. The window never needs its bytes. */
export interface FileRef {
  name: string;
  /** SHA-256, in hexadecimal. */
  checksum: string;
  size: number;
}

export interface Sources {
  files: FileRef[];
  riskFree?: FileRef;
  /** Exchange rates. */
  rates?: FileRef[];
}

/** All that a result depends on. */
export interface AnalysisInputs {
  sources: Sources;
  settings: Settings;
}
