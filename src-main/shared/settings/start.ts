/** A new analysis: what it starts from, and which of its settings the app may still choose. */
import type { AnalysisInputs } from '../analysis-inputs';
import { hasAssets } from '../history';
import { hasHoldings } from '../holdings/book';
import { canonical, keyOf } from './keys';
import { setAt, valueAt, type SettingPath } from './paths';
import { REPORT_SECTIONS } from './report';
import { settingsSchema, SUGGESTIBLE, type Settings } from './schema';

export type Suggestible = (typeof SUGGESTIBLE)[number];

/** The settings that make up each choice. */
export const CHOICE_PATHS: Record<Suggestible, SettingPath[]> = {
  goal: ['portfolio.target', 'portfolio.relative', 'portfolio.review'],
  level: ['portfolio.targetVolatility'],
  means: ['expectations.source'],
  cap: ['constraints.maxWeight'],
  turnover: ['constraints.maxTurnover'],
  purchase: ['constraints.maxPurchase'],
  longOnly: ['constraints.longOnly'],
  cash: ['portfolio.riskFreeAsset'],
  gross: ['constraints.gross'],
  frequency: ['data.frequency'],
  history: ['data.history'],
  costs: ['holdings.weighCosts'],
};

/** What a new analysis in the window starts from. Flags, scripts and stored projects keep the schema's defaults. */
export function startingSettings(): Settings {
  return settingsSchema.parse({
    portfolio: { target: 'none', errors: 'auto' },
    risk: { source: 'robust' },
    constraints: { longOnly: true },
    holdings: { costBps: 10 },
    backtest: { costBps: 10 },
    report: { length: 'brief', sections: REPORT_SECTIONS },
    start: { suggested: [...SUGGESTIBLE] },
  });
}

/** The average of history's means as an exact target, with short sales. The analyst's own figures and limits are kept. */
export function usePaperDesign(draft: Settings): void {
  markChosen(draft, 'frequency', 'history');
  clearSuggested(draft);
  draft.start.suggested = [];
  Object.assign(draft.portfolio, { target: 'average', review: false, atLeast: false, riskFreeAsset: false });
  draft.constraints.longOnly = false;
  draft.expectations.source = 'history';
  draft.risk.source = 'history';
}

/** From now on these are the user's. */
export function markChosen({ start }: Settings, ...choices: Suggestible[]): void {
  start.suggested = start.suggested.filter((choice) => !choices.includes(choice));
}

export function markChosenWhere(draft: Settings, isChosen: (path: SettingPath) => boolean): void {
  markChosen(draft, ...SUGGESTIBLE.filter((choice) => CHOICE_PATHS[choice].some(isChosen)));
}

/** Whatever an edit changes, the user has chosen. */
export function markChanged(before: Settings, draft: Settings): void {
  markChosenWhere(draft, (path) => valueAt(before, path) !== valueAt(draft, path));
}

/** Takes back the goal and the limits that were only suggested. A source of means stays, since a target may rest on it. */
export function clearSuggested(draft: Settings): void {
  const plain = startingSettings();
  const paths = draft.start.suggested.flatMap((choice) => (choice === 'means' ? [] : CHOICE_PATHS[choice]));
  for (const path of paths) setAt(draft, path, valueAt(plain, path));
}

/** Changes whenever the suggestions might. Undefined when there is nothing left to suggest. */
export function suggestionKey({ sources, settings }: AnalysisInputs): string | undefined {
  const { suggested } = settings.start;
  if (suggested.length === 0 || !hasAssets({ sources, settings })) return undefined;
  const own = structuredClone(settings);
  clearSuggested(own);
  const { portfolio, expectations, holdings } = own;
  if (suggested.includes('means')) expectations.source = 'history';
  const inputs = { sources, settings: own };
  // Only a move from the holdings has to be tried against the limits.
  const tried = hasHoldings(holdings) && keyOf('frontier', inputs);
  return canonical([
    suggested,
    keyOf('data', inputs),
    portfolio.target,
    portfolio.relative,
    portfolio.review,
    expectations.source,
    expectations.views.length > 0,
    settings.risk.source === 'given' && settings.risk,
    tried,
  ]);
}
