/** Puts what was typed, pasted or loaded into the project, and says what changed. */
import type { AssetColumns, AssetColumnsRequest } from '@main/analysis/contract';
import { replaceHoldings } from '@main/shared/holdings/replace';
import type { Settings } from '@main/shared/settings/schema';
import { counted, listed } from '@main/shared/wording';
import { useProject } from '../../stores/project';
import { useShell } from '../../stores/shell';
import { COLUMNS, HOLDING_COLUMNS } from './columns';
import { applyEdits, type Edits, type Universe } from './rows';
import { useAssetView } from './view';

const SOURCE_CHANGES: Partial<Record<Settings['expectations']['source'], string>> = {
  given: 'Expected returns now come from your own figures.',
  history: 'With no figures of your own, expected returns come from history again.',
};

export function editAssets(
  edits: Edits,
  universe: Universe,
  news: string[] = [],
  prepare?: (draft: Settings) => void,
): void {
  const store = useProject();
  const before = store.settings.expectations.source;
  store.edit((draft) => {
    prepare?.(draft);
    applyEdits(draft, edits, universe);
  });
  const { source } = store.settings.expectations;
  const told = [...news, source !== before && SOURCE_CHANGES[source]].filter(Boolean);
  if (told.length > 0) useShell().tell(told.join(' '));
}

export function applyTable(request: AssetColumnsRequest, table: AssetColumns): void {
  const { values, compound, holdings, register, notes } = table;
  const view = useAssetView();
  const filled = [...COLUMNS, ...HOLDING_COLUMNS.slice(2)].flatMap(({ key, label, editable }) =>
    editable && values[key] ? label.toLowerCase() : [],
  );
  const named = holdings
    ? { ...holdings.weights, ...holdings.shares, ...holdings.values }
    : Object.values(values)[0];
  const what = listed(holdings ? ['holdings', ...filled] : filled, 6);
  const news = [
    `Read ${named ? `${what} for ${counted(Object.keys(named).length, 'asset')}` : 'what the assets are called'}.`,
  ];
  if (useShell().screen !== 'assets' && notes.some(({ severity }) => severity === 'warning'))
    news.push('The Assets screen has a warning about the table.');
  view.showsHoldings =
    holdings !== undefined ||
    HOLDING_COLUMNS.slice(2).some(({ key }) => key in values) ||
    (view.showsHoldings && (request.missing === 'allow' || !named));
  editAssets(values, request, news, (draft) => {
    draft.register = register;
    // The user chose to do without the corrections.
    if (holdings && !request.remembered) draft.holdings.reading = undefined;
    if (holdings) replaceHoldings(draft.holdings, holdings);
    // Weights that total 100% are a whole benchmark.
    if (values.benchmark && request.answers.benchmark?.total !== 'keep') draft.benchmark.weights = {};
    draft.expectations.compound = compound ?? draft.expectations.compound;
  });
}
