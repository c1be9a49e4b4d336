import type { PortfolioSettings } from './schema';

/** The rules whose intervals come from the bootstrap. The Student-t rule has no other kind. */
export function bootstrappedRules({ rules, errors }: PortfolioSettings): string[] {
  return rules.filter((rule) => rule === 'student' || (errors === 'bootstrap' && rule !== 'equal'));
}

export function frontierRules({ rules }: PortfolioSettings): string[] {
  return rules.filter((rule) => rule !== 'equal');
}
