import { groupBy } from '../../shared/lists';
import { areFields, isDateHeading, isUnitLabel, meaningOfField, nameRank } from '../tables/vocabulary';
import type { Column } from './column';

export type ColumnName = Pick<Column, 'asset' | 'field' | 'levels'>;

/** One row of the header, cut down to the columns of values. */
export interface LabelRow {
  corner: string;
  labels: string[];
}

/** The field of a column that bears only its asset's name, beside others such as "ALFA Volume". */
const PLAIN_FIELD = 'Main column';

const distinctCount = (labels: readonly string[]): number => new Set(labels.filter(Boolean)).size;

/** A merged cell keeps its label in its first column only. */
function filledRight(labels: readonly string[]): string[] {
  let last = '';
  return labels.map((label) => (last = label || last));
}

function splitLabel(label: string): ColumnName | undefined {
  const words = [...label.matchAll(/[^\s_.,:;|/()[\]'-]+/g)];
  const span = (from: number, to: number): string =>
    label.slice(words[from].index, words[to].index + words[to][0].length);
  // "Value" is a style of investing as often as it is a field.
  const isField = (text: string): boolean => meaningOfField(text) !== undefined && !/^value$/i.test(text);
  for (let size = Math.min(3, words.length - 1); size >= 1; size--) {
    const last = words.length - 1;
    const [head, tail] = [span(0, size - 1), span(last - size + 1, last)];
    if (isField(tail)) return { asset: span(0, last - size), field: tail };
    if (isField(head)) return { asset: span(size, last), field: head };
  }
  return undefined;
}

/** Labels such as "ALFA.Close" and "Volume_ALFA", provided that most assets have several. */
function splitLabels(labels: readonly string[]): ColumnName[] | undefined {
  const names = labels.map((label) => splitLabel(label) ?? { asset: label, field: PLAIN_FIELD });
  const assets = [...groupBy(names, ({ asset }) => asset).values()];
  const withSeveral = assets.filter((group) => distinctCount(group.map(({ field = '' }) => field)) > 1);
  return 2 * withSeveral.length > assets.length && areFields(names.map(({ field = '' }) => field))
    ? names
    : undefined;
}

function preference({ corner }: LabelRow): number {
  return Math.min(nameRank(corner), isDateHeading(corner) ? 3 : corner === '' ? 4 : 5);
}

const joinedDown = (rows: readonly string[][]): string[] =>
  rows[0].map((_, index) =>
    rows
      .map((labels) => labels[index])
      .filter(Boolean)
      .join(' '),
  );

const areNames = (labels: readonly string[]): boolean => distinctCount(labels) === labels.length;

/** Whether labels come at equal steps from the first column on, as over merged cells. Words of a name do not. */
function labelsGroups(labels: readonly string[]): boolean {
  const size = labels.length / labels.filter(Boolean).length;
  return (
    size > 1 &&
    Number.isInteger(size) &&
    labels.every((label, index) => (label !== '') === (index % size === 0))
  );
}

/** Names that run down several rows, as words of one name or as groups over their members. */
export function stackedNames(header: readonly LabelRow[]): string[] {
  const rows = header.map(({ labels }) => labels);
  const asWritten = joinedDown(rows);
  const grouped = joinedDown(
    rows.map((labels, index) => (index < rows.length - 1 ? filledRight(labels) : labels)),
  );
  return areNames(asWritten) && !rows.slice(0, -1).some(labelsGroups) ? asWritten : grouped;
}

/** Three rows or more, of which none names every column on its own. */
function isTall(header: readonly LabelRow[]): boolean {
  if (header.length < 3) return false;
  const named = joinedDown(header.map(({ labels }) => labels)).filter(Boolean).length;
  return header.every(({ labels }) => distinctCount(labels) < named);
}

/** Which asset and which measure each column holds. A column that the header leaves blank gets neither. */
export function nameColumns(header: readonly LabelRow[], columnCount: number): ColumnName[] {
  const rows = header.filter(({ labels }) => !labels.every((label) => label === '' || isUnitLabel(label)));
  const usable = rows.length > 0 ? rows : header;
  const hasMeasures = usable.some(({ labels }) => areFields(labels) && distinctCount(labels) > 1);
  if (isTall(usable) && !hasMeasures && !usable.some(({ corner }) => nameRank(corner) < Infinity)) {
    const stacked = stackedNames(usable);
    if (areNames(stacked)) return stacked.map((asset) => ({ asset }));
  }
  const fieldRow = usable.filter(({ labels }) => areFields(labels)).at(-1);
  const fields = fieldRow?.labels;
  // Under the fields of a single asset, a row gives their units unless it says that it names the asset.
  const isOneAsset = fields !== undefined && distinctCount(fields) === fields.length;
  const givesUnits = (row: LabelRow, index: number): boolean =>
    isOneAsset &&
    usable.slice(0, index).some((above) => above === fieldRow) &&
    nameRank(row.corner) === Infinity;
  const [names, ...others] = usable
    .filter((row, index) => !areFields(row.labels) && !givesUnits(row, index))
    .sort((a, b) => distinctCount(b.labels) - distinctCount(a.labels) || preference(a) - preference(b));

  if (fields) {
    const assets = names && filledRight(names.labels);
    return (names ? filledRight(fields) : fields).map((field, index) => {
      const isBlank = !fields[index] && !names?.labels[index];
      return isBlank ? {} : { asset: assets?.[index] || undefined, field };
    });
  }
  if (!names) return Array.from({ length: columnCount }, () => ({}));
  const isUnique = distinctCount(names.labels) === names.labels.filter(Boolean).length;
  // A row of groups is unique too, but leaves the later members of each group without a label.
  const isPartial =
    2 * names.labels.filter((label, index) => !label && others[0]?.labels[index]).length >= columnCount;
  if ((!isUnique || (isPartial && usable.indexOf(names) < usable.indexOf(others[0]))) && others.length > 0) {
    const levels = usable
      .filter((row) => row === names || row === others[0])
      .map(({ labels }) => filledRight(labels));
    return names.labels.map((_, index) => ({
      asset: levels
        .map((labels) => labels[index])
        .join(' ')
        .trim(),
      levels: levels.map((labels) => labels[index]),
    }));
  }
  return splitLabels(names.labels) ?? names.labels.map((label) => (label ? { asset: label } : {}));
}
