/** Reads a broker's statement, or a plain table of holdings, as docs/statements.md describes it. */
import { InputError } from '../../engine/input-error';
import type { Money } from '../../shared/holdings/base-currency';
import { totalOf } from '../../shared/holdings/book';
import { isCounted } from '../../shared/holdings/roles';
import { information, warning } from '../../shared/notes';
import { describeDoubts } from '../../shared/register/words';
import { WEIGHT_TOTAL_SLACK } from '../../shared/thresholds';
import { listed, quoted } from '../../shared/wording';
import { TableNamesError, type AssetTable } from '../asset-tables/asset-table';
import { provenMark } from '../asset-tables/column-numbers';
import type { TableOptions } from '../asset-tables/contract';
import { enforceLimit } from '../limits';
import { chooseTables } from './choose-tables';
import { lookUp } from './corrections';
import { amountOf, has, type Line } from './line';
import { findLots } from './lots';
import { positionTablesOf, type PositionTable } from './position-table';
import { convert, wholeCurrency } from './rates';
import { readLines } from './read-lines';
import { checksOf, reconcile, settleDoubts } from './reconcile';
import { assignRows } from './row-roles';
import { findSections, type Section, type Sheet } from './sections';
import { findStated } from './stated';
import { findRepeatedTable, findSubtotals } from './subtotals';
import type { Check } from './totals';

/** Filled in step by step, so that what was read can be shown beside a question. */
export interface Statement {
  sheet: Sheet;
  sections: Section[];
  /** All that have names and figures. */
  candidates: PositionTable[];
  /** Those that are read. */
  tables: PositionTable[];
  lines: Line[];
  /** Those that agree. */
  checks: Check[];
  /** The one that all amounts are brought to, where that shows. */
  currency?: string;
  /** The project's currencies and rates, if it has a base. */
  money?: Money;
}

export function openStatement(table: AssetTable, options: TableOptions, money?: Money): Statement {
  const { grid, lines, names } = table;
  const sheet = { ...table, decimalMark: options.decimalMark ?? provenMark(grid, lines.flat()) ?? 'point' };
  const sections = findSections(grid, lines, (text) => names.match(text) !== undefined);
  enforceLimit('sections', sections.length, grid.name);
  const candidates = positionTablesOf(sheet, sections, options);
  return { sheet, sections, candidates, tables: [], lines: [], checks: [], money };
}

function assignRoles(statement: Statement, options: TableOptions): void {
  const { sheet, candidates } = statement;
  const tables = (statement.tables = chooseTables(candidates, options, sheet.grid.name));
  const lines = (statement.lines = tables.flatMap((table) => readLines(table, options)));
  assignRows(lines);
  findLots(lines);
  findSubtotals(lines);
  findRepeatedTable(lines);
  const doubt = tables.find((table) => table.doubt)?.doubt;
  if (doubt) throw doubt;
  if (tables.some(({ isInWeights }) => isInWeights !== tables[0].isInWeights))
    throw new InputError(`${sheet.grid.name} has tables of weights and tables of money. Choose one kind.`);
  const matches = lines.flatMap(({ row, role }) => (role === 'holding' && row ? row.match : []));
  const doubts = describeDoubts(matches);
  if (doubts) throw new TableNamesError(`${sheet.grid.name}: ${doubts}`, matches);
}

function correctRows(lines: Line[], options: TableOptions): void {
  const roleOf = lookUp(options.rowRoles);
  for (const line of lines) {
    const role = roleOf(line);
    if (role) Object.assign(line, { role, doubt: undefined });
  }
}

/** A table that is passed over may be what the user meant. */
function noteUnread({ sheet, candidates, tables, lines }: Statement): void {
  const held = new Set(lines.map(({ asset }) => asset));
  const unread = candidates.filter(
    (table) => !tables.includes(table) && table.rows.some(({ asset }) => asset),
  );
  const missed = new Set(
    unread.flatMap(({ rows }) => rows.flatMap(({ asset }) => (asset && !held.has(asset) ? asset : []))),
  );
  const places = listed(
    unread.map(({ section, rows }) =>
      section.tag ? quoted(section.tag) : `that from row ${rows[0].number}`,
    ),
  );
  const text = `${sheet.grid.name} has other tables, which are not read as holdings: ${places}.`;
  if (missed.size > 0)
    sheet.notes.push(warning('tables-unread', `${text} Only they name ${listed([...missed])}.`));
  else if (unread.length > 0) sheet.notes.push(information('tables-unread', text));
  if (sheet.otherSheets.length > 0)
    sheet.notes.push(
      warning(
        'tables-unread',
        `Only ${sheet.grid.name} is read, though ${listed(sheet.otherSheets.map(quoted))} also names assets.`,
      ),
    );
}

/** Gives each row its role and its worth in one currency, and reconciles. Throws what has to be asked. */
export function readStatement(statement: Statement, options: TableOptions): void {
  assignRoles(statement, options);
  const { sheet, sections, tables, lines } = statement;
  const file = sheet.grid.name;
  noteUnread(statement);
  correctRows(lines, options);
  if (tables[0].isInWeights) {
    const total = (): number => totalOf(lines.filter(isCounted).map(amountOf).filter(has));
    const isWhole = (): boolean =>
      [1, 100].some((whole) => Math.abs(total() / whole - 1) <= WEIGHT_TOTAL_SLACK);
    return settleDoubts(lines, options, file, isWhole, 'add');
  }
  const stated = findStated(
    sheet,
    sections.filter((own) => !tables.some(({ section }) => section === own)),
    lines,
  );
  correctRows(stated.lines, options);
  lines.push(...stated.lines);

  const fits = (): boolean => checksOf(lines).every(({ agrees }) => agrees);
  const rates = convert(
    lines,
    stated,
    options,
    file,
    () => fits() && checksOf(lines).some(({ isWhole }) => isWhole),
    statement.money && { money: statement.money, notes: sheet.notes },
  );
  statement.currency = wholeCurrency(lines, stated, options);
  if (rates.size > 0) {
    const each = [...rates].map(([currency, rate]) => `${currency} at ${Number(rate.toPrecision(6))}`);
    sheet.notes.push(
      information('converted', `${file}: amounts are converted to one currency, ${listed(each, 12)}.`),
    );
  }
  settleDoubts(lines, options, file, fits, 'once');
  statement.checks = reconcile(lines, options, file, sheet.notes);
}
