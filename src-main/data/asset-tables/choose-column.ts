import { InputError } from '../../engine/input-error';
import { quoted } from '../../shared/wording';
import { matchName } from '../tables/match-name';
import { TableQuestionError, type AssetTable, type TableColumn } from './asset-table';

/** How a column is known. */
export interface ColumnRole {
  /** Plural, such as "expected returns". */
  noun: string;
  /** The headings that it goes by. */
  heading: Pick<RegExp, 'test'>;
  /** Headings that fit, but name something else. */
  unless?: RegExp;
  isNumeric: boolean;
  /** Of several that fit, the one that needs no question. */
  preferred?(columns: TableColumn[]): TableColumn | undefined;
}

export function columnsHeaded({ columns }: Pick<AssetTable, 'columns'>, role: ColumnRole): TableColumn[] {
  return columns.filter(({ heading }) => role.heading.test(heading) && !role.unless?.test(heading));
}

/** The column that the user names, or the only one that its heading or its contents allow. */
export function chooseColumn(table: AssetTable, role: ColumnRole, wanted?: string): TableColumn {
  const { grid, columns } = table;
  const headed = columnsHeaded(table, role);
  const fitting = columns.filter(({ isNumeric }) => isNumeric === role.isNumeric);
  const ask = (problem: string, among: TableColumn[]): InputError =>
    new TableQuestionError(
      `${grid.name} ${problem}. Choose the column of ${role.noun}.`,
      'column',
      among.map(({ name, index }) => ({
        value: columns.filter((other) => other.name === name).length > 1 ? String(index + 1) : name,
        label: name,
      })),
    );
  if (wanted !== undefined) {
    const isNumber = columns.some(({ index }) => String(index + 1) === wanted);
    const all = columns.map(({ name }) => name);
    const names = matchName(all, wanted, !isNumber);
    const named = columns.filter(({ name, index }) =>
      names.length > 0 ? names.includes(name) : String(index + 1) === wanted,
    );
    if (named.length === 1) return named[0];
    throw ask(`has no one column named ${quoted(wanted)}`, fitting.length > 0 ? fitting : columns);
  }
  const candidates = [headed.filter((column) => fitting.includes(column)), headed, fitting].find(
    (list) => list.length > 0,
  );
  if (!candidates) {
    const kind = role.isNumeric ? 'numbers' : 'text';
    throw new InputError(`${grid.name} has no column of ${kind} beside the assets. Add one of ${role.noun}.`);
  }
  const chosen = candidates.length > 1 ? role.preferred?.(candidates) : candidates[0];
  if (!chosen) throw ask('has several columns that could be meant', candidates);
  return chosen;
}
