/** The columns of a table that say what an asset is: its description, its ISIN and its currency. */
import { ISIN, type AssetDetails, type DetailsByAsset } from '../../shared/register/entries';
import { counted, listed } from '../../shared/wording';
import { CellKind } from '../cells/cell-kind';
import type { AssetRow, AssetTable, TableColumn } from './asset-table';

type Field = keyof AssetDetails;

const OWNER = '(?:security|asset|fund|etf|company|stock|instrument|investment|product|issuer|holding)';

/** The likelier heading first: beside a "Name", a "Description" is prose. */
export const DETAIL_HEADINGS: Record<Field, RegExp[]> = {
  description: [
    new RegExp(`^(?:(?:${OWNER}|long|full|short)[ _]?)?name$|^name of (?:the )?${OWNER}$`, 'i'),
    new RegExp(`^(?:${OWNER}[ _]?)?(?:description|desc)$|^(?:bezeichnung|libellé)$`, 'i'),
    new RegExp(`^${OWNER}$`, 'i'),
  ],
  isin: [/\bisin\b/i],
  currency: [
    /^(?:(?:trading|quote|price|local|listing|market|fund)[ _]?)?(?:currency|ccy|crncy)$|^(?:währung|devise)$/i,
  ],
};

const SHAPES: Record<Field, RegExp> = { description: /\p{L}/u, isin: ISIN, currency: /^[A-Z]{2}[A-Za-z]$/ };
const NOUNS: Record<Field, string> = { description: 'descriptions', isin: 'ISINs', currency: 'currencies' };
const FIELDS = Object.keys(NOUNS) as Field[];

/** By asset, or by its own name for a row that is none of them. */
export function readDetails({ grid, rows, columns }: Pick<AssetTable, 'grid' | 'rows' | 'columns'>): {
  details: DetailsByAsset;
  used: TableColumn[];
} {
  const textOf = ({ cells }: AssetRow, field: Field, { index }: TableColumn): string => {
    const cell = cells[index] ?? 0;
    return grid.kind(cell) === CellKind.text && SHAPES[field].test(grid.text(cell)) ? grid.text(cell) : '';
  };
  const headed = FIELDS.flatMap((field) => {
    const [column] = DETAIL_HEADINGS[field].flatMap((own) =>
      columns.filter(({ heading }) => own.test(heading)),
    );
    return column && rows.some((row) => textOf(row, field, column)) ? { field, column } : [];
  });
  const details = new Map<string, AssetDetails>();
  for (const row of rows) {
    const name = row.asset ?? row.label;
    for (const { field, column } of headed) {
      const text = textOf(row, field, column);
      if (name && text && text !== name) details.set(name, { [field]: text, ...details.get(name) });
    }
  }
  return { details: Object.fromEntries(details), used: headed.map(({ column }) => column) };
}

/** Such as "descriptions and ISINs for 37 assets". */
export function describeDetails(details: DetailsByAsset): string {
  const all = Object.values(details);
  const nouns = FIELDS.filter((field) => all.some((own) => own[field])).map((field) => NOUNS[field]);
  return `${listed(nouns)} for ${counted(all.length, 'asset')}`;
}
