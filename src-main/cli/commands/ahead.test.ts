import { readFileSync } from 'node:fs';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { episodeName } from '../../analysis/stress/names';
import { Regressors } from '../../engine/ahead/regression';
import { fromRows } from '../../engine/linalg/matrix';
import { tabulate } from '../../engine/linalg/vector';
import { Random } from '../../engine/statistics/random';
import { estimate } from '../../library';
import { estimateArguments } from '../../shared/as-command';
import { settingsSchema } from '../../shared/settings/schema';
import { EXAMPLE, json, refusal, returnsFile, run, scratch } from '../testing/run';

const random = new Random(1);
const days = Array.from({ length: 1461 }, (_, k) => new Date(Date.UTC(2015, 0, 1 + k)))
  .filter((day) => day.getUTCDay() % 6 !== 0)
  .map((day) => day.toISOString().slice(0, 10));
const factors = days.map(() => [0.01 * random.normal(), 0.005 * random.normal()]);
const returns = factors.map(([market, size]) =>
  [1.2 * market + size, 0.8 * market - 0.5 * size, -0.2 * market, 0.5 * market].map(
    (value) => value + 0.004 * random.normal(),
  ),
);
const fileOf = (name, heading, dates, rows) =>
  scratch(name, [heading, ...dates.map((date, t) => [date, ...rows[t]].join())].join('\n'));
const DATA = fileOf('daily.csv', 'Date,A,B,C,D', days, returns);
const FACTORS = fileOf(
  'factors.csv',
  'Date,Mkt-RF,SMB,RF',
  days,
  factors.map((row) => [...row, 0.0001]),
);
const HELD = scratch('held.csv', 'Asset,Value\nA,50000\nB,30000\nC,20000');
const INDEX = scratch('index.csv', 'Asset,Weight\nA,50%\nB,30%\nC,20%');
const QUICK = ['--target', 'none', '--errors', 'none', '--rules', 'mvo'];
const estimated = (...flags) => json('estimate', DATA, ...QUICK, ...flags);

const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
/** The slopes by ml-matrix's QR, and the share of the variance that they explain. */
function leastSquares(rows, series) {
  const design = new Matrix(rows.map((row) => [1, ...row]));
  const fit = solve(design, Matrix.columnVector(series));
  return {
    slopes: fit.to1DArray().slice(1),
    explained: design.mmul(fit).variance() / Matrix.columnVector(series).variance(),
  };
}

function expectFit(exposures, rows, series) {
  const { slopes, explained } = leastSquares(rows, series);
  expect(exposures.map(({ estimate }) => estimate)).toEqual(slopes.map((slope) => expect.closeTo(slope, 8)));
  expect(exposures.reduce((total, { share }) => total + share, 0)).toBeCloseTo(explained, 8);
}

it('computes nothing that was not asked for', async () => {
  const result = await estimated();
  for (const key of ['ahead', 'projection', 'exposures', 'shock', 'heldOut'])
    expect(result.portfolios[0]).not.toHaveProperty(key);
  expect(result).not.toHaveProperty('trackRecord');
});

describe('the forecast', () => {
  it('covers each horizon, the holdings in money, and the difference from the benchmark', async () => {
    const flags = [
      '--rules',
      'mvo,current,benchmark',
      '--holdings',
      HELD,
      '--benchmark',
      INDEX,
      '--ahead',
      '1y,10d',
    ];
    const { portfolios, conditions, trackRecord } = await estimated(...flags);
    const [mvo, current, benchmark] = portfolios;
    expect(mvo.ahead.map(({ periods }) => periods)).toEqual([252, 10]);
    expect(current.ahead[0].money.valueAtRisk).toBeCloseTo(100_000 * current.ahead[0].valueAtRisk, 6);
    expect(mvo.activeAhead[0].volatility.estimate / mvo.trackingErrorToExpect).toBeCloseTo(1, 1);
    expect([current.activeAhead[0].volatility.upper, benchmark.activeAhead]).toEqual([
      expect.closeTo(0, 12),
      undefined,
    ]);
    expect(conditions).toMatchObject({ asOf: days.at(-1), state: 'usual' });
    expect(trackRecord.map(({ verdict }) => verdict)).toEqual(['short', 'sound']);
  });

  it('allows for the flattery of the sample', async () => {
    const noise = fromRows(Array.from({ length: 90 }, () => tabulate(45, () => 0.05 * random.normal())));
    const [{ weights, volatility, ahead }] = (
      await json('estimate', returnsFile('wide.csv', noise), ...QUICK, '--ahead', '1y')
    ).portfolios;
    const truth = 0.05 * Math.hypot(...weights);
    expect(volatility).toBeLessThan(0.7 * truth);
    expect(Math.abs(Math.log(ahead[0].volatility.estimate / truth))).toBeLessThan(0.25);
  });

  it('says when markets are stormy, when returns carry over, and when its record is poor', async () => {
    let last = [0, 0];
    // The volatility leaps every other month, which nothing foretells.
    const rows = days.map(
      (_, t) =>
        (last = last.map((value) => 0.5 * value + (Math.floor(t / 21) % 2 ? 0.02 : 0.002) * random.normal())),
    );
    const file = fileOf('smooth.csv', 'Date,A,B', days, rows);
    const { out, error } = await run(['estimate', file, ...QUICK, '--ahead', '1m']);
    expect(out).toContain(`As of ${days.at(-1)}, markets are stormier than usual`);
    for (const text of ['returns carry over', 'has a poor record']) expect(error).toContain(text);
  });
});

it('projects given means without an error of their own', async () => {
  const means = scratch('means.csv', 'Asset,Expected return\nA,6%\nB,6%\nC,6%\nD,6%');
  const spreadOf = async (...flags) => {
    const [{ projection, outlook }] = (await estimated('--years', '20', ...flags)).portfolios;
    const [low, , median, , high] = projection.wealth[20];
    return {
      median,
      ratio: Math.log(high / low) / (2 * 1.6449 * outlook.volatility.estimate * Math.sqrt(20 * 252)),
    };
  };
  const [given, past] = [await spreadOf('--means', means), await spreadOf()];
  expect(given.ratio).toBeCloseTo(1, 1);
  expect(given.median / Math.exp(1.2)).toBeCloseTo(1, 1);
  expect(past.ratio / Math.sqrt(1 + (20 * 252) / days.length)).toBeCloseTo(1, 1);
});

describe('exposures', () => {
  it('to a file are those of least squares, also against the benchmark, and leave the weights alone', async () => {
    const late = fileOf('late.csv', 'Date,Mkt-RF,SMB', days.slice(300), factors.slice(300));
    const flags = ['--rules', 'mvo,benchmark', '--benchmark', INDEX];
    const { portfolios, notes } = await estimated(...flags, '--factors', late);
    const [{ weights, exposures, activeExposures }] = portfolios;
    expect(weights).toEqual((await estimated(...flags)).portfolios[0].weights);
    const over = (own) => returns.slice(300).map((row) => dot(row, own));
    expectFit(exposures, factors.slice(300), over(weights));
    expectFit(
      activeExposures,
      factors.slice(300),
      over(weights.map((weight, i) => weight - [0.5, 0.3, 0.2, 0][i])),
    );
    expect(notes.join()).toContain('The factors lack 300 periods');
  });

  it('may be to an asset, a column that is not in use and a column of the file at once', async () => {
    const [{ weights, exposures }] = (await estimated('--assets', 'A,B,C', '--factors', `${FACTORS},a,D,SMB`))
      .portfolios;
    expect(exposures.map(({ factor }) => factor)).toEqual(['A', 'D', 'SMB']);
    expectFit(
      exposures,
      returns.map((row, t) => [row[0], row[3], factors[t][1]]),
      returns.map((row) => dot(weights, row)),
    );
  });

  it('compound whichever side is the more frequent, over whole months only', async () => {
    const months = [...new Set(days.map((day) => day.slice(0, 7)))];
    const monthly = (rows) =>
      months.map((month) =>
        rows
          .filter((_, t) => days[t].startsWith(month))
          .reduce((total, row) => total.map((value, i) => (1 + value) * (1 + row[i]) - 1)),
      );
    // As French publishes them: in percent, by YYYYMM, with the bill rate.
    const french = fileOf(
      'french.csv',
      ',Mkt-RF,SMB,RF',
      months.map((month) => month.replace('-', '')),
      monthly(factors).map((row) => [...row, 0.002].map((value) => 100 * value)),
    );
    const [daily] = (await estimated('--factors', french, '--from', '2015-01-15')).portfolios;
    const own = monthly(returns.map((row) => [dot(row, daily.weights)])).flat();
    expectFit(daily.exposures, monthly(factors).slice(1), own.slice(1));
    const [coarse] = (await estimated('--factors', FACTORS, '--frequency', 'monthly')).portfolios;
    expectFit(
      coarse.exposures,
      monthly(factors),
      monthly(returns).map((row) => dot(row, coarse.weights)),
    );
  });

  it('warn of factors that are nearly one', async () => {
    const rows = factors.map(([market, size]) => [market, market + size / 10]);
    const { notes } = await estimated('--factors', fileOf('alike.csv', 'Date,F,G', days, rows));
    expect(notes.join()).toContain('explain nearly all of F and G');
  });

  it('have intervals that hold under storms', () => {
    const held = Array.from({ length: 600 }, () => {
      const factor = tabulate(400, () => random.normal());
      const { slopes, errors } = new Regressors(['F'], [factor]).fit(
        factor.map((value) => value * (0.7 + random.normal())),
      );
      return Math.abs(slopes[0] - 0.7) < 1.96 * errors[0];
    });
    expect(Math.abs(held.filter(Boolean).length / 600 - 0.95)).toBeLessThan(0.03);
  });
});

it('lets all else follow a shock by least squares, and says which shock is far outside the sample', async () => {
  const { portfolios, shocks, notes } = await estimated(
    '--factors',
    FACTORS,
    '--shock',
    'A=-20%,SMB=-5%;A=-10%,B=40%',
  );
  const [{ weights, shock }] = portfolios;
  const rows = returns.map((row, t) => [row[0], factors[t][1]]);
  const moves = weights.map((_, i) =>
    dot(
      leastSquares(
        rows,
        returns.map((row) => row[i]),
      ).slopes,
      [-0.2, -0.05],
    ),
  );
  expect(shock.parts).toEqual(weights.map((weight, i) => expect.closeTo(weight * moves[i], 9)));
  expect(shock.return).toBeCloseTo(dot(weights, moves), 9);
  expect(shocks.map(({ isFarOutside }) => isFarOutside)).toEqual([false, true]);
  expect(notes.join()).toContain('The shock A=-10%,B=40% is far outside the sample');
});

describe('under given figures', () => {
  const risk = scratch(
    'risk.csv',
    'Asset,Volatility,A,B,C,D\nA,20%,1,0.5,0,0\nB,10%,0.5,1,0,0\nC,10%,0,0,1,0\nD,10%,0,0,0,1',
  );
  const means = scratch('given-means.csv', 'Asset,Expected return\nA,8%\nB,4%\nC,4%\nD,4%');
  const flags = [
    ...QUICK,
    '--rules',
    'equal',
    '--risk',
    risk,
    '--means',
    means,
    '--ahead',
    '1m,1y',
    '--years',
    '10',
    '--shock',
    'A=-20%',
  ];
  const volatility = Math.sqrt(0.04 + 0.03 + 0.02) / 4;

  it('with no history, is lognormal, and invents no record, episode or exposure', async () => {
    const { portfolios, trackRecord, conditions, stress, notes } = await json(
      'estimate',
      ...flags,
      '--factors',
      FACTORS,
    );
    const [{ ahead, projection, shock, exposures }] = portfolios;
    const spread = Math.sqrt(Math.log(1 + (volatility / 1.05) ** 2));
    const centre = Math.log(1.05) - spread ** 2 / 2;
    expect(ahead[1].valueAtRisk).toBeCloseTo(1 - Math.exp(centre - 1.644854 * spread), 6);
    expect(projection.wealth[10][2] / Math.exp(10 * centre)).toBeCloseTo(1, 2);
    expect(shock.parts).toEqual([-0.05, -0.0125, 0, 0].map((part) => expect.closeTo(part, 9)));
    expect([trackRecord, conditions, stress, exposures]).toEqual([[], null, [], undefined]);
    for (const text of ['has no track record', 'nothing to regress']) expect(notes.join()).toContain(text);
  });

  it('with a history, takes the size of the risk and the shocks from the figures', async () => {
    const [{ ahead, shock }] = (await json('estimate', DATA, ...flags)).portfolios;
    expect((Math.sqrt(252) * ahead[1].volatility.estimate) / volatility).toBeCloseTo(1, 1);
    expect(shock.return).toBeCloseTo(-0.0625, 9);
  });
});

it('is kept in a project, copied as a command, and the same from the library', async () => {
  const ahead = {
    horizons: ['3m'],
    years: 3,
    yearlyFlow: -0.04,
    inflation: 0.02,
    wealthGoal: 1.1,
    factors: ['SMB'],
    shocks: [{ moves: { A: -0.2, 'Mkt-RF': -0.1 } }],
  };
  const settings = { portfolio: { rules: ['mvo'], target: 'none', errors: 'none' }, ahead };
  const ref = (name) => ({ name, checksum: '0'.repeat(64), size: 0 });
  const words = estimateArguments({
    sources: { files: [ref(DATA)] },
    settings: settingsSchema.parse({ ...settings, ahead: { ...ahead, factorFile: ref(FACTORS) } }),
  });
  const project = scratch('ahead.spectrafolio');
  const { portfolios } = await json('estimate', ...words, '--out', project);
  expect(Object.keys(portfolios[0])).toEqual(
    expect.arrayContaining(['ahead', 'projection', 'exposures', 'shock']),
  );
  expect((await json('estimate', project)).portfolios).toEqual(portfolios);
  expect((await estimate({ files: [DATA], factorsFile: FACTORS, settings })).portfolios).toEqual(portfolios);
});

it.each([
  [['--ahead', 'soon'], 'such as 10d'],
  [['--ahead', '1d'], 'shorter than one period'],
  [['--years', '51'], 'from 1 to 50'],
  [['--yearly-flow', '-40000'], 'Write a share of it'],
  [['--shock', 'Gold=-20'], 'Write a percentage with its sign'],
  [['--shock', 'Gold'], 'NAME=MOVE'],
  [['--shock', 'Gould=-20%'], 'Did you mean Gold?'],
  [['--factors', 'Gold,gold'], 'Gold'],
  [['--factors', 'absent.csv'], 'absent.csv'],
  [['--factors', FACTORS, '--to', '2010-12'], 'share 0 periods'],
  [
    [
      '--factors',
      fileOf(
        'twins.csv',
        'Date,F,G',
        days,
        factors.map(([value]) => [value, value]),
      ),
    ],
    'G cannot be told apart',
  ],
])('refuses %j', async (flags, advice) => {
  expect(await refusal('estimate', EXAMPLE, ...QUICK, ...flags)).toContain(advice);
});

it.each([
  ['2007-10-10', '2009-03-09', 'Global financial crisis'],
  ['2020-02', '2020-03', 'Covid crash'],
  ['2000-09-05', '2002-10-09', 'Dot-com bust'],
  ['2008-01', '2008-03', null],
  ['2004-01', '2012-06', null],
])('a fall from %s to %s is called %s', (from, to, name) => {
  expect(episodeName(from, to)).toBe(name);
});

it.each(['Forecasting the risk', 'Projecting wealth'])(
  'stops when it is cancelled while %s',
  async (during) => {
    const stop = new AbortController();
    const onProgress = ({ stage }) => stage === during && stop.abort();
    const settings = { portfolio: { errors: 'none' }, ahead: { horizons: ['1y'], years: 30 } };
    await expect(
      estimate({ files: [DATA], settings, onProgress, signal: stop.signal }),
    ).rejects.toMatchObject({ name: 'AbortError' });
  },
);

it('reports on a month ahead from daily data, and on a quarter from monthly', async () => {
  const horizonsIn = async (file) => {
    const path = scratch('ahead.html');
    await run(['report', file, ...QUICK, '--length', 'brief', '--out', path]);
    return [...new Set(readFileSync(path, 'utf8').match(/(?<=past forecasts for )1 \w+/g))];
  };
  expect([await horizonsIn(DATA), await horizonsIn(EXAMPLE)]).toEqual([
    ['1 month', '1 year'],
    ['1 quarter', '1 year'],
  ]);
});
