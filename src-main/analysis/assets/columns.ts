/** Reads a table into the fields that the settings keep for each asset. */
import {
  TableNamesError,
  TableQuestionError,
  type AssetTable,
  type TableColumn,
} from '../../data/asset-tables/asset-table';
import { columnsHeaded, type ColumnRole } from '../../data/asset-tables/choose-column';
import { describeDetails, readDetails } from '../../data/asset-tables/details';
import { CASH_LINE } from '../../data/asset-tables/find-table';
import { withoutStrays } from '../../data/asset-tables/match-report';
import { hasColumnFor, openTables, tableAmong } from '../../data/asset-tables/read-table';
import { withoutRepeats } from '../../data/asset-tables/repeats';
import { roleOfHeading } from '../../data/statements/headings';
import { openStatement, type Statement } from '../../data/statements/read-statement';
import { information } from '../../shared/notes';
import { mergedDetails, type RegisterEntries } from '../../shared/register/entries';
import { AssetRegister, type Match } from '../../shared/register/register';
import { listed, quoted, simplified } from '../../shared/wording';
import { ALL_FIELDS, FIELDS } from './fields';
import { HOLDING_COLUMNS } from './holding-columns';
import { listsHoldings, readHoldings, refuseIdleCorrections } from './holdings';
import { readField, reportNames } from './read-field';
import type {
  AssetColumnsReply,
  AssetColumnsRequest,
  AssetField,
  QuestionScope,
  TableOptions,
} from './result';

/** A broker's table has returns and weights of its own, so beside holdings only the plainest headings count. */
const OWN_HEADINGS: Partial<Record<AssetField, Pick<ColumnRole, 'heading'>>> = {
  expected: { heading: /expected|forecast/i },
  benchmark: { heading: /benchmark/i },
  // "Vol" may be a volume, and "Risk" a rating.
  volatility: { heading: /volatil|dev/i },
};
const ORIGIN_FIELDS: AssetField[] = ['currency', 'hedged', 'hedgeCost', 'proxy'];
const BESIDE_HOLDINGS: AssetField[] = ['expected', 'benchmark', 'min', 'max', 'group', 'inUse'];

/** A request whose matrix, if it has one, has been read. `without` is a field that the matrix gave. */
export type TableRequest = AssetColumnsRequest & { isBesideMatrix?: boolean; without?: AssetField };

/** The question that an error stands for. Any other error is thrown again. */
export function questionOf(error: unknown, scope: QuestionScope, matches: Match[]): AssetColumnsReply {
  if (error instanceof TableQuestionError) return { question: { ...error.question, scope }, matches };
  if (error instanceof TableNamesError && error.matches.length > 0)
    return { question: { message: error.message, option: 'names', choices: [] }, matches: error.matches };
  throw error;
}

/** `given` are the answers of this occasion, without those that the project remembers. */
export async function readTable(request: TableRequest, given?: TableOptions): Promise<AssetColumnsReply> {
  const { file, knownAssets, answers, register = { aliases: {}, details: {} } } = request;
  let scope: QuestionScope = 'table';
  let matches: Match[] = [];
  try {
    const names = new AssetRegister(knownAssets, register);
    const sought = request.field ?? (request.isBesideMatrix && 'expected');
    const role = sought === 'expected' || sought === 'volatility' ? FIELDS[sought] : undefined;
    let table = tableAmong(
      await openTables(file, names, answers.table?.encoding),
      names,
      answers.table,
      role,
    );
    matches = matchesIn(table);
    const described = readDetails(withoutStrays(table));
    const result = {
      values: {},
      register: { ...register, details: mergedDetails(register.details, described.details) },
      notes: table.notes,
      matches,
    };
    const isDescribed = Object.keys(described.details).length > 0;
    const hasFigures = table.columns.some(({ isNumeric }) => isNumeric);
    const isNameList = request.field ? request.field === 'details' : isDescribed && !hasFigures;
    const options = answers.holdings ?? {};
    const mayBeHoldings = request.field
      ? request.field === 'holdings'
      : !isNameList && request.missing !== 'allow' && !request.isBesideMatrix;
    const statement = mayBeHoldings && openStatement(table, options, request.money);
    if (statement && isHoldings(statement, request)) {
      const outcome = readHoldings(statement, options, request.missing === 'refuse');
      const { review } = outcome;
      if (request.missing === 'refuse') refuseIdleCorrections(statement, given);
      if ('question' in outcome)
        return { question: { ...outcome.question, scope: 'holdings' }, matches: [], review };
      const { holdings, held, used } = outcome;
      const rest = {
        ...withoutStrays(held[0]),
        columns: held[0].columns.filter((own) => !used.includes(own)),
      };
      const beside = (request.field || held.length > 1 ? [] : BESIDE_HOLDINGS)
        .filter((field) => isPlainlyHeaded(rest, field))
        .map((field) => {
          scope = field;
          return readField(rest, field, answers[field] ?? {}, result);
        });
      const unread = rest.columns.filter((column) => column.isNumeric && !beside.includes(column));
      if (unread.length > 0)
        result.notes.push(
          information(
            'columns-read',
            `${table.grid.name}: read the holdings from ${namesOf(used)}. Not read: ${namesOf(unread)}.`,
          ),
        );
      return {
        ...result,
        register: held.reduce(withHoldingsOf, register),
        matches: held.flatMap(matchesIn),
        holdings,
        review,
      };
    }
    const fields = fieldsOf(table, isNameList ? { field: request.field } : request).filter(
      (own) => own !== request.without,
    );
    if (fields.length > 0 || !isNameList) table = withoutRepeats(table, answers.table ?? {});
    if (fields.length === 0 && !isNameList) {
      const choices = [
        { value: 'holdings', label: 'The holdings' },
        ...ALL_FIELDS.filter((own) => !(own in HOLDING_COLUMNS) && !ORIGIN_FIELDS.includes(own)).map(
          (value) => ({
            value,
            label: `The ${FIELDS[value].noun}`,
          }),
        ),
        ...(isDescribed ? [{ value: 'details', label: 'Only the descriptions' }] : []),
      ];
      const message = `No heading in ${table.grid.name} says what it holds. What should be read from it?`;
      return { question: { message, option: 'field', choices }, matches };
    }
    const used = fields.map((field) => {
      scope = field;
      // Rows that name no asset matter only where they hold part of a total.
      return readField(
        field === 'benchmark' ? table : withoutStrays(table),
        field,
        answers[field] ?? {},
        result,
      );
    });
    const unused = table.columns
      .filter((column) => ![...used, ...described.used].includes(column))
      .map(({ name }) => quoted(name));
    if (unused.length > 0) {
      const read = used.map(({ name }, k) => `the ${FIELDS[fields[k]].noun} from ${quoted(name)}`);
      if (isDescribed) read.push(describeDetails(described.details));
      result.notes.push(
        information('columns-read', `${table.grid.name}: read ${listed(read)}. Not read: ${listed(unused)}.`),
      );
    }
    reportNames(table, result, request);
    return result;
  } catch (error) {
    return questionOf(error, scope, matches);
  }
}

/**
 * A broker abbreviates, so its descriptions only fill gaps. Holdings with no history keep their names in the settings,
 * where one that the table shows to be another listing must not later pass for the asset.
 */
function withHoldingsOf({ aliases, details }: RegisterEntries, table: AssetTable): RegisterEntries {
  const apart = table.rows.filter(({ match }) => match.isApart).map(({ match }) => [match.name, '']);
  return {
    aliases: { ...aliases, ...Object.fromEntries(apart) },
    details: mergedDetails(readDetails(table).details, details),
  };
}

const matchesIn = ({ rows }: AssetTable): Match[] =>
  rows
    .map(({ match }) => match)
    .filter(({ name, asset }) => asset ?? (simplified(name) && !CASH_LINE.test(name)));

const namesOf = (columns: TableColumn[]): string =>
  listed([...new Set(columns.map(({ name }) => quoted(name)))], 8);

function isPlainlyHeaded(table: AssetTable, field: AssetField): boolean {
  return columnsHeaded(table, { ...FIELDS[field], ...OWN_HEADINGS[field] }).length > 0;
}

function isHoldings(statement: Statement, { field, usualField }: AssetColumnsRequest): boolean {
  const table = statement.sheet;
  if (field) return true;
  // A lone column of market values, pasted onto the benchmark, is the benchmark's.
  if (usualField === 'benchmark' && table.columns.length === 1) return false;
  if (listsHoldings(statement)) return true;
  // Where holdings are expected, a bare "Weight" is theirs, and so is a column with no known heading.
  return (
    usualField === 'holdings' &&
    (table.columns.some(({ heading }) => roleOfHeading(heading) === 'weight') ||
      !ALL_FIELDS.some((own) => isPlainlyHeaded(table, own)))
  );
}

function fieldsOf(
  table: AssetTable,
  { field, usualField, isBesideMatrix }: Pick<TableRequest, 'field' | 'usualField' | 'isBesideMatrix'>,
): AssetField[] {
  if (field === 'details') return [];
  if (field && field !== 'holdings' && field !== 'risk') return [field];
  const hasVolatilities =
    hasColumnFor(FIELDS.volatility)(table) && (isBesideMatrix || isPlainlyHeaded(table, 'volatility'));
  const headed = ALL_FIELDS.filter((own) =>
    own === 'volatility' ? hasVolatilities : columnsHeaded(table, FIELDS[own]).length > 0,
  );
  // Beside descriptions or figures, a currency may be that of a fund's accounts or of a forecast.
  const isOfPrices =
    headed.every((own) => ORIGIN_FIELDS.includes(own)) && headed.length === table.columns.length;
  if (!isOfPrices && headed.includes('currency')) headed.splice(headed.indexOf('currency'), 1);
  return headed.length === 0 && usualField && usualField !== 'holdings' ? [usualField] : headed;
}
