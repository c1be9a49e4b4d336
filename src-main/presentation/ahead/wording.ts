/** What the parts of the Risk screen say alike. */
import type { PortfolioValue } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { readHorizon } from '../../shared/settings/ahead';
import { counted } from '../../shared/wording';
import type { Cell } from '../blocks';
import { percent } from '../format';
import { ruleColor, type Look } from '../look';
import { money } from '../trades/money';

/** Such as "3 months". */
export function horizonLabel(horizon: string): string {
  const { count = 1, noun = horizon } = readHorizon(horizon) ?? {};
  return counted(count, noun);
}

/** Such as "the next year". */
export const horizonAhead = (horizon: string): string =>
  `the next ${horizonLabel(horizon).replace(/^1 /, '')}`;

export const ruleCell = (rule: string, look: Look): Cell => ({
  value: ruleLabel(rule),
  color: ruleColor(rule, look),
});

/** To three digits, since a simulation knows no more. */
export function roughMoney(share: number, { amount, currency }: PortfolioValue): string {
  return money(Number((share * amount).toPrecision(3)), currency, 0);
}

export const moneyCell = (share: number, value: PortfolioValue): Cell => ({
  value: share * value.amount,
  text: roughMoney(share, value),
});

/** A share of the portfolio, and its worth where that is known. */
export function shareText(share: number, value?: PortfolioValue): string {
  return percent(share, 1) + (value ? ` (${roughMoney(share, value)})` : '');
}

/** The lead, and then the holdings or else the benchmark, if they are there. */
export function leadAndReference<Own extends { rule: string }>(portfolios: Own[], lead: string): Own[] {
  const rules = new Set([lead, 'current', 'benchmark']);
  return [...rules].flatMap((name) => portfolios.filter(({ rule }) => rule === name)).slice(0, 2);
}

export function withLeadFirst<Own extends { rule: string }>(portfolios: Own[], lead: string): Own[] {
  return [...portfolios].sort((a, b) => Number(b.rule === lead) - Number(a.rule === lead));
}

/** As the subject of a sentence. */
export function portfolioName(rule: string): string {
  if (rule === 'current') return 'today’s portfolio';
  return rule === 'benchmark' ? 'the benchmark' : `the ${ruleLabel(rule)} portfolio`;
}
