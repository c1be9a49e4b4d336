/** Monte Carlo coverage of the 95% intervals, as the tables of docs/uncertainty.md. Takes the number of replications, and one of the parts below. */
import type { Mandate } from '../../src-main/engine/portfolio/mandate';
import { GAUSSIAN_LAW, LAPLACE_LAW, studentLaw } from '../../src-main/engine/radial/named-laws';
import type { Rule } from '../../src-main/engine/rules/rule';
import { ADAPTIVE, MVO, spectralRule } from '../../src-main/engine/rules/rules';
import { paperPopulation, type Population } from '../../src-main/engine/simulation/population';
import { singleLevel } from '../../src-main/engine/spectral/spectral-measure';
import { mean } from '../../src-main/engine/statistics/summary';
import { measureCoverage, trueWeights, type CoverageDesign, type Variant } from './coverage-designs';
import {
  clusteredUniverse,
  GOALS,
  LIMITS,
  mandateFor,
  measureHeldCoverage,
  REAL_FILES,
  realUniverse,
  type Universe,
} from './coverage-populations';

const replications = Number(process.argv[2] ?? 2000);
const part = process.argv[3];
const LAWS = { Gaussian: GAUSSIAN_LAW, Laplace: LAPLACE_LAW, t6: studentLaw(6), Skewed: 'skewed' } as const;
const RULES: Record<string, Rule> = {
  adaptive: ADAPTIVE,
  mvo: MVO,
  'cvar:0.9': spectralRule(singleLevel(0.9)),
};
const PLAIN: Variant[] = [
  { method: 'elliptical', finiteSample: false },
  { method: 'model-free', finiteSample: false },
];
const SHORT: Variant[] = [...PLAIN, { method: 'elliptical', finiteSample: true, allowForBias: true }, 'auto'];

const wants = (name: string): boolean => part === undefined || part.startsWith(name);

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
    console.log(`| ${[name, rule, ...cells, outlook.map(percent).join(', ')].join(' | ')} |`);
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

function reportHeld(
  name: string,
  universe: Universe,
  limits: readonly (typeof LIMITS)[number][],
  goals: readonly (typeof GOALS)[number][],
): void {
  for (const limit of limits) {
    const cells = goals.flatMap((goal) =>
      [ADAPTIVE, MVO].map((rule) => {
        const { average, worst, width } = measureHeldCoverage(
          universe,
          mandateFor(universe, limit, goal),
          rule,
          replications,
        );
        return `${(100 * average).toFixed(0)}, ${(100 * worst).toFixed(0)}, ${width.toFixed(2)}`;
      }),
    );
    console.log(`| ${[`${name}, ${limit}`, ...cells].join(' | ')} |`);
  }
}

if (wants('real')) {
  console.log(`Average, worst and width of adaptive and of MVO, for each of: ${GOALS.join(', ')}`);
  for (const [name, source] of Object.entries(REAL_FILES)) {
    // As in `real:Stocks`.
    if (part?.includes(':') && !name.startsWith(part.split(':')[1])) continue;
    const universe = await realUniverse(source);
    if (universe) reportHeld(name, universe, LIMITS, GOALS);
    else console.log(`${name}: skipped, since ${source.file} is not in ../shared/data.`);
  }
}
if (wants('clustered')) {
  console.log(
    '5 assets, 750 periods, volatility clustering: average, worst and width of adaptive and of MVO, with no target',
  );
  reportHeld('Clustered', clusteredUniverse(paperPopulation(), 750), ['free'], ['no target']);
}
