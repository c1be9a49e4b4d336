/** Holds the rows that count against every total that the statement gives. */
import { isCounted } from '../../shared/holdings/roles';
import { groupBy } from '../../shared/lists';
import { plain } from './headings';
import { isGrandTotal, soundsLikeCash } from './labels';
import { amountOf, describeLine, worthOf, worthOfAll, type Line } from './line';

export interface Check {
  /** What the statement gives, such as `"Total" (row 9)`. */
  source: string;
  /** Absent for percentages. */
  total?: Line;
  /** NaN where it implies no total. */
  stated: number;
  ours: number;
  agrees: boolean;
  /** Whether it takes in every holding. */
  isWhole: boolean;
}

/** A summary is often priced a moment apart from the rows. */
export const TOTAL_SLACK = 5e-4;
/** The groups before and after a subtotal that it may take in. */
const MOST_GROUPS = 50;

export const agrees = (stated: number, ours: number): boolean =>
  Math.abs(stated - ours) <= Math.max(TOTAL_SLACK * Math.abs(stated), 0.02);

interface Sum {
  all: number;
  invested: number;
  holdings: number;
}

function sumOf(lines: Line[]): Sum {
  const held = lines.filter(({ role }) => role === 'holding');
  return { all: worthOfAll(lines.filter(isCounted)), invested: worthOfAll(held), holdings: held.length };
}

function startsGroup(line: Line, before?: Line): boolean {
  return (
    !before ||
    before.role === 'total' ||
    before.role === 'skip' ||
    line.number > before.number + 1 ||
    (['table', 'account', 'currency', 'kind'] as const).some((key) => line[key] !== before[key])
  );
}

export function checkTotals(lines: Line[]): Check[] {
  const body = lines.filter(({ table }) => table);
  const running = [sumOf([])];
  for (const [at, line] of body.entries()) {
    const [{ all, invested, holdings }, own] = [running[at], sumOf([line])];
    running.push({
      all: all + own.all,
      invested: invested + own.invested,
      holdings: holdings + own.holdings,
    });
  }
  const between = (start: number, end: number): Sum => ({
    all: running[end].all - running[start].all,
    invested: running[end].invested - running[start].invested,
    holdings: running[end].holdings - running[start].holdings,
  });
  const edges = [...body.keys()].filter((at) => startsGroup(body[at], body[at - 1])).concat(body.length);
  const whole = sumOf(lines);
  const groupsBy = <Key>(keyOf: (line: Line) => Key): Map<Key, Sum> =>
    new Map([...groupBy(body, keyOf)].map(([key, own]) => [key, sumOf(own)]));
  const tables = groupsBy(({ table }) => table);
  const named = (['account', 'currency', 'kind', 'name'] as const).map((key) =>
    groupsBy((line) => plain(line[key] ?? '')),
  );
  const totals = lines.filter((line) => line.role === 'total' && amountOf(line));
  const outside = totals.filter(({ table }) => !table);
  const positions = new Map(body.map((line, at) => [line, at]));
  let edge = 0;
  let previous = 0;

  /** The sums that it could be, the likeliest first. */
  function sumsFor(total: Line): Sum[] {
    const everything = [whole, between(0, body.length)];
    const at = positions.get(total);
    if (at === undefined)
      return outside.length > 1 ? [...everything, ...tables.values(), ...named[0].values()] : everything;
    while (edges[edge] <= at) edge++;
    const since = between(previous, at);
    previous = at;
    const ofTable = [tables.get(total.table) ?? whole, between(0, at)];
    const isGrand = isGrandTotal(total.label);
    // The only total must not pass for that of the last few rows.
    if (isGrand && totals.length - outside.length === 1) return [...everything, ...ofTable];
    const keys = [...total.words, total.label.replace(/\b(?:sub ?-?)?totals?\b(?: of| for)?/i, '')].map(
      plain,
    );
    const parts = [
      ...edges.slice(Math.max(0, edge - MOST_GROUPS), edge).map((start) => between(start, at)),
      ...edges.slice(edge, edge + MOST_GROUPS).map((end) => between(at, end)),
      ...named.flatMap((sums) => keys.flatMap((key) => (key && sums.get(key)) || [])),
    ];
    const isLast = total === totals.at(-1) || since.holdings === 0;
    return isGrand && isLast && tables.size === 1
      ? [...everything, ...parts]
      : [since, ...everything, ...ofTable, ...parts];
  }

  return totals.map((total) => {
    const sums = sumsFor(total);
    // A subtotal that names no currency may be in that of the row above it.
    const above = body[(positions.get(total) ?? 0) - 1];
    const readings = [
      worthOf(total),
      amountOf(total) * (total.currency ? total.toBase : (above?.toBase ?? 1)),
    ];
    const source = total.label ? describeLine(total) : `row ${total.number}`;
    for (const stated of readings) {
      for (const { all, invested, holdings } of sums) {
        const ours = (soundsLikeCash(total.label) ? [all - invested] : [all, invested]).find((own) =>
          agrees(stated, own),
        );
        if (ours !== undefined)
          return {
            source,
            total,
            stated,
            ours,
            agrees: true,
            isWhole: holdings === whole.holdings && !soundsLikeCash(total.label),
          };
      }
    }
    return {
      source,
      total,
      stated: readings[0],
      ours: sums[0].all,
      agrees: false,
      isWhole: sums[0].holdings === whole.holdings,
    };
  });
}
