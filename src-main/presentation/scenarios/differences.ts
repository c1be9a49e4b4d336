import type { Scenario } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { describeLimits } from '../../shared/settings/constraints';
import { canonical } from '../../shared/settings/keys';
import type { Settings } from '../../shared/settings/schema';
import { formatCount, listed, percentText } from '../../shared/wording';
import { describeView } from '../expectations/views';
import { frequencyName } from '../format';
import { describeGoal, describeSource } from '../settings/mandate';
import { giveSameEstimate } from './scenario';

export interface Difference {
  topic: string;
  /** What sets each side apart. */
  sides: [string, string];
}

interface Topic {
  words(settings: Settings, scenario: Scenario): string[];
  /** Catches a change that the words do not show. */
  detail?(settings: Settings): unknown;
}

const MOST_LISTED = 6;
const share = (value: number): string => percentText(value, 4);
const each = (values: object, text: (value: never) => string = String): string[] =>
  Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name} ${text(value as never)}`],
  );
const options = (read: object): string[] =>
  each(read, (value) => (typeof value === 'object' ? canonical(value) : String(value))).map((text) =>
    text.replace(/^\w+/, (key) => `${key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}:`),
  );

const TOPICS: Record<string, Topic> = {
  'Data files': {
    words: (_, { inputs }) =>
      inputs.sources.files.map(({ name, checksum }) => `${name} (checksum ${checksum.slice(0, 6)})`),
  },
  Returns: {
    words: (_, { result: { periods, periodsPerYear, firstDate, lastDate } }) => [
      `${formatCount(periods)} ${frequencyName(periodsPerYear)}, ${firstDate} to ${lastDate}`,
    ],
  },
  Assets: { words: (_, { result }) => result.assets },
  'Reading of the files': { words: ({ data }) => options(data.read) },
  'Risk-free rate': {
    words: ({ data: { riskFree } }, { inputs: { sources } }) =>
      ({
        none: [],
        rate: [`${share(riskFree.annualRate)} a year`],
        column: ['A column of the data', ...options(riskFree.read)],
        file: [
          `${sources.riskFree?.name} (checksum ${sources.riskFree?.checksum.slice(0, 6)})`,
          ...options(riskFree.read),
        ],
      })[riskFree.source],
  },
  Rules: { words: ({ portfolio }) => portfolio.rules.map(ruleLabel) },
  Goal: {
    words: (settings, { result }) => [
      describeGoal(settings, result.target && result.target * result.periodsPerYear),
    ],
  },
  Budget: {
    words: ({ portfolio }) => [portfolio.riskFreeAsset ? 'Free borrowing and lending' : 'Fully invested'],
  },
  Limits: {
    words: ({ constraints }) => describeLimits(constraints),
    detail: ({ constraints }) => constraints.linear.map(({ values, others }) => [values, others]),
  },
  'Expected returns': {
    words: (settings) => [
      describeSource(settings),
      ...(settings.expectations.source === 'given' ? each(settings.expectations.given, share) : []),
    ],
    detail: ({ expectations }) => expectations.cashReturn,
  },
  Views: {
    words: ({ expectations }) =>
      expectations.views.map((view) => `${describeView(view)}, with ${share(view.confidence)} confidence`),
  },
  Benchmark: {
    words: ({ benchmark }) => [
      ...(benchmark.series ? [benchmark.series] : []),
      ...each(benchmark.weights, share),
    ],
  },
  Holdings: {
    words: ({ holdings: { weights, shares, values, prices, cash } }) => [
      ...each(weights, share),
      ...each(shares, (count) => `${count} shares`),
      ...each(values, (value) => `worth ${value}`),
      ...each(prices, (price) => `priced at ${price}`),
      ...(cash === 0 ? [] : [`Cash of ${cash}`]),
    ],
    detail: ({ holdings }) => [holdings.others, holdings.fates],
  },
  Method: {
    words: ({ portfolio: { levels, trim, radialPoints, solver, ownBeta, errors, finiteSample, seed } }) => [
      `${levels} CVaR levels`,
      `Trimmed by ${share(trim)}`,
      `${radialPoints} radial points`,
      `The ${solver} solver`,
      ownBeta ? 'Beta by the rule’s own risk' : 'Beta by covariance',
      `Intervals: ${errors}${finiteSample ? ', corrected' : ''}`,
      `Seed ${seed}`,
    ],
  },
};

function sideText(own: Set<string>, other: Set<string>): string {
  if (own.size === 0) return 'None';
  const extra = [...own].filter((item) => !other.has(item));
  const common = own.size - extra.length;
  if (extra.length === 0) return listed([...own], MOST_LISTED);
  const words = listed(extra, MOST_LISTED);
  return common > 0 && common === other.size ? `The same, plus: ${words}` : words;
}

/** What differs in the data and the settings, in words. */
export function differencesBetween(first: Scenario, second: Scenario): Difference[] {
  const differences = Object.entries(TOPICS).flatMap(([topic, { words, detail }]): Difference[] => {
    const [a, b] = [first, second].map((scenario) => new Set(words(scenario.inputs.settings, scenario)));
    if (a.size !== b.size || [...a].some((item) => !b.has(item)))
      return [{ topic, sides: [sideText(a, b), sideText(b, a)] }];
    const isSame = canonical(detail?.(first.inputs.settings)) === canonical(detail?.(second.inputs.settings));
    return isSame ? [] : [{ topic, sides: ['As kept', 'Other figures'] }];
  });
  return differences.length > 0 || giveSameEstimate(first.inputs, second.inputs)
    ? differences
    : [{ topic: 'Minor settings', sides: ['As kept', 'Changed'] }];
}
