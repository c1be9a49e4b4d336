import { InputError } from '../../engine/input-error';
import { formatPercent, listed, quoted } from '../../shared/wording';
import { periodsPerYearOf } from '../calendar';
import type { RiskFreeReadOptions, Unit } from '../contract';
import { CHOICES, namedChoices, type Findings } from '../findings';
import type { RawSeries } from '../series';
import { matchName } from '../tables/match-name';
import { isBillHeading, isRiskFreeHeading } from '../tables/vocabulary';
import { gatherEvidence } from './evidence';

/** A risk-free series in decimals. */
export interface RiskFreeSeries extends RawSeries {
  kind: 'returns' | 'yield';
}

interface Interpretation {
  kind: RiskFreeSeries['kind'];
  unit: Unit;
  /** The yearly rate that the higher values then stand for. */
  annualRate: number;
}

const USUAL_RATES = { lowest: 0.005, high: 0.07, highest: 0.25 };
const SAYS_YIELD =
  /dgs\d|dtb\d|tb\dms|(?<![a-z])(?:gs\d|dff|irx|estr|p\.a)|\d ?(?:mo|yr|wk|weeks?)\b|yield|sofr|ibor|sonia|eonia|fedfunds|annuali[sz]ed|zins/i;

export function chooseRiskFreeColumn(
  all: readonly RawSeries[],
  where: string,
  wanted: string | undefined,
  findings: Findings,
): RawSeries {
  const names = all.map(({ name }) => name);
  const usual = names.filter(names.some(isRiskFreeHeading) ? isRiskFreeHeading : isBillHeading);
  const [name, another] =
    wanted !== undefined ? matchName(names, wanted, false) : names.length === 1 ? names : usual;
  if (name === undefined || (another !== undefined && another !== name)) {
    const cause =
      name === undefined ? `no column named ${quoted(wanted ?? 'RF')}` : 'several columns that could be it';
    const message = `The risk-free series is not clear: ${where} has ${cause}. Choose among ${listed(names.map(quoted), 12)}.`;
    throw findings.question('column', namedChoices(names), message);
  }
  findings.settle('column', namedChoices(names), wanted === undefined ? undefined : name, () => ({
    value: name,
    reason: names.length === 1 ? 'It is the only column.' : 'Its name says that it is the risk-free rate.',
  }));
  const series = all[names.indexOf(name)];
  if (series.fault) throw series.fault;
  if (series.values.every(Number.isNaN)) {
    throw new InputError(`The risk-free column ${name} of ${series.file} has no values. Choose another.`);
  }
  return series;
}

/** The readings that the size of the values, the name and the neighbouring columns leave open. */
function plausibleReadings(
  series: RawSeries,
  options: Partial<Interpretation>,
  perYear: number | undefined,
  neighbours?: Unit,
): Interpretation[] {
  const evidence = gatherEvidence(series);
  const units: Unit[] = series.hasPercent
    ? ['decimal']
    : options.unit
      ? [options.unit]
      : ['percent', 'decimal'];
  const kinds: RiskFreeSeries['kind'][] = options.kind
    ? [options.kind]
    : perYear
      ? ['returns', 'yield']
      : ['yield'];
  let open = kinds.flatMap((kind) =>
    units.map((unit) => ({
      kind,
      unit,
      annualRate:
        ((evidence?.largeSize ?? 0) * (kind === 'returns' ? (perYear ?? 1) : 1)) /
        (unit === 'percent' ? 100 : 1),
    })),
  );
  if (!evidence) return open.slice(0, 1);
  const prefer = (test: (reading: Interpretation) => boolean): void => {
    if (open.some(test)) open = open.filter(test);
  };
  const preferReturnsByName = (): void => {
    const isNamedSo = isRiskFreeHeading(series.name) || /return/i.test(series.field ?? series.name);
    if (isNamedSo && new Set(open.map(({ unit }) => unit)).size === 1)
      prefer(({ kind }) => kind === 'returns');
  };
  const saysYield = SAYS_YIELD.test(`${series.name} ${series.file}`);
  const isUsual = ({ annualRate }: Interpretation): boolean => annualRate <= USUAL_RATES.highest;
  if (!open.some(isUsual) && !saysYield && !(options.kind && (options.unit || series.hasPercent))) return [];

  prefer(isUsual);
  prefer(({ annualRate }) => annualRate < 1);
  if (saysYield) prefer(({ kind }) => kind === 'yield');
  if (neighbours) prefer(({ unit }) => unit === neighbours);
  // A rate in decimals would not move in steps of a whole percent.
  if (evidence.isCoarse && evidence.lowest < evidence.largeSize) prefer(({ unit }) => unit === 'percent');
  preferReturnsByName();
  // A very low yield is the less likely reading, unless the other is a very high return.
  const highReturns = open.filter(
    ({ kind, annualRate }) => kind === 'returns' && annualRate > USUAL_RATES.high,
  );
  prefer(
    ({ unit, annualRate }) =>
      annualRate >= USUAL_RATES.lowest || highReturns.some((rival) => rival.unit === unit),
  );
  preferReturnsByName();
  return open;
}

function fromPrices(series: RawSeries, findings: Findings): RiskFreeSeries {
  findings.settle('kind', CHOICES.riskFreeKind, 'prices', () => ({ value: 'prices', reason: '' }));
  const priced = [...series.values.keys()].filter((index) => !Number.isNaN(series.values[index]));
  if (priced.some((index) => series.values[index] <= 0))
    throw new InputError(
      `The risk-free series ${series.name} has values of zero or less, so it does not hold prices. Choose another kind.`,
    );
  const values = series.values.slice().fill(NaN);
  priced
    .slice(1)
    .forEach((index, k) => (values[index] = series.values[index] / series.values[priced[k]] - 1));
  return { ...series, kind: 'returns', values };
}

/** Decides between returns and annual yields, and between percent and decimals. `neighbours` is the unit of the file's other returns. */
export function interpretRiskFree(
  series: RawSeries,
  options: RiskFreeReadOptions,
  context: { neighbours?: Unit; periodsPerYear?: number },
  findings: Findings,
): RiskFreeSeries {
  const { kind, unit } = options;
  if (kind === 'prices') return fromPrices(series, findings);
  const perYear =
    periodsPerYearOf(series.spacing) ?? (series.spacing === 'rows' ? context.periodsPerYear : undefined);
  const [reading, ...rivals] = plausibleReadings(series, { kind, unit }, perYear, context.neighbours);
  const subject = `The risk-free series ${series.name} in ${series.file}`;
  const ask = (option: 'kind' | 'unit', cause: string): Error =>
    findings.question(option, option === 'kind' ? CHOICES.riskFreeKind : CHOICES.unit, `${subject} ${cause}`);
  if (!reading) {
    const cause = `would exceed ${formatPercent(USUAL_RATES.highest)} a year, and may hold prices.`;
    throw ask(options.kind ? 'unit' : 'kind', `${cause} Choose what it holds.`);
  }
  if (rivals.length > 0) {
    const describe = ({ kind, unit, annualRate }: Interpretation): string =>
      `${kind === 'yield' ? 'annual yields' : 'returns'} in ${unit === 'percent' ? unit : 'decimals'} (up to about ${formatPercent(annualRate)} a year)`;
    const option = rivals.some(({ kind }) => kind !== reading.kind) ? 'kind' : 'unit';
    throw ask(option, `could hold ${[reading, ...rivals].map(describe).join(' or ')}. Choose which.`);
  }
  const reason = `It suits the name and the size of the values, which then reach about ${formatPercent(reading.annualRate)} a year.`;
  findings.settle('kind', CHOICES.riskFreeKind, options.kind, () => ({ value: reading.kind, reason }));
  if (!series.hasPercent)
    findings.settle('unit', CHOICES.unit, options.unit, () => ({ value: reading.unit, reason }));
  const values = reading.unit === 'percent' ? series.values.map((value) => value / 100) : series.values;
  return { ...series, kind: reading.kind, values };
}
