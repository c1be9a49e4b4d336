import type { ForecastResult, HorizonForecast } from '../../analysis/contract';
import { RANK, warning, type Note } from '../../shared/notes';
import { YEAR_AHEAD } from '../../shared/settings/ahead';
import {
  notesBlock,
  textColumn,
  type Block,
  type Cell,
  type Column,
  type Finding,
  type Table,
} from '../blocks';
import { fixed, percent } from '../format';
import { GLOSSARY } from '../glossary';
import type { Look } from '../look';
import { recordCautions, recordCharts, recordTable } from './record';
import {
  horizonAhead,
  horizonLabel,
  moneyCell,
  portfolioName,
  ruleCell,
  shareText,
  withLeadFirst,
} from './wording';

/** A long sum's variance over its periods', from which a carry-over is worth a caution. */
const NOTABLE_CARRY_OVER = 1.3;
const VISIBLY = 1.02;
const STATES = { calmer: 'calmer than usual', usual: 'about as usual', stormier: 'stormier than usual' };

export function yearAheadOf(forecast: ForecastResult | undefined, name: string): HorizonForecast | undefined {
  return forecast?.portfolios
    .find(({ rule }) => rule === name)
    ?.ahead.find(({ horizon }) => horizon === YEAR_AHEAD);
}

/** As a yearly rate. Undefined for a volatility that is taken as given. */
export function rangeText(
  { volatility: { lower, upper } }: HorizonForecast,
  periodsPerYear: number,
): string | undefined {
  const [from, to] = [lower, upper].map((end) => percent(Math.sqrt(periodsPerYear) * end, 1));
  return lower === upper ? undefined : `${from} to ${to}`;
}

/** The lead's year ahead, or else its last horizon. */
function headlineOf(forecast: ForecastResult): HorizonForecast {
  const [{ ahead }] = withLeadFirst(forecast.portfolios, forecast.lead);
  return yearAheadOf(forecast, forecast.lead) ?? ahead[ahead.length - 1];
}

/** Empty with no history. */
export function conditionsText(forecast: ForecastResult): string {
  const { conditions, periodsPerYear } = forecast;
  if (!conditions) return '';
  const { asOf, state, volatility, longRunVolatility } = conditions;
  const [now, usual] = [volatility, longRunVolatility].map((own) =>
    percent(Math.sqrt(periodsPerYear) * own, 1),
  );
  const isAboveBoth =
    headlineOf(forecast).volatility.estimate > VISIBLY * Math.max(volatility, longRunVolatility);
  return (
    `As of ${/^\d+$/.test(asOf) ? 'the last period' : asOf}, markets are ${STATES[state]} for this portfolio: its volatility is running at ${now}, against ${usual} in the long run.` +
    (isAboveBoth ? ' The forecast is above both, because a sample tends to hold too few storms.' : '')
  );
}

export function forecastFinding(forecast: ForecastResult): Finding {
  const { lead, periodsPerYear, value } = forecast;
  const own = headlineOf(forecast);
  const range = rangeText(own, periodsPerYear);
  const volatility = percent(Math.sqrt(periodsPerYear) * own.volatility.estimate, 1);
  const loss =
    own.valueAtRisk > 0
      ? `One time in twenty it would lose more than ${shareText(own.valueAtRisk, value)}, and then ${percent(own.expectedShortfall, 1)} on average.`
      : `One time in twenty it would gain less than ${shareText(-own.valueAtRisk, value)}.`;
  return {
    kind: 'finding',
    text: `Over ${horizonAhead(own.horizon)}, expect ${portfolioName(lead)} to have a volatility of ${volatility}${range ? `, and nine times in ten ${range}` : ''}. ${loss}`,
    detail: conditionsText(forecast) || undefined,
  };
}

/** What a reader of the year ahead should know. */
export function forecastCautions(forecast: ForecastResult): Note[] {
  const ratio = forecast.conditions?.varianceRatio ?? 1;
  const carried = `This portfolio’s returns carry over from one period to the next, as smoothed prices do, so over time they spread ${fixed(Math.sqrt(ratio), 1)} times as far as its volatility suggests. The losses ahead and the projection allow for that.`;
  return [
    ...(ratio >= NOTABLE_CARRY_OVER ? [warning('carry-over', carried, { rank: RANK.answer })] : []),
    ...recordCautions(forecast),
    ...forecast.notes,
  ];
}

/** `activeAhead` is for the difference from the benchmark. There is no table if no portfolio has the part. */
export function forecastTable(forecast: ForecastResult, look: Look, part: 'ahead' | 'activeAhead'): Table[] {
  const { periodsPerYear, value, lead } = forecast;
  const portfolios = withLeadFirst(forecast.portfolios, lead).flatMap(({ rule, [part]: own }) =>
    own ? [{ rule, own }] : [],
  );
  if (portfolios.length === 0) return [];
  const isActive = part === 'activeAhead';
  const lossColumns = (group: string, hint: string): Column[] =>
    value
      ? [
          { group, label: 'Share', format: 'percent1', hint },
          { group, label: 'Money', format: 'integer' },
        ]
      : [{ label: group, format: 'percent1', hint }];
  const lossCells = (loss: number): Cell[] => (value ? [loss, moneyCell(loss, value)] : [loss]);
  return [
    {
      kind: 'table',
      id: isActive ? 'active-forecast' : 'forecast',
      title: isActive ? 'Against the benchmark' : 'The forecast',
      caption: isActive
        ? 'The same for each portfolio’s return less the benchmark’s, so that a loss is a lag behind it.'
        : 'Volatility is a yearly rate. The value at risk is the loss over the horizon that is exceeded one time in twenty, and the shortfall the average loss when it is.',
      columns: [
        textColumn('Horizon'),
        textColumn('Portfolio'),
        {
          label: isActive ? 'Tracking error' : 'Volatility',
          format: 'percent1',
          hint: GLOSSARY.forecastVolatility,
        },
        { label: '90% range', format: 'percent1', hint: GLOSSARY.forecastRange },
        ...lossColumns('Value at risk', GLOSSARY.valueAtRisk),
        ...lossColumns('Shortfall', GLOSSARY.shortfallAhead),
      ],
      rows: portfolios[0].own.flatMap(({ horizon }, k) =>
        portfolios.map(({ rule, own: { [k]: own } }) => [
          horizonLabel(horizon),
          ruleCell(rule, look),
          Math.sqrt(periodsPerYear) * own.volatility.estimate,
          rangeText(own, periodsPerYear) ?? null,
          ...lossCells(own.valueAtRisk),
          ...lossCells(own.expectedShortfall),
        ]),
      ),
    },
  ];
}

export function forecastBlocks(forecast: ForecastResult, look: Look): Block[] {
  return [
    forecastFinding(forecast),
    ...notesBlock(forecastCautions(forecast)),
    ...forecastTable(forecast, look, 'ahead'),
    ...forecastTable(forecast, look, 'activeAhead'),
    ...recordTable(forecast),
    ...recordCharts(forecast, look),
  ];
}
