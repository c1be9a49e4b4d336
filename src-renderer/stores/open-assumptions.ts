/** Makes the settings of a new analysis from files of published assumptions. */
import type { AssetColumns, AssetColumnsRequest, DataSummary, SourceFile } from '@main/analysis/contract';
import type { Settings } from '@main/shared/settings/schema';
import { markChosenWhere } from '@main/shared/settings/start';
import { writeTable } from '../screens/assets/apply-table';

/** With no `history`, the matrix names the assets. */
export function assumptionsRequest(
  [file, ...beside]: SourceFile[],
  { register }: Settings,
  history?: DataSummary,
): AssetColumnsRequest {
  return {
    file,
    beside,
    register,
    withoutHistory: !history,
    knownAssets: history?.reading.coverage.map(({ asset }) => asset) ?? [],
    assets: history?.assets ?? [],
    answers: {},
  };
}

export function withAssumptions(
  settings: Settings,
  request: AssetColumnsRequest,
  table: AssetColumns,
): Settings {
  const draft = structuredClone(settings);
  if (request.withoutHistory) {
    // The other optimised rules would only repeat it.
    draft.portfolio.rules = ['mvo', 'equal'];
    draft.expectations.source = 'risk';
  }
  writeTable(draft, request, table);
  markChosenWhere(
    draft,
    (path) =>
      path === 'risk.source' || (path === 'expectations.source' && table.values.expected !== undefined),
  );
  return draft;
}
