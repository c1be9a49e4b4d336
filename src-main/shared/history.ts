import type { AnalysisInputs } from './analysis-inputs';

/** An analysis has a history, or stands on given figures alone. */
export const hasHistory = ({ sources }: AnalysisInputs): boolean => sources.files.length > 0;

/** The assets of an analysis that has no history. */
export function assumedAssets(inputs: AnalysisInputs): string[] | undefined {
  return hasHistory(inputs) ? undefined : inputs.settings.risk.correlations?.assets;
}

export const hasAssets = (inputs: AnalysisInputs): boolean =>
  hasHistory(inputs) || assumedAssets(inputs) !== undefined;
