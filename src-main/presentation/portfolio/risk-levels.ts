import type { DataSummary, RiskLevel } from '../../analysis/contract';
import { percentText } from '../../shared/wording';
import { percent } from '../format';
import { LEAST_HOLDING } from './findings';

const NAMED = 2;

export interface LevelCard {
  volatility: number;
  title: string;
  holds: string;
}

export function levelCards(levels: RiskLevel[], { assets }: DataSummary): LevelCard[] {
  return levels.map(({ volatility, weights }) => ({
    volatility,
    title: `${percentText(volatility, 1)} volatility`,
    holds: [...weights.keys()]
      .sort((a, b) => weights[b] - weights[a])
      .slice(0, NAMED)
      .filter((i) => weights[i] >= LEAST_HOLDING)
      .map((i) => `${assets[i]} ${percent(weights[i], 0)}`)
      .join(', '),
  }));
}
