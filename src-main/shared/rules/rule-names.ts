/** Rules are named by text, the same in flags, project files and JSON. */
import { listed } from '../wording';
import { CATALOGUE, RULE_KINDS, type RuleKind } from './catalogue';

export interface RuleSpec {
  kind: RuleKind;
  parameters: number[];
}

/** How each rule that needs no simulation is written. */
export const RULE_SYNTAXES = RULE_KINDS.filter((kind) => !CATALOGUE[kind].simulatedOnly).map((kind) =>
  [kind, CATALOGUE[kind].argument?.syntax].filter(Boolean).join(':'),
);

/** The rule, or a sentence on what is wrong with its name. */
export function parseRule(name: string): RuleSpec | { problem: string } {
  const [written, ...texts] = name.trim().toLowerCase().split(':');
  const kind = RULE_KINDS.find((known) => known === written);
  const argument = kind && CATALOGUE[kind].argument;
  if (kind && !argument && texts.length === 0) return { kind, parameters: [] };
  const read = argument?.read(texts.join(':')) ?? `The rules are ${listed(RULE_SYNTAXES, Infinity)}.`;
  return kind && typeof read !== 'string'
    ? { kind, parameters: read }
    : { problem: `The rule "${name}" cannot be read. ${read}` };
}

/** For names that the settings schema has already passed. */
export function ruleSpec(name: string): RuleSpec {
  const parsed = parseRule(name);
  if ('problem' in parsed) throw new Error(parsed.problem);
  return parsed;
}

/** One spelling for each rule, so that `CVaR:90%` and `cvar:0.9` are the same. */
export function ruleName({ kind, parameters }: RuleSpec): string {
  const { argument } = CATALOGUE[kind];
  return argument ? `${kind}:${argument.write?.(parameters) ?? parameters[0]}` : kind;
}

export function ruleLabel(name: string): string {
  const { kind, parameters } = ruleSpec(name);
  const { label } = CATALOGUE[kind];
  return typeof label === 'string' ? label : label(parameters);
}

export function ruleHint(name: string): string {
  return CATALOGUE[ruleSpec(name).kind].hint;
}
