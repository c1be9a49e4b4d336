import { groupBy } from '../../shared/lists';
import { listed, quoted } from '../../shared/wording';
import { isNumber } from '../cells/cell-kind';
import { type Findings, namedChoices } from '../findings';
import type { Column } from '../shapes/column';
import type { ChosenTable } from './choose-tables';
import { matchName } from './match-name';
import { fieldRank } from './vocabulary';

function best(fields: readonly string[]): string | undefined {
  if (fields.length === 1) return fields[0];
  const lowest = Math.min(...fields.map(fieldRank));
  return lowest < Infinity ? fields.find((field) => fieldRank(field) === lowest) : undefined;
}

const fieldsOf = (columns: readonly Column[]): string[] => [
  ...new Set(columns.flatMap(({ field }) => field ?? [])),
];

/** Keeps one measure of each asset: the one wanted, else the adjusted close, else the next best. */
export function chooseField(table: ChosenTable, wanted: string | undefined, findings: Findings): Column[] {
  const { grid } = table;
  const isFilled = (column: Column): boolean => {
    for (let index = 0; index < column.length; index++)
      if (isNumber(grid.kind(column.cellAt(index)))) return true;
    return false;
  };
  const fields = fieldsOf(table.columns);
  if (fields.length === 0) return table.columns;
  const ask = (cause: string): Error =>
    findings.question(
      'field',
      namedChoices(fields),
      `${grid.name} ${cause}. Choose among ${listed(fields.map(quoted), 12)}.`,
    );
  const matches = wanted === undefined ? [] : matchName(fields, wanted, false);
  if (wanted !== undefined && matches.length !== 1) throw ask(`has no measure named ${quoted(wanted)}`);

  // Where assets were downloaded together, one may have an adjusted close that is empty for another.
  const kept = [...groupBy(table.columns, ({ asset }) => asset).values()].flatMap((own) => {
    const filled = own.filter(isFilled);
    const field = matches[0] ?? best(fieldsOf(filled.length > 0 ? filled : own));
    if (field === undefined)
      throw ask('has several measures of each asset, and none is known as a price or a return');
    return own.filter((column) => column.field === field);
  });
  const taken = fieldsOf(kept);
  if (fields.length > 1) {
    findings.settle('field', namedChoices(fields), matches[0], () => ({
      value: taken[0],
      reason: 'An adjusted close or a total return comes first, since it includes dividends; then the close.',
    }));
    findings.inform(
      `Of the measures in the file, ${listed(taken.map(quoted))} ${taken.length > 1 ? 'were' : 'was'} read.`,
    );
  }
  return kept;
}
