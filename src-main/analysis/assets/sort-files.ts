/** Tells files of assumptions from files of history, when both may have been opened. */

import { matricesIn } from '../../data/asset-tables/matrices/choose-matrix';
import {
  hasColumnFor,
  openTables,
  smallEnough,
  tablesBeside,
  type OpenedTables,
} from '../../data/asset-tables/read-table';
import { InputError } from '../../engine/input-error';
import { range } from '../../shared/lists';
import { AssetRegister } from '../../shared/register/register';
import type { SourceFile } from '../contract';
import { FIELDS } from './fields';

/** One that cannot be opened as a table is left for the importer to explain. */
async function openedIfTable(file: SourceFile): Promise<OpenedTables | undefined> {
  try {
    return await openTables(file, new AssetRegister([]));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Positions among the files, that with the matrix first. Empty if none has a matrix. */
export async function findAssumptions({ files }: { files: SourceFile[] }): Promise<number[]> {
  const opened = await Promise.all(files.map(openedIfTable));
  const matrices = opened.map((own) => (own ? matricesIn(own, new AssetRegister([])) : []));
  const first = matrices.findIndex((blocks) => blocks.length > 0);
  if (first < 0) return [];
  const names = new AssetRegister(matrices[first][0].places.map(({ name }) => name));
  const hasFigures = (own?: OpenedTables): boolean =>
    tablesBeside(own ? [...smallEnough(own.grids), ...own.splits] : [], names).some(
      (table) => hasColumnFor(FIELDS.expected)(table) || hasColumnFor(FIELDS.volatility)(table),
    );
  return [first, ...range(0, files.length).filter((k) => k !== first && hasFigures(opened[k]))];
}
