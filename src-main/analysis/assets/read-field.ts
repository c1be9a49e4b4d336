/** Reads one field's column, and says what is doubtful or missing in it. */
import { TableQuestionError, type AssetTable, type TableColumn } from '../../data/asset-tables/asset-table';
import { chooseColumn, columnsHeaded } from '../../data/asset-tables/choose-column';
import { describeStrays, straysOf } from '../../data/asset-tables/match-report';
import { InputError } from '../../engine/input-error';
import { information, warning } from '../../shared/notes';
import { listed, percentText, quoted } from '../../shared/wording';
import { ALL_FIELDS, COMPOUND, FIELDS } from './fields';
import type { AssetColumns, AssetColumnsRequest, AssetField, TableOptions } from './result';

const LARGEST_RETURN = 10;

export function readField(
  table: AssetTable,
  field: AssetField,
  options: TableOptions,
  result: AssetColumns,
): TableColumn {
  const { grid, rows } = table;
  const role = FIELDS[field];
  const headed = columnsHeaded(table, role);
  // A heading outranks the contents: groups may be numbered.
  const column =
    headed.length === 1 && !role.isNumeric ? headed[0] : chooseColumn(table, role, options.column);
  const namesAnother = ALL_FIELDS.some(
    (other) => other !== 'value' && columnsHeaded(table, FIELDS[other]).includes(column),
  );
  const isDoubtful = !headed.includes(column) && (namesAnother || role.unless?.test(column.heading));
  if (options.column === undefined && isDoubtful) {
    throw new TableQuestionError(
      `${grid.name} has ${quoted(column.name)}, which does not sound like ${role.noun}. Check the file, or confirm the column.`,
      'column',
      [{ value: column.name, label: column.name }],
    );
  }
  const values = role.read(table, column, options);
  const entries = rows.flatMap(({ asset }, position) =>
    asset === undefined ? [] : [[asset, values[position]]],
  );
  result.values[field] = Object.fromEntries(entries);
  if (field === 'expected') checkReturns(table, column, result);
  return column;
}

function checkReturns({ grid }: AssetTable, { heading }: TableColumn, result: AssetColumns): void {
  for (const [asset, value] of Object.entries(result.values.expected ?? {})) {
    if (Math.abs(value ?? 0) <= LARGEST_RETURN) continue;
    throw new InputError(
      `${grid.name} expects ${asset} to return ${percentText(value ?? 0)} a year. Check the column and its unit.`,
      'bad-value',
    );
  }
  if (/daily|weekly|monthly|quarterly/i.test(heading))
    result.notes.push(
      warning(
        'taken-as-annual',
        `The figures under ${quoted(heading)} are taken as annual. Annualise them if they are not.`,
      ),
    );
  if (/excess|premi/i.test(heading))
    result.notes.push(
      information(
        'cash-return',
        `Any cash return is taken off ${quoted(heading)}. Leave it at 0% if they are net of cash.`,
      ),
    );
  if (/arithmetic/i.test(heading)) result.compound = false;
  else if (COMPOUND.test(heading)) {
    result.compound = true;
    result.notes.push(
      information('taken-as-compound', `The figures under ${quoted(heading)} are taken as compound returns.`),
    );
  }
}

export function reportNames(
  table: AssetTable,
  { values, notes }: AssetColumns,
  request: AssetColumnsRequest,
): void {
  const strays = straysOf(table);
  const unknown = strays.length > 0 ? describeStrays(table, strays) : '';
  const lacking = (field: 'expected' | 'benchmark'): string[] => {
    const own = new Map(Object.entries(values[field] ?? {}));
    const isChecked = values[field] && request.missing !== 'allow';
    return isChecked ? request.assets.filter((asset) => (own.get(asset) ?? null) === null) : [];
  };
  const [missing, unweighted] = [lacking('expected'), lacking('benchmark')];
  const gap = `${table.grid.name} has no expected return for ${listed(missing)}.`;
  if (missing.length > 0 && request.missing === 'refuse') {
    throw new InputError(
      `${gap} ${unknown && `${unknown} `}Give one for each asset in use, or leave out those that have none.`,
      'missing-means',
      missing,
    );
  }
  if (missing.length > 0) notes.push(warning('means-missing', gap));
  if (unknown) notes.push(warning('unmatched-names', `${unknown} Such rows are not used.`));
  const cash = values.expected && strays.find(({ label }) => /^cash\b/i.test(label));
  if (cash)
    notes.push(
      information(
        'cash-return',
        `To take the figure of ${quoted(cash.label)} off the others, give it as the cash return.`,
      ),
    );
  if (unweighted.length > 0 && request.answers.benchmark?.total !== 'keep')
    notes.push(
      information(
        'weights-missing',
        `${table.grid.name} has no weight for ${listed(unweighted)}, which counts as 0%.`,
      ),
    );
}
