/** Tax lots that are listed beside their position, and so must not be added to it. */
import { totalOf } from '../../shared/holdings/book';
import { CellKind } from '../cells/cell-kind';
import { isLotMark } from './labels';
import { amountOf, has, isSum, type Line } from './line';

const LOT_LABEL = /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}\b|^(?:various|multiple)$/i;

const hasLotMark = ({ words }: Line): boolean => words.some(isLotMark);

function datesIn({ table, row }: Line): number {
  return row?.cells.filter((cell) => table?.grid.kind(cell) === CellKind.date).length ?? 0;
}

/** A row that has a date, a number or nothing in place of a name. */
function isNameless(line: Line, position: Line): boolean {
  const { table, row, asset, label } = line;
  if (asset !== undefined || !table || !row) return false;
  const kind = table.grid.kind(row.cells[table.nameColumn.index] ?? 0);
  if (kind === CellKind.date || LOT_LABEL.test(label) || isLotMark(label)) return true;
  return kind <= CellKind.missing && (label === '' || position.words.includes(label));
}

/** Each position with the rows that follow it and are of the same asset. */
function runsOf(lines: Line[]): Line[][] {
  const runs: Line[][] = [];
  let hasNameless = false;
  for (const line of lines) {
    const run = runs.at(-1) ?? [];
    const [first] = run;
    const mayFollow =
      first?.table === line.table &&
      line.role === 'holding' &&
      first.name !== '' &&
      (first.role === 'holding' || first.role === 'skip');
    if (mayFollow && has(line.shares) && isNameless(line, first)) hasNameless = true;
    else if (!mayFollow || hasNameless || line.name !== first.name || line.account !== first.account) {
      hasNameless = false;
      runs.push([line]);
      continue;
    }
    run.push(line);
  }
  return runs.filter((run) => run.length > 1);
}

function addsUp(position: Line, lots: Line[]): boolean {
  if (!has(position.shares)) return isSum(amountOf(position), totalOf(lots.map(amountOf)), lots.length);
  const shares = totalOf(lots.map((lot) => lot.shares));
  return Math.abs(shares - position.shares) <= Math.min(1e-3 * lots.length, 1e-4 * Math.abs(shares));
}

export function findLots(lines: Line[]): void {
  const held = lines.filter(({ role }) => role === 'holding');
  const summed = new Set(
    held.filter((line) => has(amountOf(line)) && !hasLotMark(line)).map(({ name }) => name),
  );
  for (const line of held) if (hasLotMark(line) && summed.has(line.name)) line.role = 'lot';

  const makeLots = (lots: Line[], isSure: boolean): void =>
    lots.forEach((lot) =>
      Object.assign(lot, { role: 'lot', doubt: isSure ? undefined : { once: 'lot', add: 'holding' } }),
    );
  /** Runs that add up with no other sign of being lots, and those that do not. */
  const unmarked: (Line[] | undefined)[] = [];
  for (const run of runsOf(lines)) {
    const [first, ...rest] = run;
    const areNameless = rest.every((line) => isNameless(line, first));
    for (const line of rest) Object.assign(line, { name: first.name, asset: first.asset });
    // A name on a line of its own heads lots that make up the position.
    if (!has(first.shares) && !has(amountOf(first))) {
      first.role = 'skip';
      continue;
    }
    const [last, before] = [run[run.length - 1], run.slice(0, -1)];
    const areDated = (lots: Line[], position: Line): boolean =>
      lots.some((lot) => datesIn(lot) > datesIn(position));
    if (addsUp(first, rest) && (areNameless || areDated(rest, first))) makeLots(rest, true);
    else if (addsUp(last, before) && areDated(before, last)) makeLots(before, true);
    else if (areNameless && areDated(rest, first)) makeLots(rest, false);
    else if (!first.table?.isInWeights)
      unmarked.push(addsUp(first, rest) ? rest : addsUp(last, before) ? before : undefined);
  }
  // In a plain list of lots one may be the sum of the others by chance, but not in every position.
  if (unmarked.every(Boolean)) for (const lots of unmarked) makeLots(lots ?? [], false);
}
