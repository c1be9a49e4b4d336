/** Which of a file's matrices is meant. */

import { InputError } from '../../../engine/input-error';
import type { AssetRegister } from '../../../shared/register/register';
import { listed } from '../../../shared/wording';
import { namedChoices } from '../../findings';
import { TableQuestionError } from '../asset-table';
import type { TableOptions } from '../contract';
import { sheetName, smallEnough, wantedSheets, type OpenedTables } from '../read-table';
import { findMatrices } from './find-matrices';
import { kindOf } from './read-matrix';
import type { MatrixBlock } from './sheet';

/** Those of every sheet; of a text, those of the split that shows the largest. */
export function matricesIn({ grids, splits }: OpenedTables, names: AssetRegister): MatrixBlock[] {
  const sheets = smallEnough(grids).flatMap((grid) => findMatrices(grid, names));
  const size = (blocks: MatrixBlock[]): number => Math.max(0, ...blocks.map(({ places }) => places.length));
  return splits
    .map((grid) => findMatrices(grid, names))
    .reduce((best, blocks) => (size(blocks) > size(best) ? blocks : best), sheets);
}

/** Correlations come before covariances if there are volatilities to go with them, since they are rounded less. */
export function chooseMatrix(
  { file, grids }: OpenedTables,
  all: MatrixBlock[],
  hasVolatilities: boolean,
  { table }: TableOptions,
): MatrixBlock {
  const narrowed = (blocks: MatrixBlock[], test: (block: MatrixBlock) => boolean): MatrixBlock[] =>
    blocks.some(test) ? blocks.filter(test) : blocks;
  const wanted = wantedSheets(grids, table, file);
  const named = narrowed(all, ({ grid }) => wanted.includes(grid));
  const shown = narrowed(named, ({ grid }) => !grid.source.hidden);
  const blocks = narrowed(shown, (block) => (kindOf(block) === 'correlations') === hasVolatilities);
  if (blocks.length === 1) return blocks[0];
  const sheets = [...new Set(blocks.map(({ grid }) => sheetName(grid)))];
  if (sheets.length > 1)
    throw new TableQuestionError(
      `${file.name} has a matrix on several sheets. Choose the sheet.`,
      'table',
      namedChoices(sheets),
    );
  const [{ grid }] = blocks;
  const starts = blocks.map(({ rows }) => grid.source.describeRow(rows[0]));
  throw new InputError(
    `${grid.name} has several matrices, from ${listed(starts)}. Copy the one that is meant to a sheet of its own.`,
  );
}
