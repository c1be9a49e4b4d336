import { InputError } from '../../engine/input-error';
import { chooseLead } from '../../shared/rules/lead';
import { parseRule, ruleName } from '../../shared/rules/rule-names';
import type { Settings } from '../../shared/settings/schema';
import { textOf, type Flag, type Given } from './flag';

export const LEAD_FLAG: Flag = {
  syntax: '--lead <rule>',
  setting: 'portfolio.lead',
  help: 'the rule that the findings, trades and report describe (default: adaptive, or robust with few periods per asset)',
};

/** The one of `rules` that a flag names, if it was given. */
export function ruleIn(given: Given, flag: string, rules: string[]): string | undefined {
  const text = textOf(given, flag);
  if (text === undefined) return undefined;
  const rule = parseRule(text);
  if (!('problem' in rule) && rules.includes(ruleName(rule))) return ruleName(rule);
  throw new InputError(`${flag} cannot be "${text}": it must be one of --rules, ${rules.join(', ')}.`);
}

/** A stored lead may have left the rules, and the default then stands in; one that is asked for now must be there. */
export function requireLead(settings: Settings, given: Given): void {
  const lead = ruleIn(given, '--lead', settings.portfolio.rules);
  if (lead !== undefined) chooseLead(settings, lead);
}
