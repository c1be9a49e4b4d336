/** Our total must agree with the statement's. If it does not, the reading stops and shows what could explain that. */
import { isCounted } from '../../shared/holdings/roles';
import { RANK, warning, type Note } from '../../shared/notes';
import { listed } from '../../shared/wording';
import { TableQuestionError } from '../asset-tables/asset-table';
import type { TableChoice, TableOptions } from '../asset-tables/contract';
import { keysOf } from './corrections';
import { isShareOfAccount } from './headings';
import { hasTotalWord } from './labels';
import { amountOf, describeLine, has, moneyText, newLine, worthOf, type Line } from './line';
import { checkPercentages } from './percentages';
import { agrees, checkTotals, type Check } from './totals';

const MOST_SUSPECTS = 6;
const MOST_PAIRED = 300;

/** A question about some rows. */
export class RowsQuestion extends TableQuestionError {
  constructor(
    message: string,
    option: keyof TableOptions,
    choices: TableChoice[],
    readonly suspects: Line[],
  ) {
    super(message, option, choices);
  }
}

/** A total of the whole is exact, so beside one that agrees the percentages are of something else. */
export function checksOf(lines: Line[]): (Check & { outliers?: Line[] })[] {
  const totals = checkTotals(lines);
  const percentages = checkPercentages(lines);
  if (!percentages) return totals;
  const isOfAccount = lines.some(({ table }) => isShareOfAccount(table?.roles.weight?.heading ?? ''));
  const isBinding =
    !totals.some((own) => own.agrees && own.isWhole) && (isOfAccount || has(percentages.stated));
  return percentages.agrees || isBinding ? [...totals, percentages] : totals;
}

/** Ways of closing the gap, by leaving out or counting one row or two. */
function closing(lines: Line[], { stated, ours }: Check): Line[][] {
  const effects = lines
    .filter((line) => line.role !== 'total')
    .map((line) => ({ line, effect: isCounted(line) ? -worthOf(line) : worthOf({ ...line, role: 'cash' }) }))
    .filter(({ effect }) => effect !== 0 && !agrees(ours, ours + effect));
  const singles = effects.filter(({ effect }) => agrees(stated, ours + effect));
  if (singles.length > 0 || effects.length > MOST_PAIRED) return singles.map(({ line }) => [line]);
  for (const [at, first] of effects.entries()) {
    const second = effects.slice(at + 1).find(({ effect }) => agrees(stated, ours + first.effect + effect));
    if (second) return [[first.line, second.line]];
  }
  return [];
}

/** Rows that are counted on little evidence, or that have no worth. */
const doubtful = (lines: Line[], { stated, ours }: Check): Line[] =>
  lines.filter((line) =>
    ours > stated
      ? isCounted(line) && line.asset === undefined && !has(line.price)
      : (line.role === 'holding' && !has(amountOf(line))) || (line.role === 'skip' && has(line.lone)),
  );

function describeGap({ source, stated, ours }: Check): string {
  if (!has(stated)) return `the values do not agree with ${source}`;
  const gap = `${moneyText(Math.abs(ours - stated))} ${ours > stated ? 'more' : 'less'}`;
  return `the rows add up to ${moneyText(ours)}, which is ${gap} than the ${moneyText(stated)} of ${source}`;
}

/** Returns the checks that agree. It may add a line of cash, if the user says that the difference is that. */
export function reconcile(lines: Line[], { difference }: TableOptions, file: string, notes: Note[]): Check[] {
  const checks = checksOf(lines);
  const failed = checks.find((check) => !check.agrees);
  if (!failed) return checks;
  const gap = newLine({
    number: 0,
    label: 'The difference',
    role: 'cash',
    value: failed.stated - failed.ours,
  });
  const isCuredByCash = has(gap.value) && checksOf([...lines, gap]).every((check) => check.agrees);
  if (difference === 'ignore' || (difference === 'cash' && isCuredByCash)) {
    const outcome =
      difference === 'cash' ? 'The difference is counted as cash' : 'The rows are used as they are';
    notes.push(
      warning('unreconciled', `${file}: ${describeGap(failed)}. ${outcome}, as you chose.`, {
        rank: RANK.decision,
      }),
    );
    if (difference === 'cash') lines.push(gap);
    return [];
  }
  const exact = has(failed.stated) ? closing(lines, failed) : [];
  const suspects = (
    exact.length > 0 ? exact.flat() : failed.outliers?.length ? failed.outliers : doubtful(lines, failed)
  ).slice(0, MOST_SUSPECTS);
  const [keys, { total }] = [keysOf(lines), failed];
  const change = (own: Line[]): TableChoice => ({
    option: 'rowRoles',
    value: Object.fromEntries(
      own.map((line) => [
        keys[lines.indexOf(line)],
        isCounted(line) ? 'skip' : line.table && has(line.price) ? 'holding' : 'cash',
      ]),
    ),
    label: listed(own.map((line) => `${isCounted(line) ? 'Skip' : 'Count'} ${describeLine(line)}`)),
  });
  const causes =
    suspects.length > 0
      ? `It could be explained by ${listed(
          suspects.map(
            (line) => `${describeLine(line)}${worthOf(line) ? ` at ${moneyText(worthOf(line))}` : ''}`,
          ),
          MOST_SUSPECTS,
        )}.`
      : 'No row explains it: cash or a holding may be missing from the file, or a column may be misread.';
  throw new RowsQuestion(
    `${file}: ${describeGap(failed)}. ${causes}`,
    'difference',
    [
      ...exact.slice(0, 3).map(change),
      ...(total?.table && total.label && !hasTotalWord(total.label)
        ? [
            {
              option: 'rowRoles' as const,
              value: { [keys[lines.indexOf(total)]]: 'holding' },
              label: `${describeLine(total)} is a holding`,
            },
          ]
        : []),
      ...(isCuredByCash && (gap.value > 0 || exact.length === 0)
        ? [{ value: 'cash', label: `Count the difference as ${gap.value > 0 ? 'cash' : 'borrowed cash'}` }]
        : []),
      { value: 'ignore', label: 'Use the rows as they are' },
    ],
    suspects,
  );
}

/** Rows that may only repeat others: as the user says, else as the totals show, else it is a question. */
export function settleDoubts(
  lines: Line[],
  { sums }: TableOptions,
  file: string,
  fits: () => boolean,
  otherwise: 'once' | 'add',
): void {
  const doubted = lines.filter(({ doubt }) => doubt);
  if (doubted.length === 0) return;
  const take = (way: 'once' | 'add'): void =>
    doubted.forEach((line) => (line.role = line.doubt?.[way] ?? line.role));
  const fitting = (['once', 'add'] as const).filter((way) => (take(way), fits()));
  // If neither fits, the difference is the better question.
  take(sums ?? fitting[0] ?? otherwise);
  if (sums || fitting.length < 2) return;
  const shown = doubted.filter((line) => has(amountOf(line)));
  throw new RowsQuestion(
    `${file}: ${listed(shown.map(describeLine))} may only repeat what other rows hold, as lots and subtotals do, and no total tells.`,
    'sums',
    [
      { value: 'once', label: 'They repeat other rows' },
      { value: 'add', label: 'They are held as well' },
    ],
    shown,
  );
}
