import type { BacktestSettings, PortfolioSettings } from './schema';

/** The rules whose intervals come from the bootstrap. The Student-t rule has no other kind. */
export function bootstrappedRules({ rules, errors }: PortfolioSettings): string[] {
  return rules.filter((rule) => rule === 'student' || (errors === 'bootstrap' && rule !== 'equal'));
}

export function frontierRules({ rules }: PortfolioSettings): string[] {
  return rules.filter((rule) => rule !== 'equal');
}

/** The user's choice while it is among the rules; otherwise MVO, or the first rule that is not the adaptive one. */
export function baselineOf({ rules, baseline }: BacktestSettings): string {
  const candidates = [baseline, 'mvo', ...rules.filter((rule) => rule !== 'adaptive')];
  return candidates.find((rule) => rule !== undefined && rules.includes(rule)) ?? rules[0];
}
