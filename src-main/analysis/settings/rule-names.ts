/** Rules are named by text, the same in flags, project files and JSON. */
export type RuleSpec =
  | { kind: 'adaptive' | 'mvo' | 'shrinkage' | 'student' | 'equal' | 'oracle' }
  | { kind: 'cvar' | 'exponential' | 'power'; parameter: number }
  | { kind: 'spectrum'; levels: number[]; masses: number[] };

export const PAPER_RULES = ['equal', 'mvo', 'shrinkage', 'cvar:0.5', 'cvar:0.9', 'adaptive'];

const PLAIN = ['adaptive', 'mvo', 'shrinkage', 'student', 'equal', 'oracle'] as const;
const HIGHEST_LEVEL = 0.9999;

/** A decimal, or a percentage with its sign; NaN for anything else. */
export function parseShare(text: string): number {
  const match = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%?)\s*$/i.exec(text);
  if (!match) return NaN;
  return match[2] ? Number((Number(match[1]) / 100).toPrecision(15)) : Number(match[1]);
}

/** The rule, or a sentence on what is wrong with its name. */
export function parseRule(name: string): RuleSpec | { problem: string } {
  const [kind, argument, ...extra] = name.trim().toLowerCase().split(':');
  const plain = PLAIN.find((known) => known === kind);
  if (plain && argument === undefined) return { kind: plain };
  const parameter = extra.length > 0 ? NaN : parseShare(argument ?? '');
  const wrong = (advice: string): { problem: string } => ({
    problem: `The rule "${name}" cannot be read. ${advice}`,
  });
  switch (kind) {
    case 'cvar':
      return parameter > 0 && parameter <= HIGHEST_LEVEL
        ? { kind, parameter }
        : wrong('Give a level above 0 and below 1, such as cvar:0.95.');
    case 'exponential':
      return parameter >= 0.01 && parameter <= 500
        ? { kind, parameter }
        : wrong('Give a risk aversion from 0.01 to 500, such as exponential:10.');
    case 'power':
      return parameter >= 1.01 && parameter <= 500
        ? { kind, parameter }
        : wrong('Give an exponent from 1.01 to 500, such as power:3.');
    case 'spectrum': {
      const pairs = (argument ?? '').split('+').map((pair) => pair.split('=').map(parseShare));
      const valid = pairs.every(
        ([level, mass, more]) => level >= 0 && level <= HIGHEST_LEVEL && mass > 0 && more === undefined,
      );
      if (!valid || extra.length > 0 || pairs.every(([level]) => level === 0)) {
        return wrong(
          'Give levels from 0 to below 1 with positive masses, such as spectrum:0.5=0.7+0.95=0.3.',
        );
      }
      const total = pairs.reduce((sum, [, mass]) => sum + mass, 0);
      if (Math.abs(total - 1) > 0.011)
        return wrong(`Its masses total ${Number(total.toPrecision(6))}; make them total 1.`);
      return { kind, levels: pairs.map(([level]) => level), masses: pairs.map(([, mass]) => mass) };
    }
    default:
      return wrong(
        'The rules are adaptive, mvo, shrinkage, student, equal, cvar:LEVEL, exponential:K, power:G and spectrum:LEVEL=MASS+….',
      );
  }
}

/** For names that the settings schema has already passed. */
export function ruleSpec(name: string): RuleSpec {
  const parsed = parseRule(name);
  if ('problem' in parsed) throw new Error(parsed.problem);
  return parsed;
}

/** One spelling for each rule, so that `CVaR:90%` and `cvar:0.9` are the same. */
export function ruleName(spec: RuleSpec): string {
  if ('parameter' in spec) return `${spec.kind}:${spec.parameter}`;
  if (spec.kind === 'spectrum')
    return `spectrum:${spec.levels.map((level, k) => `${level}=${spec.masses[k]}`).join('+')}`;
  return spec.kind;
}

const LABELS = {
  adaptive: 'Adaptive',
  mvo: 'MVO',
  shrinkage: 'Shrinkage MVO',
  student: 'Student-t MVO',
  equal: 'Equal weight',
  oracle: 'Oracle',
};

export function ruleLabel(name: string): string {
  const spec = ruleSpec(name);
  const percent = (share: number): number => Number((100 * share).toPrecision(6));
  switch (spec.kind) {
    case 'cvar':
      return `CVaR ${percent(spec.parameter)}%`;
    case 'exponential':
      return `Exponential ${spec.parameter}`;
    case 'power':
      return `Power ${spec.parameter}`;
    case 'spectrum': {
      const parts = spec.levels.map((level, k) => `${spec.masses[k]}×${percent(level)}%`);
      return `Mix ${parts.slice(0, 3).join(' + ')}${parts.length > 3 ? ' + …' : ''}`;
    }
    default:
      return LABELS[spec.kind];
  }
}
