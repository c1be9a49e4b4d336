/** Gives each column a role: as the user says, else by its heading, else by arithmetic. */
import { InputError } from '../../engine/input-error';
import type { StatementRole } from '../../shared/holdings/roles';
import { groupBy } from '../../shared/lists';
import { TableQuestionError, type TableColumn } from '../asset-tables/asset-table';
import { chooseColumn } from '../asset-tables/choose-column';
import type { TableOptions } from '../asset-tables/contract';
import { isNumber } from '../cells/cell-kind';
import { currencyOfLabel } from '../cells/currency';
import { findProducts, findProportional, type Product } from './arithmetic';
import { assignBasis } from './basis';
import { keysOf, labelled } from './corrections';
import { isInBase, isLocal, isNotTodays, isShareOfAccount, roleOfHeading } from './headings';
import { isCurrencyCode } from './labels';
import { meaningOf } from './meaning';
import type { SectionTable } from './sections';

export type Roles = Partial<Record<StatementRole, TableColumn>>;

export interface Assignment {
  roles: Roles;
  /** Money outranks weights, which a broker rounds. Beside money they are only a check. */
  isInWeights: boolean;
  /** Whether no heading tells of an amount, and no arithmetic. */
  isUnheaded: boolean;
  /** What has to be settled, if this table is to be read. */
  doubt?: InputError;
}

const AMOUNTS = { weights: 'weight', values: 'value', shares: 'shares' } as const;
const AMOUNT_ROLES: StatementRole[] = Object.values(AMOUNTS);
const NOUNS = {
  value: 'values held',
  shares: 'shares held',
  price: 'prices',
  weight: 'weights held',
  lot: 'lot sizes',
  cost: 'trading costs',
  buyCost: 'costs of buying',
  sellCost: 'costs of selling',
  rate: 'exchange rates',
};
const HOLDINGS = { noun: 'holdings', heading: /^(?:holding|position)s?$/i, isNumeric: true };

const textsOf = ({ grid, rows }: SectionTable, { index }: TableColumn): string[] =>
  rows.map(({ cells }) => grid.text(cells[index] ?? 0));

/** Leaves the columns as they are if none passes. */
function narrowed(columns: TableColumn[], test: (column: TableColumn) => boolean): TableColumn[] {
  return columns.some(test) ? columns.filter(test) : columns;
}

export function askForColumn(
  table: SectionTable,
  problem: string,
  role: keyof typeof NOUNS,
  among: TableColumn[],
): InputError {
  const keys = keysOf(table.columns.map(labelled));
  return new TableQuestionError(
    `${table.grid.name} ${problem}. Choose the column of ${NOUNS[role]}.`,
    'columnRoles',
    among.map((column) => ({ value: { [keys[table.columns.indexOf(column)]]: role }, label: column.name })),
  );
}

/** Of several, that of the values, or else the one that varies: another may only repeat the account's. */
function currencyColumn(table: SectionTable, free: TableColumn[]): TableColumn | undefined {
  const codesIn = (column: TableColumn): string[] => textsOf(table, column).filter(Boolean);
  const coded = free.filter((column) => {
    if (column.isNumeric || isNotTodays(column.heading) || isInBase(column.heading)) return false;
    const isHeaded = roleOfHeading(column.heading) === 'currency';
    const codes = codesIn(column).filter((text) =>
      isHeaded ? /^[A-Z]{3}$|^GBp$/.test(text) : isCurrencyCode(text),
    );
    return 2 * codes.length > codesIn(column).length;
  });
  const ofValues = narrowed(coded, ({ heading }) => /value/i.test(heading));
  return narrowed(ofValues, (column) => new Set(codesIn(column)).size > 1)[0];
}

/** Fills in the roles of figures. Returns a question if several columns could have one of them. */
function assignFigures(table: SectionTable, roles: Roles, free: TableColumn[]): InputError | undefined {
  const { grid, rows } = table;
  const figured = free.filter(({ index }) =>
    rows.some(({ cells }) => isNumber(grid.kind(cells[index] ?? 0))),
  );
  const headed = (role: StatementRole | 'amount'): TableColumn[] =>
    narrowed(
      figured.filter(({ heading }) => roleOfHeading(heading) === role),
      ({ isNumeric }) => isNumeric,
    );
  const known = (role: StatementRole): TableColumn[] => (roles[role] ? [roles[role]] : headed(role));
  const open = [
    ...headed('amount'),
    ...figured.filter(
      ({ heading, isNumeric }) =>
        isNumeric && !roleOfHeading(heading) && !isNotTodays(heading) && !heading.includes('%'),
    ),
  ];
  const orOpen = (role: StatementRole): TableColumn[] => (known(role).length > 0 ? known(role) : open);
  const [percentages] = known('weight').filter(({ heading }) => isShareOfAccount(heading));
  const values =
    known('value').length > 0 || !percentages ? known('value') : findProportional(table, percentages, open);
  let products = findProducts(
    table,
    { shares: orOpen('shares'), price: orOpen('price'), value: [...values, ...open] },
    roles.currency,
  );

  let doubt: InputError | undefined;
  function settle(role: keyof typeof NOUNS, columns: TableColumn[]): void {
    const distinct = [...groupBy(columns, (own) => textsOf(table, own).join('\n')).values()].map(
      ([own]) => own,
    );
    if (distinct.length > 1)
      doubt ??= askForColumn(table, 'has several columns that could be meant', role, distinct);
    roles[role] = columns[0];
  }
  function settleFactor(role: keyof Product, columns: TableColumn[]): void {
    const multiplying = [...new Set(products.map((product) => product[role]))];
    settle(
      role,
      columns.length > 0 ? narrowed(columns, (column) => multiplying.includes(column)) : multiplying,
    );
    if (products.some((product) => product[role] === roles[role]))
      products = products.filter((product) => product[role] === roles[role]);
  }
  // The value in the account's currency outranks the local one, though only that multiplies out.
  const converted = narrowed(values, ({ heading }) => !isLocal(heading));
  settleFactor(
    'value',
    narrowed(converted, ({ heading }) => isInBase(heading) || Boolean(currencyOfLabel(heading))),
  );
  settleFactor('shares', known('shares'));
  settleFactor('price', known('price'));
  if (!roles.value)
    settle(
      'value',
      headed('amount').filter((column) => !Object.values(roles).includes(column)),
    );
  for (const role of ['lot', 'cost', 'buyCost', 'sellCost', 'rate'] as const) settle(role, known(role));
  if (roles.value ?? (roles.shares && roles.price)) roles.weight = known('weight')[0];
  else settle('weight', known('weight'));
  return doubt;
}

/** The one column that `column` and `amounts` speak of. */
function namedColumn(
  table: SectionTable,
  free: TableColumn[],
  { column, amounts }: TableOptions,
): [TableColumn, StatementRole?] | undefined {
  if (column === undefined) return undefined;
  const named = chooseColumn({ ...table, columns: free }, HOLDINGS, column);
  const headed = roleOfHeading(named.heading) ?? (/value/i.test(named.heading) ? 'value' : undefined);
  const role = headed === 'amount' ? 'value' : headed && headed in NOUNS ? headed : undefined;
  return [named, amounts && (!role || AMOUNT_ROLES.includes(role)) ? AMOUNTS[amounts] : role];
}

export function assignColumns(
  table: SectionTable,
  given: Map<TableColumn, StatementRole>,
  options: TableOptions,
): Assignment {
  const roles: Roles = Object.fromEntries(
    [...given].filter(([, role]) => role !== 'ignore').map(([column, role]) => [role, column]),
  );
  roles.name = table.nameColumn;
  const free = (): TableColumn[] =>
    table.columns.filter((column) => !given.has(column) && !Object.values(roles).includes(column));
  const assignment: Assignment = { roles, isInWeights: false, isUnheaded: false };
  const keepOnly = (kept: StatementRole): void =>
    AMOUNT_ROLES.forEach((role) => role !== kept && (roles[role] = undefined));
  try {
    const [named, namedRole] =
      namedColumn(
        table,
        table.columns.filter((column) => column !== roles.name),
        options,
      ) ?? [];
    if (named && namedRole) roles[namedRole] = named;
    roles.account ??= free().find(({ heading }) => roleOfHeading(heading) === 'account');
    roles.currency ??= currencyColumn(table, free());
    assignment.doubt = assignFigures(table, roles, free());

    const wanted = options.amounts
      ? AMOUNTS[options.amounts]
      : namedRole === 'weight'
        ? namedRole
        : undefined;
    if (wanted) keepOnly(wanted);
    assignment.isUnheaded = !AMOUNT_ROLES.some((role) => roles[role]);
    if (named ? !Object.values(roles).includes(named) : assignment.isUnheaded) {
      const column = named ?? chooseColumn({ ...table, columns: free() }, HOLDINGS);
      const role = wanted ?? meaningOf(table, column, options);
      keepOnly(role);
      roles[role] = column;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    assignment.doubt = error;
  }
  assignment.isInWeights = Boolean(roles.weight) && !roles.value && !(roles.shares && roles.price);
  if (assignment.isInWeights) keepOnly('weight');
  else assignBasis(table, roles, free());
  return assignment;
}
