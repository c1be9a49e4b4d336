/** Holds the rows' values against the statement's own percentages of the account. */
import { totalOf } from '../../shared/holdings/book';
import { isCounted } from '../../shared/holdings/roles';
import { groupBy } from '../../shared/lists';
import { quoted } from '../../shared/wording';
import { has, worthOf, worthOfAll, type Line } from './line';
import type { Check } from './totals';

export interface PercentageCheck extends Check {
  /** Those whose percentage is out of line with the others'. */
  outliers: Line[];
}

/** Beyond rounding, for one row and for their sum. */
const SLACK = { row: 0.002, sum: 0.001 };

/** Half of the last place that the shares are given to, which is at most a whole percent. */
function roundingOf(shares: number[]): number {
  const step = [1e-2, 1e-3].find((own) =>
    shares.every((share) => Math.abs(share / own - Math.round(share / own)) < 1e-6),
  );
  return (step ?? 1e-4) / 2;
}

/** `unit` turns the percentages into decimals, and `beyond` is cash that is stated outside the table. */
function checkGroup(lines: Line[], unit: number, beyond: number, source: string): PercentageCheck {
  const weighted = lines.filter(({ weight }) => has(weight));
  const shares = weighted.map(({ weight }) => weight * unit);
  const rounding = roundingOf(shares);
  const outliersOf = (whole: number): Line[] =>
    weighted.filter(
      (line, at) =>
        !(Math.abs(Math.abs(worthOf(line) / whole) - Math.abs(shares[at])) <= rounding + SLACK.row),
    );
  const gross = totalOf(weighted.map((line) => Math.abs(worthOf(line))));
  const grossShare = totalOf(shares.map(Math.abs));
  const slack = rounding * Math.min(shares.length, 3 * Math.sqrt(shares.length)) + SLACK.sum;
  const ours = worthOfAll(lines) + beyond;
  const wholes = [
    ours,
    ours - beyond,
    worthOfAll(weighted),
    worthOfAll(lines.filter(({ role }) => role === 'holding')),
    gross,
  ];
  const agrees =
    gross === 0 ||
    wholes.some(
      (whole) => Math.abs(gross / Math.abs(whole) - grossShare) <= slack && outliersOf(whole).length === 0,
    );
  const implied = gross / grossShare;
  const isProportional = outliersOf(implied).length === 0;
  const wholesByRow = weighted
    .map((line, at) => Math.abs(worthOf(line) / shares[at]))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const outliers = agrees || isProportional ? [] : outliersOf(wholesByRow[wholesByRow.length >> 1]);
  return { source, stated: isProportional ? implied : NaN, ours, agrees, isWhole: true, outliers };
}

/** They may be of the whole, or of each account, table or class. Undefined if there are none. */
export function checkPercentages(lines: Line[]): PercentageCheck | undefined {
  const counted = lines.filter(isCounted);
  const body = counted.filter(({ table }) => table);
  const column = body.find(({ weight }) => weight)?.table?.roles.weight;
  if (!column) return undefined;
  const beyond = worthOfAll(counted) - worthOfAll(body);
  const unit = body.some(({ weight }) => Math.abs(weight) > 3) ? 0.01 : 1;
  let totalsAbove = 0;
  const runs = new Map(lines.map((line) => [line, line.role === 'total' ? ++totalsAbove : totalsAbove]));
  const groupings: ((line: Line) => unknown)[] = [
    ({ account }) => account,
    () => 0,
    ({ table }) => table,
    ({ kind }) => kind,
    (line) => runs.get(line),
  ];
  const outcomes = [unit, unit === 1 ? 0.01 : 1].flatMap((own) =>
    groupings.map((keyOf) => {
      const groups = [...groupBy(body, keyOf).values()];
      const checks = groups.map((group) =>
        checkGroup(group, own, beyond, `the percentages under ${quoted(column.name)}`),
      );
      return { ...(checks.find(({ agrees }) => !agrees) ?? checks[0]), isWhole: groups.length === 1 };
    }),
  );
  return outcomes.find(({ agrees }) => agrees) ?? outcomes[0];
}
