/** Equal keys mean equal results, so nothing stale is ever shown or reported. The schema says what goes into each. */
import type { AnalysisInputs } from '../analysis-inputs';
import { isBounded } from './constraints';
import { affecting, type ResultKind } from './declare';
import { holdingsSchema } from './holdings';
import { keepsLevel, settingsSchema, type Settings } from './schema';

/** JSON with sorted keys and without undefined fields. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}

export function referenceSeriesOf({ constraints, benchmark }: Settings): string[] {
  const betas = constraints.betas.filter(isBounded).map(({ series }) => series);
  return [...new Set(benchmark.series === undefined ? betas : [...betas, benchmark.series])];
}

/** What a goal or a source of means takes from the holdings, which most results otherwise leave aside. */
function borrowedFromHoldings({ portfolio, expectations, holdings }: Settings): unknown[] {
  return [
    keepsLevel(portfolio) && affecting('frontier', holdingsSchema, holdings),
    expectations.source === 'risk' && holdings.riskPrice,
  ];
}

export function keyOf(result: ResultKind, { sources, settings }: AnalysisInputs): string {
  const read =
    result === 'paperStudy' ? [] : [sources, referenceSeriesOf(settings), settings.benchmark.series];
  const borrowed = result === 'data' || result === 'paperStudy' ? [] : borrowedFromHoldings(settings);
  return canonical([read, borrowed, affecting(result, settingsSchema, settings)]);
}

/** For the keys of fits and refits, which are the same whichever rule leads. */
export function withoutLead({ sources, settings }: AnalysisInputs): AnalysisInputs {
  return { sources, settings: { ...settings, portfolio: { ...settings.portfolio, lead: undefined } } };
}

export function studyKey(inputs: AnalysisInputs): string {
  return keyOf(inputs.settings.lab.study === 'my-data' ? 'dataStudy' : 'paperStudy', inputs);
}
