/**
 * The table of docs/trades.md: each verdict on a move against the year that followed. Takes the rule, by default MVO.
 * The real files are read from the folder that SPECTRAFOLIO_STUDY_DATA names, or else from ../shared.
 */
import { mean, standardDeviation } from '../../src-main/engine/statistics/summary';
import { groupBy } from '../../src-main/shared/lists';
import type { GivenSettings } from '../../src-main/shared/settings/schema';
import { fromFile, OLDER_FUNDS, SECTORS, studyFolder } from './out-of-sample-designs';
import { printRow } from './print-row';
import { casesIn, type Case } from './verdict-cases';

/** With the years in a window. */
const MARKETS = [
  ['37 funds', fromFile('markets/us-37-funds-daily.csv'), 3],
  ['15 older funds', fromFile('markets/us-37-funds-daily.csv', { assets: OLDER_FUNDS }), 3],
  ['20 stocks', fromFile('data/us-stocks-daily.csv'), 5],
  ['9 sector funds', fromFile('data/us-sector-funds-daily.csv', { assets: SECTORS }), 5],
  ['6 world indices', fromFile('markets/world-indices-daily.csv', { frequency: 'weekly' }), 5],
  ['30 industries', fromFile('data/30_Industry_Portfolios.csv', { from: '1960-01' }), 15],
] as const;

const rules = [process.argv[2] ?? 'mvo'];
/** As a new analysis with holdings has them. */
const modest = {
  constraints: { longOnly: true, maxTurnover: 0.2, maxPurchase: 0.05 },
  expectations: { source: 'risk' },
} as const;
const GOALS: Record<string, GivenSettings> = {
  'Least risk': { portfolio: { rules, target: 'none' }, constraints: { longOnly: true } },
  'Same risk': { portfolio: { rules, target: 'same-risk' }, ...modest },
  'Same return': { portfolio: { rules, target: 'same-return' }, ...modest },
  Tracking: { portfolio: { rules, target: 'none', relative: true }, constraints: modest.constraints },
  'Best Sharpe ratio on history': {
    portfolio: { rules, target: 'max-sharpe' },
    constraints: { longOnly: true },
  },
};

const folder = studyFolder();

const percent = (values: number[]): string => (100 * mean(Float64Array.from(values))).toFixed(2);

/** Cases of one calendar year share their luck, so the error is that of the years' averages. */
function withError(cases: Case[], figure: (own: Case) => number): string {
  const years = [...groupBy(cases, ({ year }) => year).values()];
  const overall = mean(Float64Array.from(cases, figure));
  const totals = Float64Array.from(years, (own) =>
    own.reduce((total, one) => total + figure(one) - overall, 0),
  );
  const error = (Math.sqrt(years.length) * standardDeviation(totals, 1)) / cases.length;
  return `${percent(cases.map(figure))} ± ${years.length > 1 ? (200 * error).toFixed(2) : '?'}`;
}

function summary(cases: Case[]): string[] {
  const share = (gain: (own: Case) => number): string =>
    `${Math.round((100 * cases.filter((own) => gain(own) > own.cost).length) / cases.length)}%`;
  const whole = ({ realised }: Case): number => realised.risk + realised.return;
  return [
    String(cases.length),
    percent(cases.map(({ predicted }) => predicted.estimate)),
    percent(cases.map(({ cost }) => cost)),
    percent(cases.map(({ realised }) => realised.risk)),
    share(({ realised }) => realised.risk),
    withError(cases, whole),
    share(whole),
  ];
}

const markets = await Promise.all(
  MARKETS.map(async ([name, read, years]) => [name, await read(folder), years] as const),
);
printRow([
  'Goal',
  'Verdict',
  'Cases',
  'Predicted',
  'Cost',
  'Realised in risk',
  'Beat the cost',
  'With returns',
  'Beat the cost',
]);
for (const [goal, settings] of Object.entries(GOALS)) {
  const cases: Case[] = [];
  for (const [name, market, years] of markets) cases.push(...(await casesIn(name, market, years, settings)));
  const byVerdict = [...groupBy(cases, ({ predicted }) => predicted.verdict)].sort(([a], [b]) =>
    b.localeCompare(a),
  );
  for (const [verdict, own] of byVerdict) printRow([goal, verdict, ...summary(own)]);
}
