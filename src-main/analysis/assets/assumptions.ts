import type { Found } from '../../data/asset-tables/find-table';
import { chooseMatrix, matricesIn } from '../../data/asset-tables/matrices/choose-matrix';
import { kindOf, readMatrix } from '../../data/asset-tables/matrices/read-matrix';
import type { MatrixBlock } from '../../data/asset-tables/matrices/sheet';
import {
  hasColumnFor,
  openTables,
  sheetName,
  smallEnough,
  tablesBeside,
  type OpenedTables,
} from '../../data/asset-tables/read-table';
import { matchName } from '../../data/tables/match-name';
import { InputError } from '../../engine/input-error';
import { AssetRegister, distinct, type Match } from '../../shared/register/register';
import type { SourceFile } from '../contract';
import { questionOf, readTable, type TableRequest } from './columns';
import { FIELDS } from './fields';
import { amongAssets, describeMatrix } from './matrix-assets';
import { withMemory } from './remembered';
import type { AssetColumns, AssetColumnsReply, AssetColumnsRequest } from './result';

/** Reads a matrix of correlations or covariances, and the figures that go with it, wherever in the files they stand. */
type Read = AssetColumns & { matches: Match[] };

const NO_MATRIX =
  'has no matrix of correlations or covariances. It needs the assets’ names down its side, and a full square or a triangle of figures';

export async function readAssetColumns(request: AssetColumnsRequest): Promise<AssetColumnsReply> {
  const mayHoldRisk = request.field ? request.field === 'risk' : request.missing !== 'allow';
  const reply =
    mayHoldRisk && (await readAssumptions(request).catch((error: unknown) => questionOf(error, 'risk', [])));
  return reply || withMemory(readTable)(request);
}

/** A table that stands beside the matrix, in its file or another. */
interface Neighbour {
  file: SourceFile;
  table: Found;
}

const headedFor = (field: 'expected' | 'volatility', all: Neighbour[]): Neighbour[] =>
  all.filter(({ table }) => hasColumnFor(FIELDS[field])(table));

async function neighboursOf(
  opened: OpenedTables,
  names: AssetRegister,
  { beside = [], answers }: AssetColumnsRequest,
): Promise<Neighbour[]> {
  const others = await Promise.all(beside.map((file) => openTables(file, names, answers.table?.encoding)));
  return [opened, ...others].flatMap(({ file, grids, splits }) =>
    tablesBeside([...smallEnough(grids), ...splits], names).map((table) => ({ file, table })),
  );
}

/** From the matrix's own sheet if that is among them, as where a workbook has a sheet for each currency. */
function readNeighbour(
  among: Neighbour[],
  { grid }: MatrixBlock,
  request: TableRequest,
): Promise<AssetColumnsReply> {
  const { answers, field } = request;
  const own = among.find(({ table }) => table.grid === grid);
  const asked = answers.table?.table;
  // The one sheet that a flag can name may be the matrix's, and have nothing else.
  const isOfMatrix =
    field === 'volatility' &&
    asked !== undefined &&
    asked === answers.risk?.table &&
    matchName(
      among.map(({ table }) => sheetName(table.grid)),
      asked,
      true,
    ).length === 0;
  const table = own && grid.source.part !== undefined ? sheetName(grid) : isOfMatrix ? undefined : asked;
  return readTable({
    ...request,
    file: (own ?? among[0]).file,
    isBesideMatrix: true,
    answers: { ...answers, table: { ...answers.table, table } },
  });
}

function joined(first: Read, second: Read): Read {
  return {
    ...first,
    ...second,
    values: { ...first.values, ...second.values },
    notes: [
      ...first.notes,
      ...second.notes.filter(({ text }) => !first.notes.some((note) => note.text === text)),
    ],
    matches: distinct([...first.matches, ...second.matches]),
  };
}

/** Undefined if the file has no matrix, and need not have one. */
async function readAssumptions(request: AssetColumnsRequest): Promise<AssetColumnsReply | undefined> {
  const { file, field, answers, register, withoutHistory } = request;
  const known = new AssetRegister(request.knownAssets, register);
  const opened = await openTables(file, known, (answers.risk ?? answers.table)?.encoding);
  const blocks = matricesIn(opened, known);
  if (blocks.length === 0) {
    if (field !== 'risk') return undefined;
    if (!withoutHistory) return readTable({ ...request, field: 'volatility' });
    throw new InputError(
      `${file.name} ${NO_MATRIX}. Volatilities alone need a history for the correlations.`,
      'missing-risk',
    );
  }
  const namesOf = (own: MatrixBlock[]): AssetRegister =>
    withoutHistory
      ? new AssetRegister([...new Set(own.flatMap(({ places }) => places.map(({ name }) => name)))], register)
      : known;
  const neighbours = await neighboursOf(opened, namesOf(blocks), request);
  const [withReturns, withVolatilities] = [
    headedFor('expected', neighbours),
    headedFor('volatility', neighbours),
  ];
  const block = chooseMatrix(opened, blocks, withVolatilities.length > 0, answers.risk ?? {});
  const matrix = readMatrix(block, answers.risk ?? {});
  const about = withoutHistory ? { ...request, knownAssets: matrix.names, assets: [] } : request;
  let result = amongAssets(matrix, block.grid.name, namesOf([block]), about);
  result.notes.unshift(describeMatrix(block, kindOf(block), matrix));

  if (!field && withReturns.length > 0) {
    const reply = await readNeighbour(withReturns, block, {
      ...about,
      without: matrix.volatilities && 'volatility',
    });
    if ('question' in reply) return reply;
    result = joined(result, reply);
  }
  const isNamed = answers.volatility?.column !== undefined;
  if (result.values.volatility && !(isNamed && matrix.volatilities)) return result;
  const isNeeded = isNamed || withoutHistory;
  const withFigures = neighbours.filter(({ table }) => table.columns.some(({ isNumeric }) => isNumeric));
  const among = withVolatilities.length > 0 || !isNeeded ? withVolatilities : withFigures;
  if (among.length > 0) {
    const reply = await readNeighbour(among, block, {
      ...about,
      field: 'volatility',
      register: result.register,
    });
    return 'question' in reply ? reply : joined(result, reply);
  }
  if (!isNeeded) return result;
  throw new InputError(
    `${file.name} has correlations, but no volatilities to go with them. Add a column of them: beside the matrix, on another sheet, or in the table of expected returns.`,
    'missing-risk',
  );
}
