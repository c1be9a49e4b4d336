import { ifPossible, InputError } from '../../engine/input-error';
import type { ReadOptions, SeriesKind, Unit } from '../contract';
import { CHOICES, type Findings } from '../findings';
import type { FileSeries, RawSeries, Series } from '../series';
import { isRiskFreeHeading } from '../tables/vocabulary';
import { gatherEvidence, type Evidence } from './evidence';
import { findGrowthFactors } from './growth-factors';
import { guessKind, sortColumns } from './kind';
import { guessUnit } from './unit';
import { findYields } from './yields';

export interface Classified {
  series: Series[];
  /** The unit of returns without a percent sign; absent where there are none. */
  unit?: Unit;
}

const HIGHEST_USUAL_YIELD = 6;
export const RISK_FREE_REASON = 'the values are a risk-free rate';
export const YIELD_REASON = 'the values look like yields, which are neither prices nor returns';

const isVolume = ({ name }: RawSeries): boolean => /^volume$/i.test(name);

/** RF is also the ticker of a bank, whose returns are often negative and whose price exceeds the usual yields. */
function isRiskFreeRate(series: RawSeries): boolean {
  if (!isRiskFreeHeading(series.name)) return false;
  const evidence = series.name.toUpperCase() === 'RF' ? gatherEvidence(series) : undefined;
  if (!evidence) return true;
  const isShare =
    series.hasCurrency ||
    evidence.size > HIGHEST_USUAL_YIELD ||
    (evidence.negativeShare > 0.2 && evidence.roughness > 1);
  return !isShare;
}

/** Zeros before the first price fill the time before a listing. */
function withoutLeadingZeros(series: RawSeries): RawSeries {
  const { values, oddities } = series;
  const first = values.findIndex((value) => value !== 0 && !Number.isNaN(value));
  const before = values.subarray(0, first < 0 ? values.length : first);
  if (!before.includes(0)) return series;
  const days = Array.from(series.days.filter((_, index) => before[index] === 0));
  return {
    ...series,
    values: values.slice().fill(NaN, 0, before.length),
    oddities: [...oddities, { sort: 'leading-zero', days }],
  };
}

function toSeries(raw: RawSeries, kind: SeriesKind, unit: Unit | undefined): Series {
  if (kind === 'prices') return { ...withoutLeadingZeros(raw), kind };
  const decimals =
    unit === 'percent' && !raw.hasPercent ? raw.values.map((value) => value / 100) : raw.values;
  return { ...raw, kind: 'returns', values: kind === 'log-returns' ? decimals.map(Math.expm1) : decimals };
}

/** Columns that contradict a chosen kind. They are left out if others bear it out, and otherwise obeyed with a warning. */
function contradicting(
  kind: SeriesKind,
  columns: Evidence[],
  file: string,
  findings: Findings,
): Set<RawSeries> {
  const { returnLike, priceLike } = sortColumns(columns);
  const [agreeing, contrary] = kind === 'prices' ? [priceLike, returnLike] : [returnLike, priceLike];
  if (agreeing.length > 0) return new Set(contrary.map(({ series }) => series));
  if (contrary.length > 0) {
    findings.warn(
      'kind-overridden',
      `The values in ${file} look like ${kind === 'prices' ? 'returns' : 'prices'}, but were read as you chose.`,
    );
  }
  return new Set();
}

/** Decides for one file what its numbers mean, and turns them into prices or simple decimal returns. */
export function classify(
  { file, context, series: raw }: FileSeries,
  options: ReadOptions,
  findings: Findings,
  riskFreeColumn?: RawSeries,
  selected: ReadonlySet<string> = new Set(),
): Classified {
  const sound = raw.filter(({ fault }) => !fault);
  const all = sound.flatMap((series) => gatherEvidence(series) ?? []);
  if (all.length === 0) {
    const unreadable = raw.find(({ faults }) => faults.length > 0)?.faults[0];
    throw (
      raw.find(({ fault }) => fault)?.fault ??
      (unreadable && new InputError(unreadable.explain())) ??
      new InputError(`${file} has no values other than zero. Choose a file of prices or returns.`)
    );
  }
  const rates = new Set(raw.filter((series) => series === riskFreeColumn || isRiskFreeRate(series)));
  const others = all.filter(({ series }) => !rates.has(series) && !isVolume(series) && !series.unwanted);
  const yields = new Set(findYields(others, context).map(({ series }) => series));
  const assets = others.filter(({ series }) => !yields.has(series));
  const areAllYields = yields.size > 0 && assets.length === 0;
  const columns = assets.length > 0 ? assets : all;

  const own = columns.filter(({ series }) => selected.has(series.name));
  // Columns that are not selected help to decide, but must not be the cause of a question.
  const isInDoubt = (): boolean => !ifPossible(() => guessKind(file, context, columns, findings));
  const witnesses = own.length > 0 && own.length < columns.length && isInDoubt() ? own : columns;

  // Yields have no kind. They stay out until the user chooses one, or names them.
  const kind =
    areAllYields && !options.kind
      ? 'prices'
      : findings.settle('kind', CHOICES.kind, options.kind, () =>
          guessKind(file, context, witnesses, findings),
        );
  const contrary = contradicting(kind, columns, file, findings);
  const factors = new Set(kind === 'prices' ? findGrowthFactors(columns).map(({ series }) => series) : []);
  const bare = columns.filter(({ series }) => !series.hasPercent && !contrary.has(series));
  let unit: Unit | undefined;
  if (kind !== 'prices' && bare.length > 0) {
    unit = findings.settle('unit', CHOICES.unit, options.unit, () =>
      guessUnit(file, context, bare, options.periodsPerYear, findings),
    );
  } else if (kind !== 'prices' && options.unit === 'decimal') {
    findings.warn(
      'unit-overruled',
      `The values in ${file} are marked as percentages, and were read as such despite the unit chosen.`,
    );
  }

  if (kind === 'prices' && options.unit)
    findings.inform(
      'unit-unused',
      `The values in ${file} were read as prices, to which the unit does not apply.`,
    );

  const sizes = new Map(
    bare.map(({ series, size, negativeShare }) => [series, negativeShare > 0.2 ? size : 0]),
  );
  const series = raw.map((one) => {
    const converted = toSeries(one, kind, unit);
    if (unit && sizes.has(one)) Object.assign(converted, { unit, bareSize: sizes.get(one) });
    converted.isYield = yields.has(one);
    if (rates.has(one)) converted.unwanted = RISK_FREE_REASON;
    else if (isVolume(one)) converted.unwanted = 'the values are volumes';
    else if (converted.isYield && !(areAllYields && options.kind)) converted.unwanted = YIELD_REASON;
    else if (factors.has(one)) converted.unwanted = 'the values look like growth factors (1 + return)';
    else if (contrary.has(one))
      converted.unwanted = `the values look like ${kind === 'prices' ? 'returns' : 'prices'}`;
    else if (!one.fault && converted.values.every(Number.isNaN)) converted.unwanted = 'there are no values';
    return converted;
  });
  return { series, unit };
}
