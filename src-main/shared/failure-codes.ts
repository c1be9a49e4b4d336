/** The kinds of bad input that a caller can tell apart without reading the message. */
export type FailureCode = DataFailureCode | ProblemFailureCode | FileFailureCode;

type DataFailureCode =
  'ambiguous' | 'bad-value' | 'empty-window' | 'limit' | 'missing-rate' | 'no-history' | 'unknown-benchmark';

type ProblemFailureCode =
  | 'all-cash'
  | 'conflict'
  | 'constant-asset'
  | 'duplicate-assets'
  | 'equal-means'
  | 'impossible-correlations'
  | 'missing-means'
  | 'missing-risk'
  | 'needs-history'
  | 'no-benchmark'
  | 'no-best-ratio'
  | 'no-holdings'
  | 'no-test-periods'
  | 'one-asset'
  | 'singular-views'
  | 'stalled'
  | 'student-fit'
  | 'target-out-of-range'
  | 'too-few-periods'
  | 'unbounded'
  | 'unknown-asset';

type FileFailureCode =
  | 'changed-on-disk'
  | 'damaged-project'
  | 'newer-project'
  | 'no-desktop-app'
  | 'overwrites-input'
  | 'unreadable'
  | 'unwritable';
