import type { Settings } from '../settings/schema';
import { FEW_PERIODS_PER_ASSET } from '../thresholds';

/** With few periods for each asset, a rule that shrinks does far better out of sample than one that does not. */
export function leadsForWidth(periods: number, assets: number): boolean {
  return periods < FEW_PERIODS_PER_ASSET * assets;
}

/** The rule that the findings describe. `optimised` are those that pursue the goal. */
export function leadRule(rules: string[], optimised: string[], periods: number, assets: number): string {
  const preferred = leadsForWidth(periods, assets) ? ['robust', 'adaptive'] : ['adaptive', 'robust'];
  return preferred.find((rule) => rules.includes(rule)) ?? optimised[0] ?? rules[0];
}

/** The trades follow the new lead, whichever rule they went to before. */
export function chooseLead({ portfolio, holdings }: Settings, rule: string | undefined): void {
  portfolio.lead = rule;
  holdings.rule = undefined;
}
