/** Reads a table as the whole of what is held, and shows how. */
import {
  TableNamesError,
  TableQuestionError,
  type AssetTable,
  type TableColumn,
} from '../../data/asset-tables/asset-table';
import type { TableQuestion } from '../../data/asset-tables/contract';
import { layoutOf } from '../../data/statements/choose-tables';
import { idleKeys, labelled } from '../../data/statements/corrections';
import { isShareOfAccount } from '../../data/statements/headings';
import { RatesQuestion } from '../../data/statements/rates';
import { readStatement, type Statement } from '../../data/statements/read-statement';
import { RowsQuestion } from '../../data/statements/reconcile';
import { isPlain, reviewTables, summaryOf } from '../../data/statements/review';
import { InputError } from '../../engine/input-error';
import { information } from '../../shared/notes';
import { listed, quoted } from '../../shared/wording';
import { gatherHoldings, rowsOf } from './gather-holdings';
import type { HoldingsTable, StatementReview, TableOptions } from './result';

export type HoldingsOutcome = { review?: StatementReview } & (
  | { question: TableQuestion }
  | {
      holdings: HoldingsTable;
      /** The rows that are holdings, in each table, and the columns that were read. */
      held: AssetTable[];
      used: TableColumn[];
    }
);

/** Whether a heading, or arithmetic, says that the file lists holdings. */
export function listsHoldings({ candidates }: Statement): boolean {
  return candidates.some(
    ({ roles, columns, rows }) =>
      rows.some(({ asset }) => asset) &&
      ((roles.shares ?? roles.value) ||
        columns.some(
          ({ heading }) => isShareOfAccount(heading) || /^(?:holding|position)s?$/i.test(heading),
        )),
  );
}

function reviewOf(
  { sheet, tables, lines, checks }: Statement,
  stop?: InputError,
): StatementReview | undefined {
  if (tables.length === 0) return undefined;
  return {
    place: sheet.grid.name,
    layout: layoutOf(tables[0]),
    ...reviewTables(tables, lines, stop instanceof RowsQuestion ? stop.suspects : []),
    summary: stop ? undefined : summaryOf(lines, checks),
    currencies: stop instanceof RatesQuestion ? stop.currencies : [],
    isPlain: isPlain(tables, lines) && !(stop instanceof RowsQuestion || stop instanceof RatesQuestion),
  };
}

/** A misspelt correction must not pass for one that was applied. */
export function refuseIdleCorrections(
  { sheet, candidates, lines }: Statement,
  given: TableOptions = {},
): void {
  const columns = candidates.flatMap((table) => table.columns.map(labelled));
  const idle = {
    column: idleKeys(given.columnRoles, columns),
    row: lines.length > 0 ? idleKeys(given.rowRoles, lines) : [],
  };
  for (const [noun, keys] of Object.entries(idle)) {
    if (keys.length > 0)
      throw new InputError(
        `${sheet.grid.name} has no ${noun} ${listed(keys.map(quoted))}. Write its name as the file does, or its number, as #3.`,
      );
  }
}

/** Where `isStrict` is false, a fault in the table is a question too, since a correction may cure it. */
export function readHoldings(
  statement: Statement,
  options: TableOptions,
  isStrict: boolean,
): HoldingsOutcome {
  try {
    readStatement(statement, options);
    const holdings = gatherHoldings(statement, options, isStrict);
    const { sheet, tables, lines } = statement;
    const review = reviewOf(statement);
    if (!review?.isPlain || statement.checks.length > 0)
      sheet.notes.push(information('statement-read', `${sheet.grid.name}: ${review?.summary}`));
    const held = lines.filter(({ role }) => role === 'holding');
    return {
      holdings,
      review,
      held: tables.map((table) => ({
        ...rowsOf(table, held),
        columns: table.columns.filter((own) => own !== table.nameColumn),
      })),
      used: tables.flatMap(({ columns, roles }) =>
        columns.filter((own) => own !== roles.name && Object.values(roles).includes(own)),
      ),
    };
  } catch (error) {
    if (error instanceof TableQuestionError)
      return { question: error.question, review: reviewOf(statement, error) };
    if (
      !(error instanceof InputError) ||
      error instanceof TableNamesError ||
      isStrict ||
      statement.tables.length === 0
    )
      throw error;
    return {
      question: { message: error.message, option: 'columnRoles', choices: [] },
      review: reviewOf(statement, error),
    };
  }
}
