/** How every kind of rule is written and shown. `analysis/rules.ts` says what each one computes. */
import { parseShare } from '../parse-share';

/** Light and dark. From the colour-blind-safe sets of Okabe and Ito, and of Paul Tol. */
export type ColorPair = [light: string, dark: string];

/** What follows the colon in a rule's name. */
export interface RuleArgument {
  /** As the command line's help writes it. */
  syntax: string;
  /** The window's name for the family, and for the field that takes the argument. */
  family: string;
  field: string;
  example: string;
  /** The rule's parameters, or advice on how to write them. */
  read(text: string): number[] | string;
  write?(parameters: number[]): string;
}

export interface RuleEntry {
  label: string | ((parameters: number[]) => string);
  hint: string;
  color: ColorPair | ((parameters: number[]) => ColorPair);
  argument?: RuleArgument;
  /** It needs the truth, which only a simulation knows. */
  simulatedOnly?: boolean;
}

const HIGHEST_LEVEL = 0.9999;
const LEVEL_COLORS: Record<number, ColorPair> = {
  0.5: ['#56b4e9', '#a8e0f5'],
  0.9: ['#d55e00', '#f07a2a'],
  0.95: ['#882255', '#cf5c95'],
  0.99: ['#661100', '#c98070'],
};
const OTHER_LEVELS = ['#44aa99', '#cc6677', '#bbaa44', '#6699cc', '#997755'];

const percent = (share: number): number => Number((100 * share).toPrecision(6));

function oneNumber(allowed: (value: number) => boolean, advice: string): RuleArgument['read'] {
  return (text) => (allowed(parseShare(text)) ? [parseShare(text)] : advice);
}

/** A mixture's parameters are its levels and masses in turn. */
export function levelsAndMasses(parameters: number[]): [level: number, mass: number][] {
  return parameters.flatMap((level, k): [number, number][] => (k % 2 ? [] : [[level, parameters[k + 1]]]));
}

function readMixture(text: string): number[] | string {
  const pairs = text.split('+').map((pair) => pair.split('=').map(parseShare));
  const valid = pairs.every(
    ([level, mass, more]) => level >= 0 && level <= HIGHEST_LEVEL && mass > 0 && more === undefined,
  );
  if (!valid || pairs.every(([level]) => level === 0))
    return 'Give levels from 0 to below 1 with positive masses, such as spectrum:0.5=0.7+0.95=0.3.';
  const total = pairs.reduce((sum, [, mass]) => sum + mass, 0);
  return Math.abs(total - 1) > 0.011
    ? `Its masses total ${Number(total.toPrecision(6))}; make them total 1.`
    : pairs.flat();
}

const ENTRIES = {
  adaptive: {
    label: 'Adaptive',
    hint: 'Learns how heavy the tails are, and minimises the mixture of CVaRs that estimates the weights most precisely.',
    color: ['#0072b2', '#3fa0e6'],
  },
  mvo: {
    label: 'MVO',
    hint: 'Mean-variance optimisation, on the covariance of the risk model.',
    color: ['#e69f00', '#f0b232'],
  },
  shrinkage: {
    label: 'Shrinkage MVO',
    hint: 'MVO with the covariance shrunk as Ledoit and Wolf do. It works with more assets than periods.',
    color: ['#009e73', '#22b98f'],
  },
  robust: {
    label: 'Robust',
    hint: 'Our addition to the paper: wild and old periods get less say, and the covariance is shrunk nonlinearly. It is made for many assets, even more than periods.',
    color: ['#6f4bc4', '#a98cf0'],
  },
  student: {
    label: 'Student-t MVO',
    hint: 'Our addition to the paper: MVO on a fitted Student-t law. It leans harder on symmetry, since it also reweights the means. Its intervals come from the bootstrap.',
    color: ['#cc79a7', '#de96bd'],
  },
  equal: {
    label: 'Equal weight',
    hint: 'The same weight in every asset. It ignores the target and the limits.',
    color: ['#7d8794', '#98a2af'],
  },
  'risk-parity': {
    label: 'Risk parity',
    hint: 'The long-only portfolio in which every asset adds the same risk. It ignores the target and the limits.',
    color: ['#8c5a2b', '#c99a66'],
  },
  hrp: {
    label: 'HRP',
    hint: 'Hierarchical risk parity, after López de Prado: it orders the assets by likeness, and splits the money between halves by their risk. It ignores the target and the limits.',
    color: ['#ee3377', '#ff7aa8'],
  },
  'inverse-volatility': {
    label: 'Inverse volatility',
    hint: 'Weights in inverse proportion to each asset’s volatility. It ignores correlations, the target and the limits.',
    color: ['#225555', '#7fc4c4'],
  },
  current: {
    label: 'Current',
    hint: 'What you hold today, cash included.',
    color: ['#2b2f36', '#e8ebef'],
  },
  benchmark: {
    label: 'Benchmark',
    hint: 'The benchmark’s weights.',
    color: ['#8a7a00', '#e6dc6e'],
  },
  oracle: {
    label: 'Oracle',
    hint: 'The adaptive rule, told the true law of the tails.',
    color: ['#332288', '#b3a8f5'],
    simulatedOnly: true,
  },
  cvar: {
    label: ([level]) => `CVaR ${percent(level)}%`,
    hint: 'Minimises the average loss beyond one level.',
    color: ([level]) => {
      const other = OTHER_LEVELS[Math.floor(level * 21) % OTHER_LEVELS.length];
      return LEVEL_COLORS[level] ?? [other, other];
    },
    argument: {
      syntax: 'LEVEL',
      family: 'CVaR at a level',
      field: 'Level',
      example: '95%',
      read: oneNumber(
        (level) => level > 0 && level <= HIGHEST_LEVEL,
        'Give a level above 0 and below 1, such as cvar:0.95.',
      ),
    },
  },
  exponential: {
    label: ([aversion]) => `Exponential ${aversion}`,
    hint: 'Minimises a spectral risk whose weight on a loss grows exponentially with its rank.',
    color: ['#999933', '#bdbd55'],
    argument: {
      syntax: 'K',
      family: 'Exponential spectrum',
      field: 'Risk aversion',
      example: '10',
      read: oneNumber(
        (aversion) => aversion >= 0.01 && aversion <= 500,
        'Give a risk aversion from 0.01 to 500, such as exponential:10.',
      ),
    },
  },
  power: {
    label: ([exponent]) => `Power ${exponent}`,
    hint: 'Minimises a spectral risk whose weight on a loss grows as a power of its rank.',
    color: ['#117733', '#6cc98a'],
    argument: {
      syntax: 'G',
      family: 'Power spectrum',
      field: 'Exponent',
      example: '3',
      read: oneNumber(
        (exponent) => exponent >= 1.01 && exponent <= 500,
        'Give an exponent from 1.01 to 500, such as power:3.',
      ),
    },
  },
  spectrum: {
    label: (parameters) => {
      const parts = levelsAndMasses(parameters).map(([level, mass]) => `${mass}×${percent(level)}%`);
      return `Mix ${parts.slice(0, 3).join(' + ')}${parts.length > 3 ? ' + …' : ''}`;
    },
    hint: 'Minimises your own mixture of CVaR levels.',
    color: ['#aa4499', '#c977bb'],
    argument: {
      syntax: 'LEVEL=MASS+…',
      family: 'Levels and masses',
      field: 'Level=mass, joined by +',
      example: '50%=0.7 + 95%=0.3',
      read: readMixture,
      write: (parameters) =>
        levelsAndMasses(parameters)
          .map((pair) => pair.join('='))
          .join('+'),
    },
  },
} satisfies Record<string, RuleEntry>;

export type RuleKind = keyof typeof ENTRIES;

export const CATALOGUE: Record<RuleKind, RuleEntry> = ENTRIES;
export const RULE_KINDS = Object.keys(ENTRIES) as RuleKind[];

export const PAPER_RULES = ['equal', 'mvo', 'shrinkage', 'cvar:0.5', 'cvar:0.9', 'adaptive'];
