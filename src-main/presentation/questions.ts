/** What an analyst comes to ask, in plain words. Each is a short way to a goal. */

import type { PortfolioSettings, Settings } from '../shared/settings/schema';
import { markChosen } from '../shared/settings/start';
import { SOURCE_NAMES } from './settings/mandate';

export interface Question {
  label: string;
  /** Absent where it is the expected returns that it rests on. */
  assumes?: string;
  goal: Partial<PortfolioSettings>;
  needsHoldings?: boolean;
}

const ABSOLUTE = { review: false, relative: false };

export const QUESTIONS: Question[] = [
  {
    label: 'Review what I hold',
    assumes: 'Needs no goal, and proposes nothing.',
    goal: { review: true },
    needsHoldings: true,
  },
  { label: 'Same risk, more return', goal: { ...ABSOLUTE, target: 'same-risk' }, needsHoldings: true },
  { label: 'Same return, less risk', goal: { ...ABSOLUTE, target: 'same-return' }, needsHoldings: true },
  { label: 'Choose a level of risk', goal: { ...ABSOLUTE, target: 'volatility' } },
  {
    label: 'Least risk',
    assumes: 'Takes all assets to earn the same.',
    goal: { ...ABSOLUTE, target: 'none' },
  },
  {
    label: 'Track a benchmark',
    assumes: 'Only the gap from it counts as risk.',
    goal: { review: false, relative: true, target: 'none' },
  },
];

export function assumptionOf({ assumes }: Question, { expectations, start }: Settings): string {
  return (
    assumes ?? `Rests on ${SOURCE_NAMES[start.suggested.includes('means') ? 'risk' : expectations.source]}.`
  );
}

export function isAsked({ goal }: Question, { portfolio }: Settings): boolean {
  return (['review', 'relative', 'target'] as const).every(
    (key) => (goal[key] ?? portfolio[key]) === portfolio[key],
  );
}

export function ask({ goal }: Question, draft: Settings): void {
  Object.assign(draft.portfolio, goal);
  markChosen(draft, 'goal');
}
