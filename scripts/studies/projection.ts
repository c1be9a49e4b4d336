/** The table of docs/risk.md on the projection: its fan, on history's mean, against the wealth that followed. */
import { samplingError } from '../../src-main/engine/ahead/drift';
import { project } from '../../src-main/engine/ahead/projection';
import { expectedVolatility, fitVolatility } from '../../src-main/engine/ahead/volatility-model';
import { mean, standardDeviation } from '../../src-main/engine/statistics/summary';
import type { GivenSettings } from '../../src-main/shared/settings/schema';
import { forecastCases, type ForecastCase } from './forecast-cases';
import { fromFile, OLDER_FUNDS, SECTORS, studyFolder, type Design } from './out-of-sample-designs';
import { printRow } from './print-row';

const MARKETS: [name: string, years: number, market: Design['market']][] = [
  ['30 industries', 10, fromFile('data/30_Industry_Portfolios.csv')],
  ['20 stocks', 10, fromFile('data/us-stocks-daily.csv')],
  ['9 sector funds', 5, fromFile('data/us-sector-funds-daily.csv', { assets: SECTORS })],
  ['15 older funds', 5, fromFile('markets/us-37-funds-daily.csv', { assets: OLDER_FUNDS })],
  ['6 world indices', 5, fromFile('markets/world-indices-daily.csv')],
];
const PORTFOLIOS: GivenSettings[] = [
  { portfolio: { rules: ['equal'], target: 'none' } },
  {
    portfolio: { rules: ['adaptive'], target: 'none' },
    risk: { source: 'robust' },
    constraints: { longOnly: true },
  },
];

/** How many of the fan's five percentiles the wealth ended above. */
function placeInFan({ known, followed }: ForecastCase, years: number, periodsPerYear: number): number {
  const model = fitVolatility(known, periodsPerYear);
  const volatility = standardDeviation(known);
  const firstYear = expectedVolatility(model, periodsPerYear) / volatility;
  const prospect = {
    mean: mean(known),
    meanError: samplingError(known, model),
    volatility,
    firstYear,
    returns: known,
  };
  const { wealth } = project(prospect, { years, yearlyFlow: 0, inflation: 0 }, periodsPerYear, 1);
  const realised = followed.reduce((value, change) => value * (1 + change), 1);
  return wealth[years].filter((percentile) => realised > percentile).length;
}

const folder = studyFolder();
printRow(['Market', 'Years', 'Cases', 'Under the fan', 'Under the median', 'Over the fan']);
for (const [name, years, read] of MARKETS) {
  const market = await read(folder);
  const places: number[] = [];
  for (const given of PORTFOLIOS) {
    const cases = await forecastCases(market, given, 12, years);
    const whole = cases.filter(({ followed }) => followed.length === years * market.periodsPerYear);
    places.push(...whole.map((own) => placeInFan(own, years, market.periodsPerYear)));
  }
  const shareOf = (holds: (place: number) => boolean): string =>
    `${((100 * places.filter(holds).length) / places.length).toFixed(0)}%`;
  const shares = [
    shareOf((place) => place === 0),
    shareOf((place) => place < 3),
    shareOf((place) => place === 5),
  ];
  printRow([name, String(years), String(places.length), ...shares]);
}
