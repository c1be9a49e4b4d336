import { groupBy } from '../../shared/lists';
import { listed, quoted } from '../../shared/wording';
import { isNumber } from '../cells/cell-kind';
import type { Grid } from '../cells/grid';
import { namedChoices, type Findings, type Guess } from '../findings';
import type { Column } from '../shapes/column';
import { adjustedTwin, closeByTiming, findBars, priceBesideVolume } from './bars';
import type { ChosenTable } from './choose-tables';
import { matchName } from './match-name';
import { asMeasures, type Sampler } from './measures';
import { fieldRank, isOpenHeading, meaningOfField } from './vocabulary';

const BY_NAME =
  'An adjusted close or a total return comes first, since it includes dividends; then the close.';
const ASSETS_TRIED = 5;

function bestByName(fields: readonly string[]): string | undefined {
  if (fields.length === 1) return fields[0];
  const lowest = Math.min(...fields.map(fieldRank));
  return lowest < Infinity ? fields.find((field) => fieldRank(field) === lowest) : undefined;
}

const fieldsOf = (columns: readonly Column[]): string[] => [
  ...new Set(columns.flatMap(({ field }) => field ?? [])),
];

function isFilled(grid: Grid, { length, cellAt }: Column): boolean {
  for (let index = 0; index < length; index++)
    if (isNumber(grid.kind(cellAt(index))) || grid.uncalculated.has(cellAt(index))) return true;
  return false;
}

/** The close among one asset's bars, or the columns that could be it, or nothing if they are not bars. */
function closeOfBars(own: readonly Column[], sample: Sampler): Guess<string> | string[] | undefined {
  const values = sample(own);
  const bars = findBars(values);
  const fieldAt = (column: number): string => own[column].field ?? '';
  if (!bars) {
    const price = priceBesideVolume(values);
    const reason = 'It moves like a price, and the columns beside it like volumes.';
    return price === undefined ? undefined : { value: fieldAt(price), reason };
  }
  const unknown = bars.inside.filter((column) => !isOpenHeading(fieldAt(column)));
  const timed = closeByTiming(values, bars);
  const close = unknown.length === 1 ? unknown[0] : unknown.find((column) => column === timed);
  if (close === undefined) return bars.inside.map(fieldAt);
  const between = `${quoted(fieldAt(close))} lies between the low, ${quoted(fieldAt(bars.low))}, and the high, ${quoted(fieldAt(bars.high))}`;
  const reason = `The columns are the bars of one asset: ${between}${unknown.length > 1 ? ', and the next open lies near it' : ''}.`;
  const adjusted = adjustedTwin(values, close);
  return adjusted === undefined
    ? { value: fieldAt(close), reason }
    : {
        value: fieldAt(adjusted),
        reason: `${reason} ${quoted(fieldAt(adjusted))} follows it as an adjusted close does.`,
      };
}

/** Keeps one measure of each asset: the one wanted, else the adjusted close, else the next best. */
export function chooseField(
  table: ChosenTable,
  wanted: string | undefined,
  sample: Sampler,
  findings: Findings,
): Column[] {
  const { grid } = table;
  // A rate is chosen by its column, and short yields near zero can lie as bars do.
  const columns = findings.scope === 'assets' ? asMeasures(table.columns, wanted, sample) : table.columns;
  const fields = fieldsOf(columns);
  if (fields.length === 0) return columns;
  const ask = (cause: string, choices = fields): Error =>
    findings.question(
      'field',
      namedChoices(choices),
      `${grid.name} ${cause}. Choose among ${listed(choices.map(quoted), 12)}.`,
    );
  const matches = wanted === undefined ? [] : matchName(fields, wanted, false);
  if (wanted !== undefined && matches.length !== 1) throw ask(`has no measure named ${quoted(wanted)}`);

  const assets = [...groupBy(columns, ({ asset }) => asset).values()];
  let byStructure: Guess<string> | undefined;
  let found: ReturnType<typeof closeOfBars>[] | undefined;
  const guess = (named: string | undefined): string => {
    // Beside bars, "Value" is the value traded.
    if (named !== undefined && (fields.length === 1 || !/^value$/i.test(named))) return named;
    found ??= assets.slice(0, ASSETS_TRIED).map((own) => closeOfBars(own, sample));
    byStructure = found.find((one): one is Guess<string> => one !== undefined && !Array.isArray(one));
    const rivals = found.find(Array.isArray);
    const field = byStructure?.value ?? (rivals && !rivals.includes(named) ? undefined : named);
    if (field !== undefined) return field;
    throw rivals
      ? ask(
          'holds open, high, low and close, but neither the headings nor the values tell which is the close',
          rivals,
        )
      : ask('has several measures of each asset, and none is known as a price or a return');
  };
  // Where assets were downloaded together, one may have an adjusted close that is empty for another.
  const kept = assets.flatMap((own) => {
    const filled = own.filter((column) => isFilled(grid, column));
    const field = matches[0] ?? guess(bestByName(fieldsOf(filled.length > 0 ? filled : own)));
    const chosen = own.filter((column) => column.field === field);
    return chosen.length > 0 ? chosen : [{ ...own[0], field, lacksField: true }];
  });
  const taken = fieldsOf(kept);
  if (fields.length > 1) {
    findings.settle(
      'field',
      namedChoices(fields),
      matches[0],
      () => byStructure ?? { value: taken[0], reason: BY_NAME },
    );
    const others = fields.filter((field) => !taken.includes(field));
    const couldBeAssets = others.some((field) => !meaningOfField(field));
    const rest = couldBeAssets ? `, and not ${listed(others.map(quoted), 8)}` : '';
    findings.inform(
      'measures-read',
      `Of the measures in the file, ${listed(taken.map(quoted))} ${taken.length > 1 ? 'were' : 'was'} read${rest}.`,
    );
  }
  return kept;
}
