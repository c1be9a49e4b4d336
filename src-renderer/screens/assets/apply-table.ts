/** Puts what was typed, pasted or loaded into the project, and says what changed. */
import type { AssetColumns, AssetColumnsRequest } from '@main/analysis/contract';
import { replaceHoldings } from '@main/shared/holdings/replace';
import type { Settings } from '@main/shared/settings/schema';
import { counted, listed } from '@main/shared/wording';
import { useProject } from '../../stores/project';
import { useShell } from '../../stores/shell';
import { COLUMNS, HOLDING_COLUMNS, ORIGIN_COLUMNS } from './columns';
import { applyEdits, type Edits, type Universe } from './rows';
import { useAssetView } from './view';

const SOURCE_CHANGES: Partial<Record<Settings['expectations']['source'], string>> = {
  given: 'Expected returns now come from your own figures.',
  risk: 'With no figures of your own, expected returns go with risk.',
  history: 'With no figures of your own, expected returns come from history again.',
};

/** Makes a change, and tells of any source that it switched. */
function announcing(news: string[], change: () => void): void {
  const store = useProject();
  const before = store.settings;
  change();
  const { expectations, risk } = store.settings;
  const told = [
    ...news,
    expectations.source !== before.expectations.source && SOURCE_CHANGES[expectations.source],
    risk.source !== before.risk.source &&
      (risk.source === 'given'
        ? 'Risk now goes by your own figures.'
        : 'With no figures of your own, risk comes from history again.'),
  ].filter(Boolean);
  if (told.length > 0) useShell().tell(told.join(' '));
}

export function editAssets(edits: Edits, universe: Universe): void {
  announcing([], () => useProject().edit((draft) => applyEdits(draft, edits, universe)));
}

export function applyTable(request: AssetColumnsRequest, table: AssetColumns): void {
  const { values, holdings, correlations, notes } = table;
  const view = useAssetView();
  const filled = [...COLUMNS, ...HOLDING_COLUMNS.slice(2), ...ORIGIN_COLUMNS.slice(2)].flatMap(
    ({ key, label, editable }) => (editable && values[key] ? label.toLowerCase() : []),
  );
  const named = holdings
    ? { ...holdings.weights, ...holdings.shares, ...holdings.values }
    : (Object.values(values)[0] ?? correlations?.assets);
  const what = listed(
    [...(holdings ? ['holdings'] : []), ...filled, ...(correlations ? ['correlations'] : [])],
    6,
  );
  const news = [
    `Read ${named ? `${what} for ${counted(Object.keys(named).length, 'asset')}` : 'what the assets are called'}.`,
  ];
  if (useShell().screen !== 'assets' && notes.some(({ severity }) => severity === 'warning'))
    news.push('The Assets screen has a warning about the table.');
  view.showsHoldings =
    holdings !== undefined ||
    HOLDING_COLUMNS.slice(2).some(({ key }) => key in values) ||
    (view.showsHoldings && (request.missing === 'allow' || !named));
  if (ORIGIN_COLUMNS.slice(2).some(({ key }) => key in values)) view.columns = 'origins';
  const { edit } = useProject();
  announcing(news, () => edit((draft) => writeTable(draft, request, table)));
}

export function writeTable(draft: Settings, request: AssetColumnsRequest, table: AssetColumns): void {
  const { values, compound, holdings, correlations, register } = table;
  draft.register = register;
  // The user chose to do without the corrections.
  if (holdings && !request.remembered) draft.holdings.reading = undefined;
  if (holdings) replaceHoldings(draft.holdings, holdings);
  // Weights that total 100% are a whole benchmark.
  if (values.benchmark && request.answers.benchmark?.total !== 'keep') draft.benchmark.weights = {};
  draft.expectations.compound = compound ?? draft.expectations.compound;
  if (correlations) Object.assign(draft.risk, { source: 'given', correlations });
  const named = request.withoutHistory ? correlations?.assets : undefined;
  if (named) keepOnly(draft, named);
  applyEdits(
    draft,
    values,
    named ? { ...request, knownAssets: named, assets: draft.data.assets ?? named } : request,
  );
}

/** With no history, a new matrix brings its own assets. */
function keepOnly({ data, expectations, risk }: Settings, assets: string[]): void {
  const known = (values: Record<string, number>): Record<string, number> =>
    Object.fromEntries(Object.entries(values).filter(([asset]) => assets.includes(asset)));
  [expectations.given, risk.volatilities] = [expectations.given, risk.volatilities].map(known);
  if (data.assets?.some((asset) => !assets.includes(asset))) data.assets = undefined;
}
