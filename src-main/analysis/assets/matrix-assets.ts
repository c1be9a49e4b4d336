/** Puts a matrix into the settings' terms. */

import { TableNamesError } from '../../data/asset-tables/asset-table';
import type { MatrixKind, RiskMatrix } from '../../data/asset-tables/matrices/read-matrix';
import type { MatrixBlock } from '../../data/asset-tables/matrices/sheet';
import { InputError } from '../../engine/input-error';
import { information, warning } from '../../shared/notes';
import type { AssetRegister, Match } from '../../shared/register/register';
import { describeDoubts, matchNotes } from '../../shared/register/words';
import { counted, listed, percentText, quoted } from '../../shared/wording';
import type { Note } from '../contract';
import type { AssetColumns, AssetColumnsRequest } from './result';

/** The rows and columns of the assets that are known, under their own names. */
export function amongAssets(
  matrix: RiskMatrix,
  place: string,
  names: AssetRegister,
  request: AssetColumnsRequest,
): AssetColumns & { matches: Match[] } {
  const matches = names.resolveAll(matrix.names);
  const doubts = describeDoubts(matches);
  if (doubts) throw new TableNamesError(`${place}: ${doubts}`, matches);
  const kept = matches.flatMap(({ asset }, position) => (asset === undefined ? [] : { asset, position }));
  const assets = kept.map(({ asset }) => asset);
  const twice = assets.filter((asset, k) => assets.indexOf(asset) < k);
  if (twice.length > 0)
    throw new InputError(
      `${place} has more than one row of its matrix for ${listed(twice)}. Keep one for each.`,
    );
  const lacking = request.assets.filter((asset) => !assets.includes(asset));
  const strays = matches.flatMap(({ name, asset }) => (asset === undefined ? quoted(name) : []));
  const unknown = strays.length > 0 ? `Its matrix has ${listed(strays)}, which the data do not have.` : '';
  const gap = `${place} has no correlations for ${listed(lacking)}. ${unknown}`.trim();
  if (assets.length < 2)
    throw new TableNamesError(`${gap} Write the names as the data do, or give aliases.`, matches);
  if (lacking.length > 0 && request.missing === 'refuse')
    throw new InputError(
      `${gap} Give them for each asset in use, or leave out those that have none.`,
      'missing-risk',
      lacking,
    );
  const notes = [...matrix.notes, ...matchNotes(place, matches)];
  if (lacking.length > 0) notes.push(warning('risk-missing', gap));
  else if (unknown)
    notes.push(information('unmatched-names', `${place}: ${unknown} Such rows are not used.`));
  const { volatilities, correlations } = matrix;
  return {
    values: volatilities
      ? { volatility: Object.fromEntries(kept.map(({ asset, position }) => [asset, volatilities[position]])) }
      : {},
    correlations: {
      assets,
      matrix: kept.map(({ position: i }, k) =>
        kept.slice(0, k + 1).map(({ position: j }) => correlations[i][j]),
      ),
    },
    register: request.register ?? { aliases: {}, details: {} },
    notes,
    matches,
  };
}

export function describeMatrix(
  { grid }: MatrixBlock,
  kind: MatrixKind,
  { names, volatilities }: RiskMatrix,
): Note {
  const range =
    volatilities && [Math.min, Math.max].map((end) => percentText(end(...volatilities))).join(' to ');
  const what = kind === 'covariances' ? kind : 'correlations';
  return information(
    'matrix-read',
    `${grid.name}: read the ${what} of ${counted(names.length, 'asset')}${range ? `, with volatilities from ${range} a year` : ''}.`,
  );
}
