import { TableNamesError } from '../../data/asset-tables/asset-table';
import { chooseMatrix, matricesIn } from '../../data/asset-tables/matrices/choose-matrix';
import {
  kindOf,
  readMatrix,
  type MatrixKind,
  type RiskMatrix,
} from '../../data/asset-tables/matrices/read-matrix';
import type { MatrixBlock } from '../../data/asset-tables/matrices/sheet';
import {
  hasColumnFor,
  openTables,
  sheetName,
  smallEnough,
  tablesBeside,
} from '../../data/asset-tables/read-table';
import { matchName } from '../../data/tables/match-name';
import { InputError } from '../../engine/input-error';
import { information, warning } from '../../shared/notes';
import { AssetRegister, distinct, type Match } from '../../shared/register/register';
import { describeDoubts, matchNotes } from '../../shared/register/words';
import { counted, listed, percentText, quoted } from '../../shared/wording';
import type { Note } from '../contract';
import { FIELDS, questionOf, readTable, type TableRequest } from './columns';
import { withMemory } from './remembered';
import type { AssetColumns, AssetColumnsReply, AssetColumnsRequest } from './result';

/** Reads a matrix of correlations or covariances, and the figures that go with it, wherever in the files they stand. */
const NO_MATRIX =
  'has no matrix of correlations or covariances. It needs the assets’ names down its side, and a full square or a triangle of figures';

export async function readAssetColumns(request: AssetColumnsRequest): Promise<AssetColumnsReply> {
  const mayHoldRisk = request.field ? request.field === 'risk' : request.missing !== 'allow';
  const reply =
    mayHoldRisk && (await readAssumptions(request).catch((error: unknown) => questionOf(error, 'risk', [])));
  return reply || withMemory(readTable)(request);
}

/** The rows and columns of the assets that are known, under their own names. */
function amongAssets(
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

function describe({ grid }: MatrixBlock, kind: MatrixKind, { names, volatilities }: RiskMatrix): Note {
  const range =
    volatilities && [Math.min, Math.max].map((end) => percentText(end(...volatilities))).join(' to ');
  const what = kind === 'covariances' ? kind : 'correlations';
  return information(
    'matrix-read',
    `${grid.name}: read the ${what} of ${counted(names.length, 'asset')}${range ? `, with volatilities from ${range} a year` : ''}.`,
  );
}

/** Undefined if the file has no matrix, and need not have one. */
async function readAssumptions(request: AssetColumnsRequest): Promise<AssetColumnsReply | undefined> {
  const { file, beside = [], field, answers, register, withoutHistory } = request;
  const known = new AssetRegister(request.knownAssets, register);
  const opened = await openTables(file, known, (answers.risk ?? answers.table)?.encoding);
  const blocks = matricesIn(opened, known);
  if (blocks.length === 0) {
    if (field !== 'risk') return undefined;
    if (withoutHistory)
      throw new InputError(
        `${file.name} ${NO_MATRIX}. Volatilities alone need a history for the correlations.`,
        'missing-risk',
      );
    return readTable({ ...request, field: 'volatility' });
  }
  const namesOf = (own: MatrixBlock[]): AssetRegister =>
    withoutHistory
      ? new AssetRegister([...new Set(own.flatMap(({ places }) => places.map(({ name }) => name)))], register)
      : known;
  const others = await Promise.all(beside.map((other) => openTables(other, known, answers.table?.encoding)));
  const tables = [opened, ...others].flatMap((own) =>
    tablesBeside([...smallEnough(own.grids), ...own.splits], namesOf(blocks)).map((table) => ({
      file: own.file,
      table,
    })),
  );
  const headed = (own: 'expected' | 'volatility'): typeof tables =>
    tables.filter(({ table }) => hasColumnFor(FIELDS[own])(table));
  const block = chooseMatrix(opened, blocks, headed('volatility').length > 0, answers.risk ?? {});
  const matrix = readMatrix(block, answers.risk ?? {});
  const names = namesOf([block]);
  const about = withoutHistory ? { ...request, knownAssets: matrix.names, assets: [] } : request;
  let result = amongAssets(matrix, block.grid.name, names, about);
  result.notes.unshift(describe(block, kindOf(block), matrix));

  /** From the matrix's own sheet if that will do, as where a workbook has a sheet for each currency. */
  const readFrom = (among: typeof tables, part: Partial<TableRequest>): Promise<AssetColumnsReply> => {
    const source = among.find(({ table }) => table.grid === block.grid) ?? among[0];
    const isOwn = source.table.grid === block.grid && opened.grids.length > 1;
    const named =
      source.file === file &&
      among.some(
        ({ table }) => matchName([sheetName(table.grid)], answers.table?.table ?? '', true).length > 0,
      );
    const table = isOwn
      ? sheetName(block.grid)
      : named || field !== 'risk'
        ? answers.table?.table
        : undefined;
    return readTable({
      ...about,
      ...part,
      file: source.file,
      register: result.register,
      isBesideMatrix: true,
      answers: { ...answers, table: { ...answers.table, table } },
    });
  };
  const isColumnNamed = answers.volatility?.column !== undefined;
  const steps = [
    () =>
      !field &&
      headed('expected').length > 0 &&
      readFrom(headed('expected'), { without: matrix.volatilities && 'volatility' }),
    () => {
      const isRead = result.values.volatility !== undefined && !(isColumnNamed && matrix.volatilities);
      const isNeeded = isColumnNamed || withoutHistory;
      const among =
        headed('volatility').length > 0 || !isNeeded
          ? headed('volatility')
          : tables.filter(({ table }) => table.columns.some(({ isNumeric }) => isNumeric));
      return !isRead && among.length > 0 && readFrom(among, { field: 'volatility' });
    },
  ];
  for (const step of steps) {
    const reply = await step();
    if (!reply) continue;
    if ('question' in reply) return reply;
    result = {
      ...result,
      ...reply,
      values: { ...result.values, ...reply.values },
      notes: [
        ...result.notes,
        ...reply.notes.filter(({ text }) => !result.notes.some((note) => note.text === text)),
      ],
      matches: distinct([...result.matches, ...reply.matches]),
    };
  }
  if (!result.values.volatility && (withoutHistory || isColumnNamed))
    throw new InputError(
      `${file.name} has correlations, but no volatilities to go with them. Add a column of them: beside the matrix, on another sheet, or in the table of expected returns.`,
      'missing-risk',
    );
  return result;
}
