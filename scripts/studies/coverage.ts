/** Monte Carlo coverage of the 95% intervals, as the tables of docs/uncertainty.md. Takes the number of replications, one of the parts below and, for `dependent`, any number of resamples to compare with. */
import type { Mandate } from '../../src-main/engine/portfolio/mandate';
import { GAUSSIAN_LAW, LAPLACE_LAW, studentLaw } from '../../src-main/engine/radial/named-laws';
import { ruleUnder } from '../../src-main/engine/risk/risk-model';
import { ROBUST } from '../../src-main/engine/rules/robust';
import type { Rule } from '../../src-main/engine/rules/rule';
import { ADAPTIVE, MVO, spectralRule } from '../../src-main/engine/rules/rules';
import { paperPopulation, type Population } from '../../src-main/engine/simulation/population';
import { singleLevel } from '../../src-main/engine/spectral/spectral-measure';
import { mean } from '../../src-main/engine/statistics/summary';
import { factorPopulation } from '../../src-main/engine/testing/factor-population';
import { measureCoverage, trueWeights, type CoverageDesign, type Variant } from './coverage-designs';
import { clusteredUniverse, inQuarters, OPENINGS, resampled } from './coverage-dependent';
import {
  GOALS,
  LIMITS,
  mandateFor,
  measureHeldCoverage,
  REAL_FILES,
  realUniverse,
  type RealFile,
  type Universe,
} from './coverage-populations';
import { printRow } from './print-row';

const replications = Number(process.argv[2] ?? 2000);
/** As in `dependent:Stocks:MVO`, a part may name the start of its rows, and one of its columns. */
const [part, firstWords = '', column] = process.argv[3]?.split(':') ?? [];
const resamples = Number(process.argv[4] ?? 0);
const LAWS = { Gaussian: GAUSSIAN_LAW, Laplace: LAPLACE_LAW, t6: studentLaw(6), Skewed: 'skewed' } as const;
const RULES: Record<string, Rule> = {
  adaptive: ADAPTIVE,
  mvo: MVO,
  'cvar:0.9': spectralRule(singleLevel(0.9)),
};
const ROBUST_ADAPTIVE = ruleUnder({ risk: { kind: 'robust' } }, ADAPTIVE);
const DEPENDENT_RULES = Object.entries({
  Adaptive: ADAPTIVE,
  MVO,
  Robust: ROBUST,
  'Adaptive, robust': ROBUST_ADAPTIVE,
}).filter(([name]) => name === (column ?? name));
const PLAIN: Variant[] = [
  { method: 'elliptical', finiteSample: false },
  { method: 'model-free', finiteSample: false },
];
const SHORT: Variant[] = [...PLAIN, { method: 'elliptical', finiteSample: true, allowForBias: true }, 'auto'];

const wants = (name: string): boolean => part === undefined || part === name;

const percent = (share: number): string => (100 * share).toFixed(1);

function targetAtAverage({ mean: means }: Population): Mandate {
  return { target: mean(means), atLeast: false, riskFreeAsset: false, limits: [] };
}

function report(name: string, design: CoverageDesign, rules: string[], variants: Variant[]): void {
  for (const rule of rules) {
    const { weights, outlook } = measureCoverage(design, RULES[rule], variants, replications);
    const cells = weights.map(
      (shares) =>
        `${percent(mean(shares))} (${percent(Math.min(...shares))} to ${percent(Math.max(...shares))})`,
    );
    printRow([name, rule, ...cells, outlook.map(percent).join(', ')]);
  }
}

if (wants('long')) {
  console.log('5 assets, 1,000 periods: design, rule, elliptical, model-free; return, volatility, shortfall');
  const population = paperPopulation();
  const mandate = { ...targetAtAverage(population), target: 0.6501102025 };
  for (const [name, law] of Object.entries(LAWS))
    report(name, { population, law, periods: 1000, mandate }, Object.keys(RULES), PLAIN);
  const free: CoverageDesign = { population, law: LAWS.t6, periods: 1000, mandate };
  const natural = trueWeights(free, RULES.mvo)[2];
  for (const [name, shift] of [
    ['strong bound', 0.2],
    ['weak bound', 0],
    ['near a bound', -0.03],
  ] as const) {
    const floor = {
      id: 'weights',
      label: 'Floor',
      lower: natural + shift,
      upper: Infinity,
      on: { kind: 'each' as const, assets: [2] },
    };
    report(`t6, ${name}`, { ...free, mandate: { ...mandate, limits: [floor] } }, ['adaptive', 'mvo'], PLAIN);
  }
}
if (wants('short')) {
  console.log(
    '30 assets, 240 periods: design, rule, elliptical, model-free, elliptical corrected, automatic; return, volatility, shortfall',
  );
  const population = paperPopulation(30, 0.5, 0.5);
  for (const name of ['Gaussian', 't6'] as const) {
    const design = { population, law: LAWS[name], periods: 240, mandate: targetAtAverage(population) };
    report(name, design, Object.keys(RULES), SHORT);
  }
  const leastRisk: Mandate = { ...targetAtAverage(population), target: 'none' };
  report(
    't6, no target',
    { population, law: LAWS.t6, periods: 240, mandate: leastRisk },
    ['adaptive', 'mvo'],
    SHORT,
  );
  const mandate = { ...targetAtAverage(population), riskFreeAsset: true };
  report(
    't6, risk-free asset',
    { population, law: LAWS.t6, periods: 240, mandate },
    ['adaptive', 'mvo'],
    SHORT,
  );
}

function heldCell(universe: Universe, mandate: Mandate, rule: Rule, variant?: Variant): string {
  const { average, worst, width } = measureHeldCoverage(universe, mandate, rule, replications, variant);
  return `${(100 * average).toFixed(0)}, ${(100 * worst).toFixed(0)}, ${width.toFixed(2)}`;
}

async function ifAtHand(source: RealFile): ReturnType<typeof realUniverse> {
  const universe = await realUniverse(source);
  if (!universe) console.log(`Skipped, since it is not in ../shared: ${source.file}`);
  return universe;
}

if (wants('real')) {
  console.log(`Average, worst and width of adaptive and of MVO, for each of: ${GOALS.join(', ')}`);
  for (const [name, source] of Object.entries(REAL_FILES)) {
    const universe = name.startsWith(firstWords) && (await ifAtHand(source));
    if (!universe) continue;
    for (const limit of LIMITS) {
      const cells = GOALS.flatMap((goal) =>
        [ADAPTIVE, MVO].map((rule) => heldCell(universe, mandateFor(universe, limit, goal), rule)),
      );
      printRow([`${name}, ${limit}`, ...cells]);
    }
  }
}

if (wants('robust')) {
  console.log(
    'Under the robust risk model, with no target: average, worst and width of adaptive, MVO and CVaR 90%',
  );
  for (const [name, source] of Object.entries(REAL_FILES)) {
    const universe = name.startsWith(firstWords) && (await ifAtHand(source));
    if (!universe) continue;
    for (const limit of LIMITS.slice(0, 2)) {
      const mandate: Mandate = { ...mandateFor(universe, limit, 'no target'), risk: { kind: 'robust' } };
      printRow([
        `${name}, ${limit}`,
        ...Object.values(RULES).map((rule) => heldCell(resampled(universe, 1), mandate, rule)),
      ]);
    }
  }
}

/** An invented balanced fund. */
const BALANCED: Record<string, number> = {
  SPY: 0.395,
  QUAL: 0.105,
  EFA: 0.11,
  AGG: 0.23,
  BNDX: 0.06,
  GLD: 0.056,
  VNQ: 0.044,
};

function reportDependent(name: string, universe: Universe, mandate = OPENINGS.leastRisk(universe)): void {
  if (!name.startsWith(firstWords)) return;
  const variants: Variant[] = resamples ? ['auto', { resamples }] : ['auto'];
  const cells = DEPENDENT_RULES.map(([, rule]) =>
    variants.map((variant) => heldCell(universe, mandate, rule, variant)).join(' / '),
  );
  printRow([name, ...cells]);
}

if (wants('dependent')) {
  console.log(
    `Average, worst and width of ${DEPENDENT_RULES.map(([name]) => name).join('; ')}${resamples ? ': automatic / bootstrap' : ''}`,
  );
  const [long, short] = [
    clusteredUniverse(factorPopulation(20), 2500),
    clusteredUniverse(factorPopulation(40), 500),
  ];
  reportDependent('Long simulation, least risk', long);
  reportDependent('Long simulation, middling risk', long, OPENINGS.middlingRisk(long));
  reportDependent('Short simulation, least risk', short);
  const stocks = await ifAtHand({ file: 'data/us-stocks-daily.csv' });
  if (stocks) reportDependent('Stocks, least risk', inQuarters(stocks));
  const funds = await ifAtHand({ file: 'markets/us-37-funds-daily.csv' });
  if (funds) {
    const universe = inQuarters(funds);
    const kept = Float64Array.from(funds.assets, (asset) => BALANCED[asset] ?? 0);
    reportDependent('Funds, least risk', universe);
    reportDependent('Funds, middling risk', universe, OPENINGS.middlingRisk(universe));
    reportDependent('Funds, same risk', universe, OPENINGS.sameRisk(universe, kept));
  }
}
if (wants('clustered')) {
  console.log('5 assets, 600 periods, least risk: average, worst and width of MVO');
  for (const [name, ownSpread] of [
    ['Common storms', 0],
    ['Own storms too', undefined],
  ] as const) {
    const universe = clusteredUniverse(factorPopulation(5), 600, ownSpread);
    printRow([name, heldCell(universe, OPENINGS.leastRisk(universe), MVO)]);
  }
}
