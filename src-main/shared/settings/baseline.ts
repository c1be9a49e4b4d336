import type { BacktestSettings } from './schema';

/** The user's choice while it is among the rules; otherwise MVO, or the first rule that is not the adaptive one. */
export function baselineOf({ rules, baseline }: BacktestSettings): string {
  const candidates = [baseline, 'mvo', ...rules.filter((rule) => rule !== 'adaptive')];
  return candidates.find((rule) => rule !== undefined && rules.includes(rule)) ?? rules[0];
}
