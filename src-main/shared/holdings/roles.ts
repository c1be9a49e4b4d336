/** What the rows and the columns of a table of holdings can be, with their names in the window. */

export const ROW_ROLES = {
  holding: 'Holding',
  lot: 'Lot',
  cash: 'Cash',
  total: 'Total',
  skip: 'Skipped',
} as const;

export const COLUMN_ROLES = {
  name: 'Name',
  shares: 'Shares',
  price: 'Price',
  value: 'Value',
  weight: 'Weight',
  currency: 'Currency',
  rate: 'Exchange rate',
  account: 'Account',
  lot: 'Lot size',
  cost: 'Trading cost',
  buyCost: 'Cost of buying',
  sellCost: 'Cost of selling',
  basis: 'Cost basis',
  unitBasis: 'Cost basis a share',
  ignore: 'Not used',
} as const;

export type RowRole = keyof typeof ROW_ROLES;
export type StatementRole = keyof typeof COLUMN_ROLES;

/** A lot is part of a holding that has a row of its own. */
export const isCounted = ({ role }: { role: RowRole }): boolean => role === 'holding' || role === 'cash';
