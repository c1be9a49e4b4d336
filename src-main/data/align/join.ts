import { groupBy } from '../../shared/lists';
import { listed } from '../../shared/wording';
import type { Day } from '../calendar';
import type { Series } from '../series';

function areAlike(parts: readonly Series[]): boolean {
  const [{ kind, spacing, namesMonths }] = parts;
  return (
    spacing !== 'rows' &&
    new Set(parts.map(({ file }) => file)).size === parts.length &&
    parts.every(
      (part) =>
        !part.fault &&
        !part.unwanted &&
        part.kind === kind &&
        part.spacing === spacing &&
        part.namesMonths === namesMonths,
    )
  );
}

/** Undefined if two parts disagree on a date. */
function joined(parts: readonly Series[]): Series | undefined {
  const byDay = new Map<Day, number>();
  for (const { days, values } of parts) {
    for (let index = 0; index < days.length; index++) {
      if (Number.isNaN(values[index])) continue;
      if ((byDay.get(days[index]) ?? values[index]) !== values[index]) return undefined;
      byDay.set(days[index], values[index]);
    }
  }
  const days = Int32Array.from(byDay.keys()).sort();
  const values = Float64Array.from(days, (day) => byDay.get(day) ?? NaN);
  return {
    ...parts[0],
    file: listed(
      parts.map(({ file }) => file),
      3,
    ),
    days,
    values,
    joinedSources: parts.map(({ source }) => source),
    faults: parts.flatMap(({ faults }) => faults),
    oddities: parts.flatMap(({ oddities }) => oddities),
  };
}

/** Joins histories that were downloaded in parts, such as a file for each year. */
export function joinParts(all: Series[]): Series[] {
  const series = [...groupBy(all, ({ name }) => name).values()].flatMap(
    (parts) => (parts.length > 1 && areAlike(parts) && joined(parts)) || parts,
  );
  return series.length < all.length ? series : all;
}
