/**
 * The tables of docs/risk.md: each forecast of risk against what followed. Takes `daily`, `weekly` or `monthly`; by
 * default all. The real files are read from the folder that SPECTRAFOLIO_STUDY_DATA names, or else from ../shared.
 */
import { Random } from '../../src-main/engine/statistics/random';
import type { GivenSettings } from '../../src-main/shared/settings/schema';
import { forecastCases, scoresOf, summaryOf, type Score } from './forecast-cases';
import { fromFile, OLDER_FUNDS, SECTORS, studyFolder } from './out-of-sample-designs';
import { printRow } from './print-row';

type Data = NonNullable<GivenSettings['data']>;
type Source = [name: string, file: string, data?: Data];

const FUNDS = 'markets/us-37-funds-daily.csv';
const FACTORS = { assets: ['MKT_RF', 'SMB', 'HML', 'RMW', 'CMA'], from: '1985-01' };
const CURRENCIES: Data = { assets: 'USD JPY GBP SEK NOK AUD CAD NZD'.split(' '), read: { kind: 'prices' } };
const OLDER_STOCKS = 'AAPL AMZN GE AMD WMT BAC T XOM RRC BBY PFE JPM SBUX'.split(' ');
const WIDE: Source = ['471 stocks', 'data/us-471-stocks-daily.csv'];
const INDUSTRIES: Source = ['30 industries', 'data/30_Industry_Portfolios.csv'];

const GROUPS: Record<string, Source[]> = {
  'Chose the constants': [
    ['20 stocks', 'data/us-stocks-daily.csv'],
    ['9 sector funds', 'data/us-sector-funds-daily.csv', { assets: SECTORS }],
    ['5 factors', 'markets/us-five-factors-daily.csv', FACTORS],
    ['8 currencies', 'markets/eurofxref-hist.csv', CURRENCIES],
    INDUSTRIES,
  ],
  'Held out': [
    ['37 funds', FUNDS],
    ['15 older funds', FUNDS, { assets: OLDER_FUNDS }],
    ['6 world indices', 'markets/world-indices-daily.csv'],
    ['13 stocks', 'data/us-stocks-late-listings.csv', { assets: OLDER_STOCKS }],
    WIDE,
  ],
};

/** The months between forecasts, and those of the shorter horizon. One month of monthly data has no volatility. */
const FREQUENCIES = {
  daily: { every: 1, short: 1 },
  weekly: { every: 3, short: 1 },
  monthly: { every: 3, short: 3 },
};

function portfoliosOf(source: Source): Record<string, GivenSettings[]> {
  const rules = [source === WIDE ? 'robust' : 'mvo'];
  const constraints = { longOnly: true };
  return {
    'Equal weights': [{ portfolio: { rules: ['equal'], target: 'none' } }],
    Optimised: [
      { portfolio: { rules, target: 'none' }, constraints },
      { portfolio: { rules, target: 'none' } },
      { portfolio: { rules, target: 'max-sharpe' }, constraints },
    ],
  };
}

function printScores(labels: string[], byHorizon: Score[][]): void {
  const cells = byHorizon.flatMap((scores) => {
    const { losses, held, widths, exceeded } = summaryOf(scores);
    const [own, ...rivals] = losses.map((loss) => loss.toFixed(2));
    return [
      `${own} (${rivals.join(', ')})`,
      `${(100 * held).toFixed(0)}%`,
      `${widths[0].toFixed(1)} (${widths[1].toFixed(1)})`,
      `${(100 * exceeded).toFixed(1)}%`,
    ];
  });
  printRow([...labels, String(byHorizon[1].length), ...cells]);
}

const folder = studyFolder();
for (const [frequency, { every, short }] of Object.entries(FREQUENCIES)) {
  if (process.argv[2] && process.argv[2] !== frequency) continue;
  console.log(`\n${frequency}: ${short} and 12 months ahead`);
  const figures = ['QLIKE (RiskMetrics, one average)', 'Range held', 'Width (95th)', 'Loss exceeded'];
  printRow(['Market', 'Portfolios', 'Forecasts', ...figures, ...figures]);
  for (const [group, sources] of Object.entries(GROUPS)) {
    const pooled = new Map<string, Score[][]>();
    for (const source of sources) {
      if ((source === INDUSTRIES && frequency !== 'monthly') || (source === WIDE && frequency !== 'daily'))
        continue;
      const [name, file, data] = source;
      const compounded =
        frequency === 'daily' || source === INDUSTRIES ? undefined : (frequency as Data['frequency']);
      const market = await fromFile(file, { ...data, frequency: compounded })(folder);
      const { periodsPerYear } = market;
      for (const [kind, portfolios] of Object.entries(portfoliosOf(source))) {
        const cases = [];
        for (const given of portfolios)
          cases.push(...(await forecastCases(market, given, source === WIDE ? 3 : every)));
        const scores = [];
        for (const periods of [Math.round((short * periodsPerYear) / 12), periodsPerYear])
          scores.push(
            cases.flatMap((own, k) => scoresOf(own, { periods, periodsPerYear }, new Random(1, k))),
          );
        printScores([name, kind], scores);
        pooled.set(
          kind,
          scores.map((own, k) => [...(pooled.get(kind)?.[k] ?? []), ...own]),
        );
      }
    }
    for (const [kind, scores] of pooled) printScores([`**${group}**`, kind], scores);
  }
}
