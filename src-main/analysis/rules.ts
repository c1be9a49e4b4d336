/** What each kind of rule in the catalogue computes. */
import type { Mandate } from '../engine/portfolio/mandate';
import type { Sample } from '../engine/portfolio/sample';
import { BENCHMARK, CURRENT, GIVEN_WEIGHTS } from '../engine/rules/given-weights';
import { HIERARCHICAL_RISK_PARITY, INVERSE_VOLATILITY, RISK_PARITY } from '../engine/rules/risk-sharing';
import { ROBUST } from '../engine/rules/robust';
import type { Rule } from '../engine/rules/rule';
import { ADAPTIVE, EQUAL, MVO, SHRINKAGE, spectralRule, STUDENT } from '../engine/rules/rules';
import type { SimulatedRule } from '../engine/simulation/experiment';
import { exponentialSpectrum, powerSpectrum } from '../engine/spectral/risk-spectra';
import { normalisedMeasure, singleLevel } from '../engine/spectral/spectral-measure';
import { levelsAndMasses, type RuleKind } from '../shared/rules/catalogue';
import { leadRule } from '../shared/rules/lead';
import { ruleSpec } from '../shared/rules/rule-names';
import type { PortfolioSettings } from '../shared/settings/schema';

const RULES: Record<RuleKind, (parameters: number[]) => SimulatedRule> = {
  adaptive: () => ADAPTIVE,
  mvo: () => MVO,
  shrinkage: () => SHRINKAGE,
  robust: () => ROBUST,
  student: () => STUDENT,
  equal: () => EQUAL,
  'risk-parity': () => RISK_PARITY,
  hrp: () => HIERARCHICAL_RISK_PARITY,
  'inverse-volatility': () => INVERSE_VOLATILITY,
  current: () => CURRENT,
  benchmark: () => BENCHMARK,
  oracle: () => (best) => spectralRule(best, false),
  cvar: ([level]) => spectralRule(singleLevel(level)),
  exponential: ([aversion]) => spectralRule(exponentialSpectrum(aversion)),
  power: ([exponent]) => spectralRule(powerSpectrum(exponent)),
  spectrum: (parameters) => {
    const pairs = levelsAndMasses(parameters);
    return spectralRule(
      normalisedMeasure({ levels: pairs.map(([level]) => level), masses: pairs.map(([, mass]) => mass) }),
    );
  },
};

export function simulatedRuleOf(name: string): SimulatedRule {
  const { kind, parameters } = ruleSpec(name);
  return RULES[kind](parameters);
}

export function ruleOf(name: string): Rule {
  const rule = simulatedRuleOf(name);
  if (typeof rule === 'function') throw new Error(`The ${name} rule exists only in simulations.`);
  return rule;
}

/** The rules of an estimate. */
export function rulesToFit({ rules, comparisons, review }: PortfolioSettings, mandate: Mandate): string[] {
  if (review) return comparisons && GIVEN_WEIGHTS.benchmark(mandate) ? ['current', 'benchmark'] : ['current'];
  if (!comparisons) return rules;
  const given = Object.entries(GIVEN_WEIGHTS).flatMap(([name, weightsIn]) =>
    weightsIn(mandate) ? [name] : [],
  );
  const fitted = [...rules.filter((name) => !(name in GIVEN_WEIGHTS)), ...given];
  return fitted.length > 0 ? fitted : rules;
}

/** Those that pursue the goal within the limits. */
export function optimisedRules(names: string[]): string[] {
  return names.filter((name) => ruleOf(name).objective.optimises);
}

/** The rule that leads unless another is chosen. Where given figures leave the rules nothing to learn, that is plain MVO. */
export function usualLead(rules: string[], { given, isStandIn, periods, assets }: Sample): string {
  if (isStandIn && rules.includes('mvo')) return 'mvo';
  return leadRule(rules, optimisedRules(rules), given ? Infinity : periods, assets.length);
}
